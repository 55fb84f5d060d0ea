using System.Text;
using LifeScript.Runtime;

namespace LifeScript.Output;

/// <summary>Renders values as plain text, for a terminal.</summary>
internal static class TextOutput
{
    private const int Width = 100;

    public static string Of(Value value) => Descriptions.Of(value) is { } description ? Render(description) : ValueText.Plain(value);

    public static string Render(Description description)
    {
        string indent = description.Title.Length > 0 ? "  " : "";
        var lines = new List<string>(description.Title.Length > 0 ? [Printable(description.Title)] : []);
        Section? previous = null;
        foreach (Section section in description.Sections)
        {
            if (previous is not null && !(previous is Paragraph && section is Paragraph))
            {
                lines.Add("");
            }

            lines.AddRange(Lines(section).Select(line => (indent + line).TrimEnd()));
            previous = section;
        }

        return string.Join('\n', lines);
    }

    private static IEnumerable<string> Lines(Section section)
    {
        switch (section)
        {
            case Facts facts:
                int labelWidth = facts.Lines.Max(line => line.Label.Length) + 2;
                return facts.Lines.SelectMany(fact => Wrap(fact.Text, Math.Max(40, Width - labelWidth)).Select((line, i) => Printable(i == 0 ? fact.Label : "").PadRight(labelWidth) + line));
            case Grid grid:
                string[][] rows = [.. grid.Rows.Prepend(grid.Header).Select(row => Array.ConvertAll(row, Printable))];
                int[] widths = [.. grid.Header.Select((_, column) => rows.Max(row => row[column].Length))];
                bool[] left = [.. grid.Header.Select((_, column) => grid.AlignsLeft(column))];
                return rows.Select(row => string.Join("  ", row.Select((cell, column) => left[column] ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]))));
            case Paragraph paragraph:
                return Wrap(paragraph.Text, Width - 2);
            case Figure figure:
                return figure.Plot.File is { } file ? [Printable($"Wrote {file}.")] : TextPlot.Lines(figure.Plot);
            default:
                return ((Verbatim)section).Text.Split('\n');
        }
    }

    /// <summary>A cell from a data file may hold line ends or terminal escapes.</summary>
    public static string Printable(string text) => text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)) : text;

    public static IEnumerable<string> Wrap(string text, int width)
    {
        foreach (string paragraph in text.Split('\n'))
        {
            var line = new StringBuilder();
            foreach (string word in Printable(paragraph).Split(' '))
            {
                if (line.Length > 0 && line.Length + word.Length > width)
                {
                    yield return line.ToString();
                    line.Clear();
                }

                line.Append(word).Append(' ');
            }

            yield return line.ToString();
        }
    }
}
