using LifeScript.Runtime;

namespace LifeScript.Library;

/// <summary>Help for the words of the grammar, which the catalog does not declare.</summary>
internal static class Keywords
{
    private const string Hours = FittingLibrary.Hours;

    /// <summary>Words that are part of another's form, and the topics that explain them.</summary>
    public static readonly Dictionary<string, string[]> PartOf = new()
    {
        ["else"] = ["if"],
        ["in"] = ["for"],
        ["continue"] = ["break"],
        ["return"] = ["fn"],
        ["or"] = ["and"],
        ["not"] = ["and"],
        ["true"] = ["and"],
        ["false"] = ["and"],
        ["to"] = ["fit", "plot"],
        ["by"] = ["fit", "estimate", "test"],
        ["sharing"] = ["fit"],
        ["with"] = ["fit", "plot"],
        ["assuming"] = ["fit"],
        ["at"] = ["estimate"],
        ["lower"] = ["estimate"],
        ["upper"] = ["estimate"],
        ["of"] = ["test", "plot"],
        ["under"] = ["test"],
        ["on"] = ["compare"],
        ["over"] = ["plot"],
        ["times"] = ["simulate"],
    };

    public static IEnumerable<string> All(Catalog catalog) =>
        Entries(catalog).Select(entry => entry.Name).Concat(PartOf.Keys).Concat(catalog.NamesIn(Catalog.Phrases));

    public static HelpEntry[] Entries(Catalog catalog) =>
    [
        new("data", "statement", "data NAME = VALUE",
            "Stores a sample, a plan or groups, and checks that the value is one. A plain list of numbers becomes a complete sample.",
            "data x = [17.9, 28.9, 33.0, 41.5, 42.1]\nx"),
        new("from", "operator", "PLAN from TIMES, or PLAN from DISTRIBUTION",
            "Makes a sample of a plan: it attaches the failure times observed, in any order, or draws them from a distribution.",
            "censored(type2, n=20, r=4) from [12, 31, 47, 70]\ncensored(type1, n=20, end=500) from Weibull(2, 1000)"),
        new HelpEntry("test", "statement", "test NAME of VALUE [under MODEL] [by METHOD]",
            "Tests a hypothesis. It gives {statistic, p, ...}, and prints the hypotheses and the verdict in words.",
            "test homogeneity of [[12, 31, 47, 70, 95], [55, 120, 160, 230, 310]] under Weibull").Listing(Catalog.Tests, catalog),
        new HelpEntry("plot", "statement", "plot KIND of VALUE [over [FROM, TO]] [with {title: ...}] [to \"file.svg\"]",
            "Draws a distribution, a sample, groups, or a list or record of them. Without `to`, the terminal shows it as text.",
            Hours + "plot probability of (fit Weibull to x)").Listing(Catalog.Plots, catalog),
        new("fn", "statement", "fn NAME(PARAMETERS) { ... }, or fn(PARAMETERS) => EXPRESSION",
            "Defines a function. Its value is its last expression, or what `return` gives. Its assignments are local, and a parameter may have a default.",
            "fn returns(d, units, months=12) { units * cdf(d, months * 730) }\nreturns(Weibull(1.5, 90000), 5000)\nmap([1, 2, 3], fn(k) => k^2)"),
        new("if", "statement", "if CONDITION { ... } else if CONDITION { ... } else { ... }",
            "Runs the first block whose condition is true. With an `else` it has a value.",
            "shape = 1.8\nif shape > 1 { \"wear-out\" } else { \"early failures\" }"),
        new("for", "statement", "for NAME in LIST { ... }",
            "Runs the block for each item of a list, row of a table or group. A range such as 1..5 includes both ends.",
            "for year in 1..3 { \"year {year}: {reliability(Weibull(2, 10), year)}\" }"),
        new("while", "statement", "while CONDITION { ... }", "Runs the block for as long as the condition is true.", "n = 1\nwhile 0.9^n > 0.05 { n = n + 1 }\nn"),
        new("break", "statement", "break, or continue",
            "`break` leaves the nearest loop, and `continue` starts its next turn.",
            "for k in 1..9 {\n  if k == 2 { continue }\n  if k > 3 { break }\n  k\n}"),
        new("and", "operator", "A and B, A or B, not A",
            "Combine `true` and `false`, which the comparisons == != < <= > >= give.",
            "t = 500\nt > 100 and not t > 1000"),
        new("assert", "statement", "assert CONDITION [, MESSAGE]",
            "Ends the script with an error unless the condition is true, and shows both sides of a comparison that failed.",
            "r = reliability(Exponential(0.001), 100)\nassert r > 0.9, \"the target is missed\"\nr"),
        new("include", "statement", "include \"file.life\"",
            "Runs another script here, as if its lines stood in this one. The path is relative to the script that includes it.",
            ""),
    ];
}
