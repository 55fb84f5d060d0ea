using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class UnbiasedLibrary
{
    private const string Months = "x = censored(type2, n=60, r=10) from [0.12, 0.21, 0.39, 0.52, 0.68, 0.72, 0.87, 0.99, 1.14, 1.27]\n";

    public static void Declare(Catalog.Topic topic)
    {
        topic.Method(
            "fit",
            "umvue()",
            "Minimum variance unbiased estimates of the parameters and of reliability, from a test whose number of failures was fixed in advance. "
                + "For Exponential, Exponential2, TruncatedExponential, GE and GL (lambda known), Lomax (beta known) and Weibull (shape known). "
                + "For right-censored GE and GL, alpha is exactly unbiased, but minimum variance is not claimed.",
            Months + "fit GE(lambda=0.1) to x by umvue",
            _ => UnbiasedEstimators.Umvue);
        topic.Method(
            "fit",
            "published_mle()",
            "Hassan and Ahmad's (2014) formula for GE with lambda known, as printed. It counts survivors as failed, so use it only to reproduce their tables.",
            Months + "fit GE(lambda=0.1) to x by published_mle",
            _ => UnbiasedEstimators.PublishedMle);
        topic.Method(
            "fit",
            "published_umvue()",
            "Hassan and Ahmad's (2014) formula for GE with lambda known, or Omer and Abdulkhalek's for TruncatedExponential, as printed. "
                + "Both are biased, so use it only to reproduce them.",
            Months + "fit GE(lambda=0.1) to x by published_umvue",
            _ => UnbiasedEstimators.PublishedUmvue);
        topic.Method(
            "fit",
            "weibayes()",
            "For few failures or none, under Exponential or a Weibull whose shape is known. "
                + "Without a failure the fit is no estimate, but the 63% lower bound on life. "
                + "`estimate` gives exact, conservative limits.",
            "m = fit Weibull(shape=3) to lifetimes(right=repeat(1600, 20)) by weibayes\n"
                + "estimate b_life(m, 10) at 90% lower",
            _ => Estimator.Weibayes);
        topic.Method(
            "estimate",
            "exact()",
            "Equal-tailed limits that hold at any sample size, for an expression of one parameter; conservative unless it only rises or only falls. "
                + "For Exponential, Exponential2, GE and GL (lambda known), Lomax (beta known) and Weibull (shape known), "
                + "fitted by any method to a test whose number of failures was fixed. "
                + "Conservative limits for Bernoulli, "
                + "and for Exponential, Lomax and Weibull tests that stopped at a time.",
            Months + "m = fit GE(lambda=0.1) to x\nestimate reliability(m, 1) by exact",
            _ => PivotIntervals.Exact);
        topic.Method(
            "estimate",
            "gci(kind?: shortest)",
            "Generalized confidence limits for any expression over fits of Exponential2; exact for a reliability, a quantile or the mean. "
                + "gci(shortest) gives the shortest interval in place of equal tails, and can cover less often than its level.",
            Months + "m = fit Exponential2 to x\nestimate reliability(m, 1) at 95% lower by gci",
            args => args[0].IsGiven && args[0].Choice() == "shortest" ? PivotIntervals.ShortestGeneralized : PivotIntervals.Generalized);
        topic.Function(
            "sampling_moments(d, r, t, method: mle|umvue)",
            "{mean, sd} of the estimate of R(t) from r failures, when d is the truth and only its alpha, rate or scale is estimated; a table for a list of times. "
                + "For complete or left-censored samples of GE and GL, and complete or right-censored samples of Exponential, Lomax and Weibull.",
            "sampling_moments(GE(0.8, 0.1), 10, 0.691, mle)",
            Moments);
    }

    private static Value Moments(Arguments args)
    {
        var truth = args[0].Distribution().Unwrapped as FamilyMember
            ?? throw args[0].Needs("a family with every parameter given", "Write one such as GE(0.8, 0.1), or a fit's .model.");
        int failures = args[1].Integer(1);
        bool unbiased = args[3].Choice() == "umvue";
        double[] times = args[2].Value.IsList ? Array.ConvertAll(args[2].Items(), item => item.Number()) : [args[2].Number()];
        SamplingMoments[] rows = Array.ConvertAll(times, time => unbiased ? SamplingMoments.OfUmvue(truth, failures, time) : SamplingMoments.OfMle(truth, failures, time));
        Description Describe() => new Description($"The {(unbiased ? "UMVUE" : "MLE")} of R(t) from {Counted(failures, "failure")} of {truth}").Table(
            ["t", "true R(t)", "mean", "sd"],
            rows.Select((row, i) => (string[])[Show(times[i]), Show(truth.Reliability(times[i])), Show(row.Mean), Show(row.StandardDeviation)]),
            leftColumns: 0);
        return args[2].Value.IsList
            ? Table.Of([("mean", Array.ConvertAll(rows, row => row.Mean)), ("sd", Array.ConvertAll(rows, row => row.StandardDeviation))]).Described(Describe)
            : Record.Of(("mean", rows[0].Mean), ("sd", rows[0].StandardDeviation)).Described("record", Describe);
    }
}
