namespace LifeScript.Stdlib;

/// <summary>Remedies in the caller's own language: a script's, or C#.</summary>
internal static class Wording
{
    /// <summary>The advice to let the library choose the method.</summary>
    public static string LeaveOutMethod => Worded(script: "Leave out `by`", code: "Pass no method");

    /// <summary>What makes groups share a parameter.</summary>
    public static string Sharing => Worded(script: "`sharing`", code: "Sharing");

    /// <summary>How to give a family's parameter a value.</summary>
    public static string WithKnown(string family, string parameter, string value) =>
        Worded(script: $"{family}({parameter}={value})", code: $"WithKnown(\"{parameter}\", {value})");

    /// <summary>How to take one part of a fit.</summary>
    public static string PartOfFit(int index) =>
        Worded(script: $"m[{Show(index + 1)}]", code: $"fit.Part({Show(index)})");

    /// <summary>Whichever the caller can act on. It is chosen now, so it must not be kept in a static field.</summary>
    public static string Worded(string script, string code) =>
        Computation.Current is { IsScript: true } ? script : code;
}
