using LifeScript.Syntax;

namespace LifeScript.Files;

/// <summary>What one reading has to tell the user: its errors, its warnings, and notes on the choices it made.</summary>
/// <param name="source">The file as the script names it, or "the table".</param>
/// <param name="place">The call that reads it.</param>
internal sealed class ReadLog(string source, Place place)
{
    private const int LongestQuote = 60;
    private const int MostListed = 12;

    /// <summary>The file, with its sheet once one is chosen.</summary>
    public string Source { get; set; } = source;

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>A cell or a name for a message: short, and without control characters.</summary>
    public static string Quote(string text) =>
        $"'{string.Concat(text.Take(LongestQuote).Select(letter => char.IsControl(letter) ? ' ' : letter))}{(text.Length > LongestQuote ? "..." : "")}'";

    public static string QuoteAll(IEnumerable<string> texts, string conjunction = "and")
    {
        string[] all = [.. texts];
        return Listed(all.Length <= MostListed ? all.Select(Quote) : [.. all.Take(MostListed - 1).Select(Quote), $"{Show(all.Length - MostListed + 1)} more"], conjunction);
    }

    public string Row(int number) => $"Row {Show(number)} of {Source}";

    public void Note(string note)
    {
        if (!Notes.Contains(note))
        {
            Notes.Add(note);
        }
    }

    public void Warn(string warning) => Warnings.Add(warning);

    public LifeScriptException Error(string message) => place.Error(message);

    public LifeScriptException Unreadable(string reason) => place.Error($"Cannot read {Source}: {reason}");

    public LifeScriptException TooLarge(string reason, string remedy = "Split the file, or merge equal rows and give them a count.") =>
        place.Error($"Cannot read {Source}: {reason}. {remedy}", FaultKind.Limit);
}
