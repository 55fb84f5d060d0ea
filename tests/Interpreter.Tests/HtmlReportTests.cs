using System.Text.RegularExpressions;

namespace LifeScript.Tests;

public class HtmlReportTests
{
    [Fact]
    public void Comments_become_the_title_and_the_prose()
    {
        string page = Report("#!/usr/bin/env life\n# Pumps\n\n# Two lines\n# of prose.\n# -------\n## Results\n# - one\n#   more\n# - two\n\n#   a  b\nx = 1 # kept\n(x + 1)\n# The end.");
        AssertInOrder(page, "<h1>Pumps</h1>", "<p>Two lines of prose.</p>", "<h2>Results</h2>", "<ul><li>one more</li><li>two</li></ul>", "<pre>   a  b</pre>",
            "<pre class=\"code\">x = 1 # kept\n(x + 1)</pre>", "<p class=\"value\">2</p>", "<p>The end.</p>");
        Assert.DoesNotContain("env life", page);
    }

    [Fact]
    public void A_hash_in_text_is_no_comment() => AssertInOrder(Report("a = \"# one\"; a"), "<h1>script</h1>", "a = &quot;# one&quot;\na</pre>", "<p class=\"value\"># one</p>");

    [Fact]
    public void Output_follows_the_statement_that_ran()
    {
        string page = Report("fn shout() { print(6 * 7) }\n# First\nshout()\n# Second\nk = fit KaplanMeier to lifetimes(right=[5])\n# Third\nfit Weibull to [1, 2, 4]");
        AssertInOrder(page, "<p>First</p>", ">42<", "<p>Second</p>", "class=\"warning\"", "<p>Third</p>", "<th>parameter</th>", "<td>shape</td>");
    }

    [Fact]
    public void Users_text_stays_text()
    {
        const string Tag = "<script>alert(1)</script>";
        string page = Report($"# {Tag}\n\n# {Tag}\n\"{Tag}\"\ntable(a=[\"{Tag}\"])\nm = fit Weibull to {{\"{Tag}\": [1, 2, 4], b: [2, 5]}}\nm\nplot cdf of m with {{title: \"{Tag}\"}}");
        Assert.DoesNotContain("<script", page);
        Assert.Contains(">&lt;script&gt;alert(1)&lt;/script&gt;</td>", page);
    }

    [Fact]
    public void Plots_are_inline_and_the_page_says_what_made_it()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.PathOf("hours.csv"), "time\n1\n2\n4\n");
        File.WriteAllText(folder.PathOf("study.life"), "x = load(\"hours.csv\")\nplot cdf of x\nplot probability of x to \"x.svg\"\n[(plot pdf of x), (plot mrl of x)]");
        string page = HtmlReport.Of(new LifeEngine(new() { Folder = folder.Root, Seed = 77 }).Run(Script.Load(folder.PathOf("study.life"))));
        Assert.Equal(4, Regex.Count(page, "<figure><svg"));
        Assert.DoesNotMatch(@"\b(id|src|href)=|url\(", page);
        Assert.DoesNotContain(folder.Root, page);
        AssertInOrder(page, "<dd>LifeScript 0.", "<dd>study.life</dd>", "<dd>77</dd>", "<dd>hours.csv</dd>");
    }

    [Fact]
    public void A_flood_of_values_is_cut_short_with_a_word() => AssertInOrder(Report("for i in 1..1005 { i }"), ">1000<", "printed 5 more values");

    [Fact]
    public void An_empty_script_has_a_page() => AssertInOrder(Report(""), "<h1>script</h1>", "<dd>none</dd>", "</html>");

    private static string Report(string script) => HtmlReport.Of(Life.Run(script));

    private static void AssertInOrder(string page, params string[] parts) => Assert.Matches(new Regex(string.Join(".*", parts.Select(Regex.Escape)), RegexOptions.Singleline), page);
}
