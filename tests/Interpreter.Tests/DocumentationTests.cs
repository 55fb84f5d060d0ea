using System.Text.RegularExpressions;

namespace LifeScript.Tests;

/// <summary>Runs the manual, and keeps the reference in step with the library.</summary>
public partial class DocumentationTests
{
    private static readonly string Reference = Repository.PathOf("docs/reference");

    /// <summary>The pages with code. ScriptTests and HelpTests run the reference's examples.</summary>
    public static TheoryData<string> Pages =>
        [.. AllPages.Where(page => Path.GetDirectoryName(page) != Reference && Blocks().IsMatch(File.ReadAllText(page))).Select(page => Path.GetRelativePath(Repository.Root, page))];

    private static IEnumerable<string> AllPages =>
        Directory.GetFiles(Repository.Root, "README.md").Concat(Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories)).Order(StringComparer.Ordinal);

    [Theory]
    [MemberData(nameof(Pages))]
    public void Blocks_of_a_page_check_and_run_in_order(string page)
    {
        using var folder = new ScratchFolder(copyOf: Repository.PathOf("examples"));
        var engine = new LifeEngine(new() { Folder = folder.Root });
        string text = File.ReadAllText(Repository.PathOf(page));
        foreach (Group code in Blocks().Matches(text).Select(block => block.Groups["code"]))
        {
            // The blank lines give an error the page's own line number.
            Script script = Script.Parse(new string('\n', text.AsSpan(0, code.Index).Count('\n')) + code.Value, page);
            Assert.Empty(engine.Check(script));

            // Some results are worked out only when they are shown.
            Assert.All(engine.Run(script).Printed, value => Assert.NotNull(value.ToString()));
        }
    }

    [Theory]
    [InlineData("docs/architecture.md", "tests/Interpreter.Tests/Seams/FrechetFamily.cs", "internal sealed")]
    [InlineData("docs/embedding.md", "examples/embedding/LibraryAlone/Program.cs", "using")]
    public void A_listing_in_C_sharp_is_a_file_that_runs(string page, string file, string from)
    {
        static string Unindented(string path) =>
            string.Join('\n', File.ReadLines(Repository.PathOf(path)).Select(line => line.Trim()));
        string code = Unindented(file);
        Assert.Contains(code[code.IndexOf(from, StringComparison.Ordinal)..], Unindented(page));
    }

    [Fact]
    public void Links_lead_to_files()
    {
        IEnumerable<string> broken =
            from page in AllPages
            from link in Links().Matches(Code().Replace(File.ReadAllText(page), ""))
            where !Path.Exists(Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value))
            select $"{Path.GetRelativePath(Repository.Root, page)}: {link.Groups[1].Value}";
        Assert.False(broken.Any(), $"These links lead nowhere:\n{string.Join('\n', broken)}");
    }

    [Fact]
    public void Reference_is_current()
    {
        Dictionary<string, string> pages = ReferencePages.All();
        if (Environment.GetEnvironmentVariable("UPDATE_REFERENCE") is not null)
        {
            Array.ForEach(Directory.GetFiles(Reference, "*.md"), File.Delete);
            pages.ToList().ForEach(page => File.WriteAllText(Path.Combine(Reference, page.Key), page.Value));
        }

        Dictionary<string, string> stored = Directory.GetFiles(Reference, "*.md").ToDictionary(Path.GetFileName, File.ReadAllText);
        string[] stale = [.. pages.Keys.Union(stored.Keys).Where(name => pages.GetValueOrDefault(name) != stored.GetValueOrDefault(name))];
        Assert.True(stale.Length == 0, $"docs/reference is stale ({string.Join(", ", stale)}). Run: {ReferencePages.Command}");
    }

    [GeneratedRegex(@"^ *```life *\n(?<code>.*?)^ *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Blocks();

    [GeneratedRegex(@"```.*?```|`[^`\n]*`", RegexOptions.Singleline)]
    private static partial Regex Code();

    [GeneratedRegex(@"\]\(([^)#:\s]+)(?:#[^)]*)?\)")]
    private static partial Regex Links();
}
