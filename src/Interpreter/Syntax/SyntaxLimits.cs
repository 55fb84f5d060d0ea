namespace LifeScript.Syntax;

/// <summary>The ceilings on a script's text. They stand far above real use; docs/limits.md lists them.</summary>
internal static class SyntaxLimits
{
    /// <summary>Characters in a script and all that it includes.</summary>
    public const int ScriptLength = 20_000_000;

    /// <summary>Words, numbers and signs in one script. The parser holds some 400 bytes for each.</summary>
    public const int Tokens = 2_500_000;
    public const int Nesting = 200;
    public const int ExpressionDepth = 2000;
}
