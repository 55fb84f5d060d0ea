namespace LifeScript.Syntax;

/// <summary>A stretch of a script.</summary>
internal readonly record struct Place(Source Source, int Start, int Length)
{
    private const int WidestLine = 110;

    /// <summary>A message may quote the user's text, of any length.</summary>
    private const int LongestMessage = 10_000;

    public string Text => Source.Text.Substring(Start, Length);

    public int Line => Source.Locate(Start).Line;

    public LifeScriptException Error(string message, FaultKind kind = FaultKind.Runtime) =>
        new(new Diagnostic(this, message.Length > LongestMessage ? $"{message[..(LongestMessage / 2)]} ... {message[^(LongestMessage / 2)..]}" : message), kind);

    /// <summary>The line, clipped around the place if it is long, with the place marked beneath.</summary>
    public string Excerpt()
    {
        int column = Source.Locate(Start).Column - 1, lineStart = Start - column;
        int lineEnd = Source.Text.IndexOf('\n', Start) is >= 0 and var end ? end : Source.Text.Length;
        int from = lineEnd - lineStart > WidestLine ? Math.Max(lineStart, Start - (WidestLine / 3)) : lineStart, to = Math.Min(lineEnd, from + WidestLine);
        string before = from > lineStart ? "..." : "";
        string shown = string.Concat(Source.Text[from..to].Select(letter => char.IsControl(letter) ? ' ' : letter));
        return $"  {before}{shown}{(to < lineEnd ? "..." : "")}\n  {new string(' ', before.Length + Start - from)}{new string('^', Math.Max(1, Math.Min(Length, to - Start)))}";
    }
}
