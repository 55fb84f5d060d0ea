using System.Text;

namespace LifeScript.Cli;

/// <summary>Lines from a pipe or a file, with no prompts. A byte-order mark may name another encoding than UTF-8.</summary>
internal sealed class PipedLines(TextReader reader) : ILineSource
{
    public bool HasMore => true;

    public static PipedLines OfStandardInput() => new(new StreamReader(Console.OpenStandardInput(), Encoding.UTF8));

    public string? ReadLine(string prompt) => reader.ReadLine();

    public void DiscardPending()
    {
        // Ctrl-C ends a piped session, so nothing more is read.
    }
}
