using System.Net;
using LifeScript.Runtime;

namespace LifeScript.Output;

/// <summary>Renders values as HTML. Every string passes through <see cref="Element"/> or <see cref="Escaped"/>, so users' text stays text.</summary>
internal static class HtmlOutput
{
    // More columns than this need smaller type to fit a printed page.
    private const int WideTable = 8;

    public static string Of(Value value)
    {
        // A terminal names the plots in a list or a record; a page can show them.
        Value[] items = value.Ref is Record { Describe: null } record ? [.. record.Fields.Select(field => field.Value)] : value.Ref as Value[] ?? [];
        return items.Length > 0 && Array.TrueForAll(items, item => item.Ref is Plot) ? string.Concat(items.Select(Of))
            : Descriptions.Of(value) is { } description ? Render(description)
            : Element("p", ValueText.Plain(value), "value") + "\n";
    }

    /// <summary>An element that holds nothing but text.</summary>
    public static string Element(string tag, string text, string? style = null) => $"<{tag}{(style is null ? "" : $" class=\"{style}\"")}>{Escaped(text)}</{tag}>";

    public static string Escaped(string text) => WebUtility.HtmlEncode(string.Concat(text.Select(letter => char.IsControl(letter) && letter is not ('\n' or '\t') ? ' ' : letter)));

    public static string Render(Section section) => section switch
    {
        Facts facts => $"<dl>{string.Concat(facts.Lines.Select(line => Element("dt", line.Label) + Element("dd", line.Text)))}</dl>",
        Grid grid => Table(grid),
        Paragraph paragraph => Element("p", paragraph.Text, "note"),
        Figure figure => $"<figure>{figure.Plot.ToSvg()}</figure>",
        _ => Element("pre", ((Verbatim)section).Text),
    } + "\n";

    private static string Render(Description description) =>
        $"<div class=\"result\">\n{(description.Title.Length > 0 ? Element("p", description.Title, "title") + "\n" : "")}{string.Concat(description.Sections.Select(Render))}</div>\n";

    private static string Table(Grid grid)
    {
        string?[] styles = [.. grid.Header.Select((_, column) => grid.AlignsLeft(column) ? null : "number")];
        string Row(string tag, string[] cells) => $"<tr>{string.Concat(cells.Select((cell, column) => Element(tag, cell, styles[column])))}</tr>\n";
        return $"<table{(styles.Length > WideTable ? " class=\"wide\"" : "")}>\n<thead>{Row("th", grid.Header)}</thead>\n<tbody>\n{string.Concat(grid.Rows.Select(row => Row("td", row)))}</tbody>\n</table>";
    }
}
