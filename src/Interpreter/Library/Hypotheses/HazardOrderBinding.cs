using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class HazardOrderBinding
{
    private const string Samples = "x = censored(type2, n=8, r=5) from [410, 620, 790, 905, 1130]\ny = [95, 180, 260, 345, 440, 580, 700, 1210]\n";

    public static void Declare(Catalog.Topic topic)
    {
        topic.Add(
            Catalog.Tests,
            "hazard_order(samples, by?)",
            "test hazard_order of [x, y] [by METHOD]. Has x the lower hazard? It is complete or type 2 censored, and y is followed at least as long. "
                + "No family is assumed. The default is precedence(expected). Gives statistic and p.",
            Samples + "test hazard_order of [x, y]",
            args => args[1].Value.Ref is TestMethod method ? method(args) : Run(args, HazardOrderStatistic.PrecedenceExpected));
        topic.Method(
            "hazard_order",
            "precedence(kind: minimal|maximal|expected=expected)",
            "The rank sum of y, whose units that outlive the stop get their least, greatest or expected ranks.",
            Samples + "test hazard_order of [x, y] by precedence(maximal)",
            args => Method("Precedence", args[0].Choice()));
        topic.Method(
            "hazard_order",
            "kochar(kind: average|early|late=average)",
            "Kochar's statistic, with the survivors of x taken to fail early, late or the average of the two. Under heavy censoring it can reject the wrong way, and then warns.",
            Samples + "test hazard_order of [x, y] by kochar(late)",
            args => Method("Kochar", args[0].Choice()));
    }

    private static TestMethod Method(string family, string kind) => test => Run(test, Enum.Parse<HazardOrderStatistic>(family + kind, ignoreCase: true));

    private static Value Run(Arguments args, HazardOrderStatistic statistic)
    {
        Groups groups = args[0].Data() as Groups is { Samples.Count: 2 } pair ? pair
            : throw args[0].Error("hazard_order compares two samples. Write test hazard_order of [x, y], with the one thought to last longer first.");
        var test = new HazardOrderTest(groups.Samples[0], groups.Samples[1], statistic);
        args.Warn(test.Warnings);
        bool isDefault = !args[1].IsGiven;
        return Record.Of(("statistic", test.Statistic), ("p", test.P)).Described("test", () => Describe(test, groups, isDefault));
    }

    private static Description Describe(HazardOrderTest test, Groups groups, bool isDefault)
    {
        (string first, string second) = groups.Names is ["1", "2"] ? ("the first sample", "the second") : (groups.Names[0], groups.Names[1]);
        HazardOrderTest[] shown = isDefault ? [test, new(groups.Samples[0], groups.Samples[1], HazardOrderStatistic.KocharAverage)] : [test];
        static string Name(HazardOrderTest each) => each.Design.Statistic.ToString().ToLowerInvariant().Insert(each.Design.IsKochar ? "kochar".Length : "precedence".Length, "(") + ")";
        return TestResults.Hypotheses("Distribution-free test of hazard rate order", "the two samples have the same life", $"{first} has a lower hazard than {second} at every age")
            .Table(
                ["sample", "units", $"failures up to {Show(test.Stop)}"],
                [[groups.Names[0], Show(test.Design.First), Show(test.Design.Failures)], [groups.Names[1], Show(test.Design.Second), Show(test.EarlierFailures)]])
            .Table(["method", "statistic", "p", "p is"], shown.Select(each => (string[])[Name(each), Show(each.Statistic), Show(each.P, 4), each.Basis]))
            .Note(isDefault ? ["The verdict follows precedence(expected): under heavy censoring Kochar's statistics can reject the wrong way."] : [])
            .Verdict(test.P, $"{first} has the lower hazard");
    }
}
