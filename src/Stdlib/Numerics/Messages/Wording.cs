namespace LifeScript.Stdlib;

/// <summary>Remedies in the caller's own language: a script's, or C#.</summary>
internal static class Wording
{
    /// <summary>The advice to let the library choose the method.</summary>
    public static string LeaveOutMethod => Worded(script: "Leave out `by`", code: "Pass no method");

    /// <summary>Whichever the caller can act on. It is chosen now, so it must not be kept in a static field.</summary>
    public static string Worded(string script, string code) => Computation.Current is { IsScript: true } ? script : code;
}
