using LifeScript.Syntax;

namespace LifeScript;

/// <summary>A parsed script. It is immutable, and may be run many times and by many engines at once.</summary>
public sealed class Script
{
    private Script(Source source) => Tree = ScriptThread.Run(() => ScriptParser.Parse(source));

    internal BlockExpr Tree { get; }

    /// <summary>Parses text.</summary>
    /// <param name="text">The script.</param>
    /// <param name="name">What errors call it.</param>
    /// <exception cref="LifeScriptException">The text has a syntax error.</exception>
    public static Script Parse(string text, string name = "script") => new(new(name, text));

    /// <summary>Parses bytes in UTF-8, UTF-16 or Windows-1252.</summary>
    /// <exception cref="LifeScriptException">The text has a syntax error.</exception>
    public static Script Parse(ReadOnlySpan<byte> bytes, string name = "script") => new(new(name, Source.Decode(bytes)));

    /// <summary>Reads and parses a file. Paths in the script are relative to it.</summary>
    /// <exception cref="LifeScriptException">The text has a syntax error.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static Script Load(string path) => new(new(path, Source.Decode(File.ReadAllBytes(path)), Path.GetFullPath(path)));
}
