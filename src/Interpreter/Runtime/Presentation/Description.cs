namespace LifeScript.Runtime;

/// <summary>A part of a <see cref="Description"/>.</summary>
internal abstract record Section;

/// <summary>Labelled lines, such as "Data" and "60 units".</summary>
internal sealed record Facts(List<(string Label, string Text)> Lines) : Section;

/// <summary>A table of cells that are already text. Its first <paramref name="LeftColumns"/> align left, and so does any column of prose.</summary>
internal sealed record Grid(string[] Header, IReadOnlyList<string[]> Rows, int LeftColumns = 1) : Section
{
    public bool AlignsLeft(int column) => column < LeftColumns || Rows.Any(row => row[column].Length > 0 && char.IsLetter(row[column][0]) && row[column] is not ("inf" or "undefined"));
}

/// <summary>Prose, which a renderer may wrap.</summary>
internal sealed record Paragraph(string Text) : Section;

/// <summary>Lines whose layout matters, such as a tree or a script.</summary>
internal sealed record Verbatim(string Text) : Section;

/// <summary>How a result presents itself, once, for every renderer. All its strings are plain text.</summary>
internal sealed class Description(string title = "")
{
    public string Title => title;

    public List<Section> Sections { get; } = [];

    /// <summary>A number for a table: a dash where there is none.</summary>
    public static string Cell(double number, int digits = 6) => double.IsNaN(number) ? "-" : Show(number, digits);

    public Description Fact(string label, string text)
    {
        if (Sections is not [.., Facts])
        {
            Sections.Add(new Facts([]));
        }

        ((Facts)Sections[^1]).Lines.Add((label, text));
        return this;
    }

    public Description Table(string[] header, IEnumerable<string[]> rows, int leftColumns = 1) => With(new Grid(header, [.. rows], leftColumns));

    public Description Note(params IEnumerable<string> paragraphs)
    {
        Sections.AddRange(paragraphs.Select(text => new Paragraph(text)));
        return this;
    }

    public Description With(Section section)
    {
        Sections.Add(section);
        return this;
    }
}
