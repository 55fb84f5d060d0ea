using System.Text.RegularExpressions;
using LifeScript.Library;
using LifeScript.Runtime;

namespace LifeScript.Tests;

/// <summary>The pages of docs/reference, made from the declarations that help shows.</summary>
internal static partial class ReferencePages
{
    public const string Command = "UPDATE_REFERENCE=1 dotnet test tests/Interpreter.Tests --filter Reference_is_current";

    private const string Notice = $"<!-- Generated from the library's declarations. To update: {Command} -->";

    /// <summary>The text of each page, by its file's name.</summary>
    public static Dictionary<string, string> All()
    {
        Catalog catalog = StandardLibrary.Catalog;
        (string Title, HelpEntry[] Entries)[] topics =
        [
            ("Language", Keywords.Entries(catalog)),
            .. catalog.All.GroupBy(builtin => builtin.Topic).Select(topic => (topic.Key, topic.Select(builtin => HelpEntry.Of(builtin, catalog)).ToArray())),
        ];
        Dictionary<string, string> pages = topics.ToDictionary(topic => FileOf(topic.Title), topic => Page(topic.Title, topic.Entries.Select(Section)));
        IEnumerable<string> rows = topics.Select(topic => $"| [{topic.Title}]({FileOf(topic.Title)}) | {string.Join(' ', topic.Entries.Select(entry => $"`{entry.Name}`").Distinct())} |");
        pages["README.md"] = Page("Reference", ["Every name, with an example that runs as it stands. `life help NAME` shows the same text.", string.Join('\n', ["| Topic | Names |", "|---|---|", .. rows])]);
        return pages;
    }

    private static string FileOf(string title) => title.ToLowerInvariant().Replace(' ', '-') + ".md";

    private static string Page(string title, IEnumerable<string> parts) => string.Join("\n\n", [Notice, $"# {title}", .. parts]) + "\n";

    private static string Section(HelpEntry entry)
    {
        string[] parts =
        [
            $"## {entry.Name}",
            $"`{entry.Form}` ({entry.Kind})",
            Prose(entry.Summary),
            string.Join('\n', entry.Parameters.Select(parameter => $"- `{parameter.Name}`: {Prose(parameter.Text)}")),
            entry.Members.Length == 0 ? "" : $"{entry.MembersTitle}: {string.Join(", ", entry.Members.Select(member => $"`{member.Name}`"))}.",
            entry.Example.Length == 0 ? "" : $"```life\n{entry.Example}\n```",
        ];
        return string.Join("\n\n", parts.Where(part => part.Length > 0));
    }

    /// <summary>Escapes what Markdown would take for markup, outside code spans.</summary>
    private static string Prose(string text) => string.Join('`', text.Split('`').Select((part, i) => i % 2 == 0 ? Markup().Replace(part, @"\$0") : part));

    [GeneratedRegex(@"[*\\~$]|<(?=\w)|(?<=\])\(|(?<!\w)_|_(?!\w)")]
    private static partial Regex Markup();
}
