using LifeScript.Files;
using LifeScript.Syntax;

namespace LifeScript;

/// <summary>A parsed script. It is immutable, and may be run many times and by many engines at once.</summary>
public sealed class Script
{
    internal Script(Source source, CancellationToken cancellation = default) =>
        Tree = ScriptThread.Read(() => ScriptParser.Parse(source), source.Start, EngineOptions.Default, cancellation);

    internal BlockExpr Tree { get; }

    /// <summary>Parses text.</summary>
    /// <param name="text">The script.</param>
    /// <param name="name">What errors call it.</param>
    /// <param name="cancellation">Stops the parse.</param>
    /// <exception cref="LifeScriptException">The text has a syntax error.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Script Parse(string text, string name = "script", CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(name);
        return new(new Source(name, text), cancellation);
    }

    /// <summary>Parses bytes in UTF-8, UTF-16 or Windows-1252.</summary>
    /// <exception cref="LifeScriptException">The text has a syntax error.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Script Parse(ReadOnlySpan<byte> bytes, string name = "script", CancellationToken cancellation = default) =>
        bytes.Length <= Source.MostBytes ? Parse(Source.Decode(bytes), name, cancellation) : throw TooLong(name);

    /// <summary>Reads and parses a file. Paths in the script are relative to it.</summary>
    /// <exception cref="LifeScriptException">The text has a syntax error.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    /// <exception cref="UnauthorizedAccessException">The file may not be read, or is a folder.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Script Load(string path, CancellationToken cancellation = default)
    {
        using FileStream file = File.OpenRead(path);
        return new(new Source(path, Source.Decode(FileGate.ReadAtMost(file, Source.MostBytes) ?? throw TooLong(path)), Path.GetFullPath(path)), cancellation);
    }

    private static LifeScriptException TooLong(string name) => ScriptParser.TooLong(new Source(name, "").Start, $"{Show(SyntaxLimits.ScriptLength)} characters");
}
