using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class GoodnessBinding
{
    private const string Fitted = FittingLibrary.Hours + "m = fit Weibull to x\n";

    // With fewer failures a 5% test rejects a true model 0 to 4% of the time, and a wrong one hardly more.
    private const int FewFailures = 10;

    // The first is the default.
    private static readonly Method[] Methods =
    [
        new("ad", GoodnessStatistic.AndersonDarling, "Anderson-Darling", ", which weighs the tails most: the default"),
        new("ks", GoodnessStatistic.KolmogorovSmirnov, "Kolmogorov-Smirnov", ": the widest gap between the two cdfs"),
        new("cvm", GoodnessStatistic.CramerVonMises, "Cramér-von Mises", ": the mean squared gap between the two cdfs"),
    ];

    public static void Declare(Catalog.Topic topic)
    {
        topic.Add(
            Catalog.Tests,
            "goodness(fit, by?)",
            "test goodness of FIT [by METHOD]. Does the model describe its data? Gives statistic, p, and critical, the "
                + "statistic's 5% point. p comes from refitting to samples drawn from the fit, and censored, inspected "
                + "and rounded as the data were.",
            Fitted + "test goodness of m",
            args => args[1].Value.Ref is TestMethod method
                ? method(args)
                : Run(args, Methods[0], GoodnessOfFit.DefaultReplicates, known: false));
        foreach (Method method in Methods)
        {
            topic.Method(
                "goodness",
                $"{method.Name}(parameters: fitted|known=fitted, reps={Show(GoodnessOfFit.DefaultReplicates)})",
                $"The {method.Title} distance{method.Meaning}. "
                    + "With known, the parameters count as given beforehand, as printed tables assume.",
                $"{Fitted}test goodness of m by {method.Name}(reps=499)",
                args =>
                {
                    bool known = args[0].Choice() == "known";
                    int replicates = BootstrapMethod.CheckCount(args[1].Integer(1));
                    return new TestMethod(test => Run(test, method, replicates, known));
                });
        }
    }

    private static Value Run(Arguments args, Method method, int replicates, bool known)
    {
        ParametricFit fit = args[0].Fit() as ParametricFit ?? throw args[0].Error(
            "A nonparametric curve follows its data by construction. Test the fit of a family, such as Weibull.");
        var test = new GoodnessOfFit(fit, method.Statistic, args.Context.Random, replicates, known);
        args.Warn(test.Result.Warnings);
        return Record.Of(("statistic", test.Statistic), ("p", test.Result.P), ("critical", test.Result.Critical))
            .Described("test", () => Describe(test, fit, method, known));
    }

    private static Description Describe(GoodnessOfFit test, ParametricFit fit, Method method, bool known)
    {
        const string TakenAsKnown =
            "The parameters are taken as known. Since they were fitted to these data, p is too large.";
        string tooFew = $"These are too few failures ({Show(fit.Data.Failures)}) to tell models apart: "
            + "p is rough, and mostly too large.";
        return TestResults
            .Hypotheses(
                $"{method.Title} test of goodness of fit",
                $"the data come from {(known ? fit.PlugIn.ToString() : fit.Model.ToString())}",
                "they come from some other distribution")
            .Data(fit.Data)
            .Note($"Statistic {Show(test.Statistic, 4)}, against a 5% critical value of "
                + $"{Show(test.Result.Critical, 3)} from {Show(test.Result.Replicates)} bootstrap samples.")
            .Note(test.Remark is { } remark ? [remark] : [])
            .Note(fit.Data.Failures < FewFailures ? [tooFew] : [])
            .Note(known ? [TakenAsKnown] : [])
            .Verdict(test.Result.P, $"{fit.Model} is the wrong model");
    }

    private sealed record Method(string Name, GoodnessStatistic Statistic, string Title, string Meaning);
}
