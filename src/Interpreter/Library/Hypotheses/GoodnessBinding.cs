using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class GoodnessBinding
{
    private const string Fitted = FittingLibrary.Hours + "m = fit Weibull to x\n";

    // With fewer failures a 5% test rejects a true model 0 to 4% of the time, and a wrong one hardly more.
    private const int FewFailures = 10;

    private static readonly (string Name, GoodnessStatistic Statistic, string Title, string Summary)[] Methods =
    [
        ("ad", GoodnessStatistic.AndersonDarling, "Anderson-Darling", "The Anderson-Darling distance, which weighs the tails most: the default."),
        ("ks", GoodnessStatistic.KolmogorovSmirnov, "Kolmogorov-Smirnov", "The Kolmogorov-Smirnov distance: the widest gap between the two cdfs."),
        ("cvm", GoodnessStatistic.CramerVonMises, "Cramér-von Mises", "The Cramér-von Mises distance: the mean squared gap between the two cdfs."),
    ];

    public static void Declare(Catalog.Topic topic)
    {
        topic.Add(
            Catalog.Tests,
            "goodness(fit, by?)",
            "test goodness of FIT [by METHOD]. Does the model describe its data? Gives statistic, p, and critical, the statistic's 5% point. "
                + "p comes from refitting to samples drawn from the fit, and censored, inspected and rounded as the data were.",
            Fitted + "test goodness of m",
            args => args[1].Value.Ref is TestMethod method ? method(args) : Run(args, 0, GoodnessOfFit.DefaultReplicates, known: false));
        foreach (int index in Enumerable.Range(0, Methods.Length))
        {
            string name = Methods[index].Name;
            topic.Method(
                "goodness",
                $"{name}(parameters: fitted|known=fitted, reps={Show(GoodnessOfFit.DefaultReplicates)})",
                $"{Methods[index].Summary} With known, the parameters count as given beforehand, as printed tables assume.",
                $"{Fitted}test goodness of m by {name}(reps=499)",
                args =>
                {
                    (bool known, int replicates) = (args[0].Choice() == "known", BootstrapMethod.CheckCount(args[1].Integer(1)));
                    return new TestMethod(test => Run(test, index, replicates, known));
                });
        }
    }

    private static string TooFew(LifeData data) =>
        $"These are too few failures ({Show(data.Failures)}) to tell models apart: p is rough, and mostly too large.";

    private static Value Run(Arguments args, int method, int replicates, bool known)
    {
        ParametricFit fit = args[0].Fit() as ParametricFit ?? throw args[0].Error("A nonparametric curve follows its data by construction. Test the fit of a family, such as Weibull.");
        var test = new GoodnessOfFit(fit, Methods[method].Statistic, args.Context.Random, replicates, known);
        BootstrapP result = test.Result;
        args.Warn(result.Warnings);
        return Record.Of(("statistic", test.Statistic), ("p", result.P), ("critical", result.Critical)).Described("test", () =>
            TestResults.Hypotheses($"{Methods[method].Title} test of goodness of fit", $"the data come from {(known ? fit.PlugIn.ToString() : fit.Model.ToString())}", "they come from some other distribution")
                .Data(fit.Data)
                .Note($"Statistic {Show(test.Statistic, 4)}, against a 5% critical value of {Show(result.Critical, 3)} from {Show(result.Replicates)} bootstrap samples.")
                .Note(test.Remark is { } remark ? [remark] : [])
                .Note(fit.Data.Failures < FewFailures ? [TooFew(fit.Data)] : [])
                .Note(known ? ["The parameters are taken as known. Since they were fitted to these data, p is too large."] : [])
                .Verdict(result.P, $"{fit.Model} is the wrong model"));
    }
}
