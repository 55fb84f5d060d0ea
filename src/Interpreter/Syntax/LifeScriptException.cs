namespace LifeScript;

/// <summary>The kind of a script's fault.</summary>
public enum FaultKind
{
    /// <summary>A value or the data do not allow the step: an index out of range, a fit with no estimate.</summary>
    Runtime,

    /// <summary>The text is not LifeScript.</summary>
    Syntax,

    /// <summary>The text ends inside a statement; more lines could complete it.</summary>
    Incomplete,

    /// <summary>An unknown name, or a call that does not match its function.</summary>
    Usage,

    /// <summary>An <c>assert</c> failed.</summary>
    Assertion,

    /// <summary>The script passed a limit.</summary>
    Limit,

    /// <summary>A defect in LifeScript, not in the script. <see cref="Exception.InnerException"/> has the cause.</summary>
    Internal,
}

/// <summary>A script's fault. Its message starts with the position.</summary>
public sealed class LifeScriptException : Exception
{
    internal LifeScriptException(Diagnostic diagnostic, FaultKind kind, Exception? cause = null)
        : base(null, cause) => (Diagnostic, Kind) = (diagnostic, kind);

    /// <summary>The fault and its place.</summary>
    public Diagnostic Diagnostic { get; }

    /// <summary>Its kind.</summary>
    public FaultKind Kind { get; }

    /// <inheritdoc/>
    public override string Message => Diagnostic.ToString();
}
