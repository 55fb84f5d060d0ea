using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class NonparametricLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
        topic.Constant(
            "KaplanMeier",
            "A model with no family: the product-limit curve of exact failures and survivors, with or without entry times. Its mean is the area up to the largest time. "
                + "`estimate` gives Greenwood's log-log interval, and the field steps is the curve as a table.",
            FittingLibrary.Hours + "fit KaplanMeier to x",
            Value.Of(NonparametricModel.KaplanMeier));
        topic.Constant(
            "NelsonAalen",
            "A model with no family: the cumulative hazard H is the sum of failures over units at risk, and R = exp(-H).",
            FittingLibrary.Hours + "m = fit NelsonAalen to x\ncumulative_hazard(m, 500)",
            Value.Of(NonparametricModel.NelsonAalen));
        topic.Constant(
            "Turnbull",
            "A model with no family, for any censoring: the curve that makes the data most likely. Each drop is put at the end of the interval that holds it.",
            "fit Turnbull to lifetimes(intervals=[[0, 6], [4, 12], [6, 12], [12, 18]], right=[12, 18])",
            Value.Of(NonparametricModel.Turnbull));
        topic.Method(
            "estimate",
            "beta_product()",
            "Conservative limits for any expression over KaplanMeier, NelsonAalen or Turnbull curves, "
                + "which hold however few units have failed or remain. With no censoring they are the exact binomial ones.",
            FittingLibrary.Hours + "km = fit KaplanMeier to x\nestimate reliability(km, 400) by beta_product",
            _ => NonparametricModel.BetaProduct);
        topic.Method(
            "homogeneity",
            "logrank()",
            "The log-rank test: do the groups have one hazard? It assumes no family, and is weak where the groups' curves cross. "
                + "Gives statistic, p, df, and the KaplanMeier fits pooled and separate.",
            "data lots = {old: lifetimes(failed=[90, 130, 180, 230], right=[250]), new: lifetimes(failed=[210, 340], right=[250, 400, 400])}\n"
                + "test homogeneity of lots by logrank",
            _ => new TestMethod(LogRank));
        topic.Present(new CurvePresenter());
    }

    private static Value LogRank(Arguments args)
    {
        Groups groups = args[0].Data() as Groups ?? throw args[0].Needs("groups", "Write a list or a record of samples, or load(file, group=\"column\").");
        if (args[1].IsGiven)
        {
            throw args[1].Error("The log-rank test assumes no model. Leave out `under`, or test by lrt.");
        }

        var test = new LogRankTest(groups);
        Value Curves(Func<LifeData> data) => Record.Later(() => NonparametricModel.KaplanMeier.FitTo(data()));
        return Record.Of(
            ("statistic", test.Statistic), ("p", test.P), ("df", test.DegreesOfFreedom),
            ("pooled", Curves(() => new Sample(groups.Samples.SelectMany(sample => sample.Rows)))), ("separate", Curves(() => groups)))
                .Described("test", () => Describe(test, groups));
    }

    private static Description Describe(LogRankTest test, Groups groups) =>
        TestResults.Hypotheses("Log-rank test of homogeneity", "the groups have the same hazard", "some group's hazard is higher than another's")
            .Table(
                ["group", "units", "failures", "expected", "ratio"],
                groups.Samples.Select((sample, i) => (string[])[
                    groups.Names[i], Show(sample.Units), Show(sample.Failures), Show(test.Expected[i], 4), Description.Cell(sample.Failures / test.Expected[i], 3)]))
            .Note($"Statistic {Show(test.Statistic, 5)}, chi-square with {Counted(test.DegreesOfFreedom, "degree")} of freedom.")
            .Note(test.Expected.Min() < 5 ? ["A group expects fewer than 5 failures, so the chi-square p is rough."] : [])
            .Verdict(test.P, "the groups differ in hazard");
}
