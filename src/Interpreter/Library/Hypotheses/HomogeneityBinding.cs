using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class HomogeneityBinding
{
    private const string Groups = "plan = censored(type2, n=24, r=12)\ndata lines = {north: plan from GE(2.5, 1.5), south: plan from GE(2.5, 0.9)}\n";

    // With an estimated shape and 6 failures a group, a nominal 5% test rejects 8.4% of the time; with 48, 5.4%.
    private const int FewFailures = 25;

    private static readonly FamilyModel DefaultModel = new(Families.GE);

    public static void Declare(Catalog.Topic topic)
    {
        topic.Add(
            Catalog.Tests,
            "homogeneity(groups, under?, by?)",
            "test homogeneity of GROUPS [under MODEL] [by METHOD]. Do the groups have one life? Equal scales against unequal, the shape being shared or known; the default model is GE. "
                + "Gives statistic, p, df, and the fits pooled and separate.",
            Groups + "test homogeneity of lines",
            args => args[2].Value.Ref is TestMethod method ? method(args) : Run(args, replicates: null));
        topic.Method("homogeneity", "lrt()", "The likelihood ratio test, with p from the chi-square distribution: the default.", Groups + "test homogeneity of lines under Weibull by lrt", _ =>
            new TestMethod(test => Run(test, replicates: null)));
        topic.Method("homogeneity", "bootstrap(reps=1999)", "The likelihood ratio test, with p from samples drawn under the pooled fit. Prefer it after few failures.", Groups + "test homogeneity of lines by bootstrap(reps=499)", args =>
        {
            int replicates = BootstrapMethod.CheckCount(args[0].Integer(1));
            return new TestMethod(test => Run(test, replicates));
        });
    }

    private static Value Run(Arguments args, int? replicates)
    {
        Groups groups = args[0].Data() as Groups ?? throw args[0].Needs("groups", "Write a list or a record of samples, or load(file, group=\"column\").");
        FamilyModel model = args[1].IsGiven ? FamilyModel.From(args[1].Model(), "The test of homogeneity") : DefaultModel;
        var test = new HomogeneityTest(groups, model);
        BootstrapP? simulated = replicates is { } count ? test.Bootstrap(count, args.Context.Random) : null;
        args.Warn(test.Separate.Warnings.Union(test.Pooled.Warnings).Concat(simulated?.Warnings ?? []));
        double p = simulated?.P ?? test.P;
        return Record.Of(("statistic", test.Statistic), ("p", p), ("df", test.DegreesOfFreedom), ("pooled", test.Pooled), ("separate", test.Separate))
            .Described("test", () => Describe(test, groups, model, simulated, p));
    }

    private static Description Describe(HomogeneityTest test, Groups groups, FamilyModel model, BootstrapP? simulated, double p)
    {
        string name = test.Compared, shared = Listed(model.Free.Select(parameter => parameter.Name).Where(other => other != name));
        ParameterEstimate[] each = [.. test.Separate.Estimates.Where(row => row.Name == name)];
        string[] Row(string label, LifeData data, ParameterEstimate estimate) => [label, Show(data.Units), Show(data.Failures), Show(estimate.Value), Description.Cell(estimate.StandardError)];
        bool small = simulated is null && shared != "" && groups.Samples.Min(sample => sample.Failures) < FewFailures;
        return TestResults.Hypotheses($"Likelihood ratio test of homogeneity under {model}", $"all {Show(each.Length)} groups have the same {name}", $"{name} differs between groups{(shared == "" ? "" : $", which share {shared}")}")
            .Table(["group", "units", "failures", name, "std. error"], [.. each.Select((row, i) => Row(groups.Names[i], groups.Samples[i], row)), Row("pooled", groups, test.Pooled.Estimates.First(row => row.Name == name))])
            .Note($"Statistic {Show(test.Statistic, 5)}, " + (simulated is null ? $"chi-square with {Counted(test.DegreesOfFreedom, "degree")} of freedom." : $"against {Show(simulated.Replicates)} bootstrap samples."))
            .Note(small ? ["With so few failures the chi-square p runs small; `by bootstrap` corrects that."] : [])
            .Verdict(p, $"the groups differ in {name}");
    }
}
