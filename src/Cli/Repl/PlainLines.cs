namespace LifeScript.Cli;

/// <summary>Lines with no editing: from a pipe or a file, or from a keyboard where no line can be drawn.</summary>
/// <param name="reader">The input.</param>
/// <param name="prompts">Where prompts go; null for a pipe or a file.</param>
internal sealed class PlainLines(TextReader reader, Screen? prompts) : ILineSource
{
    public bool HasMore => prompts is null;

    public string? ReadLine(string prompt)
    {
        prompts?.WriteError(prompt);
        return reader.ReadLine();
    }

    public void DiscardPending()
    {
        // Ctrl-C ends a piped session, and a terminal drops its own unread lines.
    }
}
