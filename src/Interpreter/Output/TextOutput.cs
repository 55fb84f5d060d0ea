using System.Text;
using LifeScript.Runtime;

namespace LifeScript.Output;

/// <summary>Renders values as plain text, for a terminal.</summary>
internal static class TextOutput
{
    // For output that has no width of its own, such as a file.
    private const int FactWidth = 100, NoteWidth = 98, NarrowestFact = 40;

    // With less room than this beside its label, a fact goes beneath it.
    private const int NarrowestBesideLabel = 30;
    private const string Hanging = "    ";

    public static string Of(Value value, int? width = null) => Descriptions.Of(value) is { } description ? Render(description, width) : ValueText.Plain(value);

    /// <summary>With a width, the title, facts and notes keep within it. Tables, plots and scripts keep their layout.</summary>
    public static string Render(Description description, int? width = null)
    {
        string indent = description.Title.Length > 0 ? "  " : "";
        var lines = new List<string>(description.Title.Length > 0 ? Title(Printable(description.Title), width) : []);
        Section? previous = null;
        foreach (Section section in description.Sections)
        {
            if (previous is not null && !(previous is Paragraph && section is Paragraph))
            {
                lines.Add("");
            }

            lines.AddRange(Lines(section, width - indent.Length).Select(line => (indent + line).TrimEnd()));
            previous = section;
        }

        return string.Join('\n', lines);
    }

    private static IEnumerable<string> Title(string title, int? width) =>
        width is { } room && title.Length > room ? Wrap(title, room - Hanging.Length).Select((line, i) => ((i == 0 ? "" : Hanging) + line).TrimEnd()) : [title];

    private static IEnumerable<string> Lines(Facts facts, int? width)
    {
        int labelWidth = facts.Lines.Max(line => line.Label.Length) + 2, beside = width - labelWidth ?? Math.Max(NarrowestFact, FactWidth - labelWidth);
        return width is { } room && beside < NarrowestBesideLabel
            ? facts.Lines.SelectMany(fact => Wrap(fact.Text, room - Hanging.Length).Select(line => Hanging + line).Prepend(Printable(fact.Label)))
            : facts.Lines.SelectMany(fact => Wrap(fact.Text, beside).Select((line, i) => Printable(i == 0 ? fact.Label : "").PadRight(labelWidth) + line));
    }

    private static IEnumerable<string> Lines(Section section, int? width)
    {
        switch (section)
        {
            case Facts facts:
                return Lines(facts, width);
            case Grid grid:
                string[][] rows = [.. grid.Rows.Prepend(grid.Header).Select(row => Array.ConvertAll(row, Printable))];
                int[] widths = [.. grid.Header.Select((_, column) => rows.Max(row => row[column].Length))];
                bool[] left = [.. grid.Header.Select((_, column) => grid.AlignsLeft(column))];
                return rows.Select(row => string.Join("  ", row.Select((cell, column) => left[column] ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]))));
            case Paragraph paragraph:
                return Wrap(paragraph.Text, width ?? NoteWidth);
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
