using System.Text;
using LifeScript.Output;
using LifeScript.Runtime;
using LifeScript.Syntax;
using static LifeScript.Output.HtmlOutput;

namespace LifeScript;

/// <summary>A run as one web page that needs no other file.</summary>
public static class HtmlReport
{
    // A loop can print without end, and a browser cannot show that.
    private const int MostValuesOfStatement = 1000;

    /// <summary>The script's comments as prose, each statement with its results, warnings and plots, and the version, seed and files that made them.</summary>
    /// <exception cref="LifeScriptException">A result that is computed on demand failed, or passed a limit.</exception>
    public static string Of(RunResult run)
    {
        ArgumentNullException.ThrowIfNull(run);
        Source source = run.Script.Tree.Place.Source;
        List<Passage> passages = Outline.Of(run.Script.Tree);
        string title = Outline.TakeTitle(passages) ?? Path.GetFileName(source.Name);
        return run.Read(() => $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            {Element("title", title)}
            <style>
            {ReportStyle.Css}
            </style>
            </head>
            <body>
            {Element("h1", title)}
            <main>
            {Body(run, passages)}</main>
            <footer>
            {Render(Provenance(run, source))}</footer>
            </body>
            </html>

            """);
    }

    private static string Body(RunResult run, List<Passage> passages)
    {
        ILookup<int, PrintedValue> printed = run.Printed.ToLookup(value => value.Statement);
        ILookup<int, Diagnostic> warnings = run.Warnings.ToLookup(warning => warning.Statement);
        var html = new StringBuilder();
        var lines = new List<string>();
        for (int i = 0; i < passages.Count; i++)
        {
            if (passages[i] is not Code code)
            {
                html.Append(Comment(passages[i])).Append('\n');
                continue;
            }

            // Statements that show nothing share a block with the next.
            lines.Add(code.Text);
            if (printed.Contains(code.Statement) || warnings.Contains(code.Statement) || passages.ElementAtOrDefault(i + 1) is not Code)
            {
                html.Append(Element("pre", string.Join('\n', lines), "code")).Append('\n');
                AppendOutput(html, [.. printed[code.Statement]], warnings[code.Statement]);
                lines.Clear();
            }
        }

        return html.ToString();
    }

    private static void AppendOutput(StringBuilder html, PrintedValue[] values, IEnumerable<Diagnostic> warnings)
    {
        html.AppendJoin("", warnings.Select(warning => $"<p class=\"warning\"><strong>Warning.</strong> {Escaped(warning.Message)}</p>\n"));
        html.AppendJoin("", values.Take(MostValuesOfStatement).Select(printed => HtmlOutput.Of(printed.Value.Inner)));
        if (values.Length > MostValuesOfStatement)
        {
            html.Append(Element("p", $"This statement printed {Counted(values.Length - MostValuesOfStatement, "more value")}, which the report leaves out.", "omitted")).Append('\n');
        }
    }

    private static string Comment(Passage passage) => passage switch
    {
        Heading heading => Element("h2", heading.Text),
        Bullets list => $"<ul>{string.Concat(list.Items.Select(item => Element("li", item)))}</ul>",
        Indented block => Element("pre", block.Text),
        _ => Element("p", ((Prose)passage).Text.Replace('\n', ' ')),
    };

    /// <summary>Files are named from the script's folder: a report goes to people who have no use for its author's paths.</summary>
    private static Facts Provenance(RunResult run, Source source)
    {
        string Named(string file) => Path.GetDirectoryName(source.Path) is { } folder ? Path.GetRelativePath(folder, file).Replace('\\', '/') : Path.GetFileName(file);
        return new(
        [
            ("Made by", $"LifeScript {typeof(HtmlReport).Assembly.GetName().Version?.ToString(3)}"),
            ("Script", Path.GetFileName(source.Name)),
            ("Starting seed", run.Seed.ToString(System.Globalization.CultureInfo.InvariantCulture)),
            ("Files read", run.FilesRead.Count == 0 ? "none" : string.Join(", ", run.FilesRead.Select(Named))),
        ]);
    }
}
