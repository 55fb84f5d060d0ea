using System.Text;

namespace LifeScript.Cli;

/// <summary>Breaks the program's own messages between words, where a terminal would break them anywhere.</summary>
internal static class Folding
{
    /// <summary>The rest of a long line goes beneath its description if it has two columns, and otherwise keeps its indent.</summary>
    public static string Fold(string text, int? width) => width is { } columns ? string.Join('\n', text.Split('\n').Select(line => FoldLine(line, columns))) : text;

    private static string FoldLine(string line, int width)
    {
        int margin = line.Length - line.TrimStart(' ').Length, gap = line.LastIndexOf("  ", StringComparison.Ordinal);
        int indent = gap > margin && gap < width / 2 ? gap + 2 : Math.Min(margin, width / 2);
        var folded = new StringBuilder();
        int used = 0;
        foreach ((int i, string word) in line.Split(' ').Index())
        {
            bool breaks = used > indent && word.Length > 0 && used + 1 + word.Length > width;
            string separator = i == 0 ? "" : breaks ? "\n" + new string(' ', indent) : " ";
            folded.Append(separator).Append(word);
            used = (breaks ? indent : used + separator.Length) + word.Length;
        }

        return folded.ToString();
    }
}
