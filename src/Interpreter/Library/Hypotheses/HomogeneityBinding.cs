using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class HomogeneityBinding
{
    private const string Groups = "plan = censored(type2, n=24, r=12)\n"
        + "data lines = {north: plan from GE(2.5, 1.5), south: plan from GE(2.5, 0.9)}\n";

    private static readonly FamilyModel DefaultModel = new(Families.GE);

    public static void Declare(Catalog.Topic topic)
    {
        topic.Add(
            Catalog.Tests,
            "homogeneity(groups, under?, by?)",
            "test homogeneity of GROUPS [under MODEL] [by METHOD]. Do the groups have one life? Equal scales against "
                + "unequal, the shape being shared or known; the default model is GE. "
                + "Gives statistic, p, df, and the fits pooled and separate.",
            Groups + "test homogeneity of lines",
            args => args[2].Value.Ref is TestMethod method ? method(args) : Run(args, replicates: null));
        topic.Method(
            "homogeneity",
            "lrt()",
            "The likelihood ratio test, with p from the chi-square distribution: the default.",
            Groups + "test homogeneity of lines under Weibull by lrt",
            _ => new TestMethod(test => Run(test, replicates: null)));
        topic.Method(
            "homogeneity",
            "bootstrap(reps=1999)",
            "The likelihood ratio test, with p from samples drawn under the pooled fit. Prefer it after few failures.",
            Groups + "test homogeneity of lines by bootstrap(reps=499)",
            args =>
            {
                int replicates = BootstrapMethod.CheckCount(args[0].Integer(1));
                return new TestMethod(test => Run(test, replicates));
            });
    }

    public static Groups GroupsOf(Argument argument) => argument.Data() as Groups
        ?? throw argument.Needs("groups", "Write a list or a record of samples, or load(file, group=\"column\").");

    private static Value Run(Arguments args, int? replicates)
    {
        Groups groups = GroupsOf(args[0]);
        FamilyModel model =
            args[1].IsGiven ? FamilyModel.From(args[1].Model(), "The test of homogeneity") : DefaultModel;
        var test = new HomogeneityTest(groups, model);
        BootstrapP? simulated = replicates is { } count ? test.Bootstrap(count, args.Context.Random) : null;
        var p = new ChiSquareP(test.Statistic, test.DegreesOfFreedom, test.IsRough, simulated, "by bootstrap");
        args.Warn(test.Separate.Warnings.Union(test.Pooled.Warnings).Concat(p.Warnings));
        return Record.Of(
                ("statistic", test.Statistic),
                ("p", p.Value),
                ("df", test.DegreesOfFreedom),
                ("pooled", test.Pooled),
                ("separate", test.Separate))
            .Described("test", () => Describe(test, groups, model, p));
    }

    private static Description Describe(HomogeneityTest test, Groups groups, FamilyModel model, ChiSquareP p)
    {
        static string[] Row(string label, LifeData data, ParameterEstimate row) =>
        [
            label,
            ExposurePlan.IsIn(data) ? "" : Show(data.Units),
            Show(data.Failures),
            Show(row.Value),
            Description.Cell(row.StandardError),
        ];

        string name = test.Compared;
        string shared = Listed(model.Free.Select(parameter => parameter.Name).Where(other => other != name));
        IEnumerable<string[]> rows = test.Separate.Estimates
            .Where(row => row.Name == name)
            .Select((row, i) => Row(groups.Names[i], groups.Samples[i], row))
            .Append(Row("pooled", groups, test.Pooled[name]));
        return TestResults
            .Hypotheses(
                $"Likelihood ratio test of homogeneity under {model}",
                $"all {Show(groups.Samples.Count)} groups have the same {name}",
                $"{name} differs between groups{(shared == "" ? "" : $", which share {shared}")}")
            .Table(["group", "units", "failures", name, "std. error"], rows)
            .Note(p.Notes)
            .Verdict(p.Value, $"the groups differ in {name}");
    }
}
