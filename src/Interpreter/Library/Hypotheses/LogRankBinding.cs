using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class LogRankBinding
{
    private const string Remedy = "by logrank(reps=1999)";

    public static void Declare(Catalog.Topic topic) => topic.Method(
        "homogeneity",
        "logrank(reps?)",
        "The log-rank test: do the groups have one hazard? It assumes no family, and is weak where the groups' curves "
            + "cross. Gives statistic, p, df, and the KaplanMeier fits pooled and separate. With reps, p comes from so "
            + "many samples drawn under the pooled hazard: prefer that after few failures.",
        "data lots = {old: lifetimes(failed=[90, 130, 180, 230], right=[250]), "
            + "new: lifetimes(failed=[210, 340], right=[250, 400, 400])}\n"
            + "test homogeneity of lots by logrank",
        args =>
        {
            int? replicates = args[0].IsGiven ? BootstrapMethod.CheckCount(args[0].Integer(1)) : null;
            return new TestMethod(test => Run(test, replicates));
        });

    private static Value Run(Arguments args, int? replicates)
    {
        Groups groups = HomogeneityBinding.GroupsOf(args[0]);
        if (args[1].IsGiven)
        {
            throw args[1].Error("The log-rank test assumes no model. Leave out `under`, or test by lrt.");
        }

        var test = new LogRankTest(groups);
        BootstrapP? simulated = replicates is { } count ? test.Bootstrap(count, args.Context.Random) : null;
        var p = new ChiSquareP(test.Statistic, test.DegreesOfFreedom, test.IsRough, simulated, Remedy);
        args.Warn(p.Warnings);
        Value Curves(Func<LifeData> data) => Record.Later(() => NonparametricModel.KaplanMeier.FitTo(data()));
        return Record.Of(
                ("statistic", test.Statistic),
                ("p", p.Value),
                ("df", test.DegreesOfFreedom),
                ("pooled", Curves(() => new Sample(groups.Samples.SelectMany(sample => sample.Rows)))),
                ("separate", Curves(() => groups)))
            .Described("test", () => Describe(test, groups, p));
    }

    private static Description Describe(LogRankTest test, Groups groups, ChiSquareP p)
    {
        string[] Row(Sample sample, int i) =>
        [
            groups.Names[i],
            Show(sample.Units),
            Show(sample.Failures),
            Show(test.Expected[i], 4),
            Description.Cell(sample.Failures / test.Expected[i], 3),
        ];
        return TestResults
            .Hypotheses(
                "Log-rank test of homogeneity",
                "the groups have the same hazard",
                "some group's hazard is higher than another's")
            .Table(["group", "units", "failures", "expected", "ratio"], groups.Samples.Select(Row))
            .Note(p.Notes)
            .Verdict(p.Value, "the groups differ in hazard");
    }
}
