namespace LifeScript.Tests;

/// <summary>What the unbiased and exact methods say and refuse. Their numbers are checked by the scripts.</summary>
public class UnbiasedTests
{
    private const string Data = "x = censored(type2, n=60, r=10) from [0.12, 0.21, 0.39, 0.52, 0.68, 0.72, 0.87, 0.99, 1.14, 1.27]\n";

    [Theory]
    [InlineData("fit GE to x by umvue", "only for GE(lambda=...)")]
    [InlineData("fit Weibull(scale=2) to x by umvue", "only for Weibull(shape=...)")]
    [InlineData("fit Lognormal to x by umvue", "no estimator for Lognormal")]
    [InlineData("fit Exponential to censored(hybrid, n=9, r=2, end=5) from [1, 2] by umvue", "hybrid censored")]
    [InlineData("fit Exponential to lifetimes(failed=[1, 2], right=[3]) by umvue", "censored at other times")]
    [InlineData("fit Exponential to lifetimes(failed=[1, 2], intervals=[[1, 3]]) by umvue", "only to an interval")]
    [InlineData("fit Exponential to lifetimes(right=[3]) by umvue", "no failures")]
    [InlineData("fit Exponential to [0, 0] by umvue", "no running time")]
    [InlineData("fit Exponential to [-1, 2] by umvue", "is negative")]
    [InlineData("fit Exponential to {a: x, b: [4]} by umvue", "Group b: umvue needs at least 2")]
    [InlineData("fit Exponential to records(lower, 3) from [3, 2, 1] by umvue", "takes upper records")]
    [InlineData("fit GE(lambda=1) to [900, 950] by umvue", "range of numbers")]
    [InlineData("fit Exponential2 to [3, 3, 3] by umvue", "two different times")]
    [InlineData("fit Exponential2(location=2) to [1, 3] by umvue", "before the known location")]
    [InlineData("fit Exponential2 to [x, x] by umvue sharing scale", "cannot share")]
    [InlineData("fit TruncatedExponential to [3, 3, 3] by umvue", "say nothing of the rate")]
    [InlineData("fit TruncatedExponential to censored(progressive, removed=[1, 0, 0]) from [1, 2, 3] by umvue", "complete or type 2")]
    [InlineData("fit TruncatedExponential to x by published_mle", "none for TruncatedExponential")]
    [InlineData("fit GE(lambda=1) to censored(left, n=5, r=2) from [1, 2] by published_mle", "complete and type 2")]
    [InlineData("estimate (fit GE(lambda=1) to x by published_mle).alpha by wald", "does not apply")]
    [InlineData("estimate (fit GE(lambda=1) to x by published_mle).alpha by profile", "does not apply")]
    [InlineData("estimate (fit GE(lambda=1) to x by published_mle).alpha by bootstrap", "does not apply")]
    [InlineData("estimate (fit TruncatedExponential to x by published_umvue).rate", "no other interval")]
    [InlineData("estimate (fit TruncatedExponential to censored(type2, n=30, r=4) from [1, 2, 3, 20] by umvue).rate", "Fit Exponential or KaplanMeier")]
    [InlineData("estimate (fit Weibull to x).scale by exact", "only Weibull(shape=...)")]
    [InlineData("estimate (fit GE(lambda=1) to censored(type1, n=9, end=5) from [1, 2]).alpha by exact", "type 1 censored")]
    [InlineData("estimate mean(fit Exponential2 to x) by exact", "Use gci")]
    [InlineData("estimate mean(fit Exponential to x) by gci", "fits of Exponential2")]
    [InlineData("sampling_moments(Gamma(2, 1), 5, 1, mle)", "not for Gamma")]
    [InlineData("sampling_moments(GE(2, 1), 1, 1, umvue)", "at least 2 failures")]
    [InlineData("sampling_moments(GE, 5, 1, mle)", "needs a distribution")]
    public void Refusal_gives_its_reason(string statement, string reason) => Assert.Contains(reason, Life.Error(Data + statement).Message);

    [Theory]
    [InlineData("fit GE(lambda=0.1) to x by umvue", "minimum variance is not claimed")]
    [InlineData("fit GE(lambda=0.1) to x by umvue", "gives 0.06644: it counts the 50 survivors as failed")]
    [InlineData("fit GE(lambda=0.1) to x.times by umvue", "minimum variance unbiased")]
    [InlineData("fit Exponential to lifetimes(failed=[1, 2], right=[2]) by umvue", "read as a test")]
    [InlineData("estimate (fit Exponential to x by umvue).rate", "interval: exact.")]
    [InlineData("estimate (fit Exponential to x by mps).rate", "interval: exact.")]
    [InlineData("estimate (fit Exponential to x).rate", "profile")]
    [InlineData("estimate reliability(fit Exponential2 to x, 1)", "interval: generalized pivot.")]
    [InlineData("estimate mean(fit Exponential to x by umvue) - mean(fit Exponential to x.times by umvue)", "bootstrap")]
    [InlineData("estimate mean(fit Exponential2 to censored(type1, n=60, end=1.3) from x.times)", "bootstrap")]
    public void Output_says_what_was_done(string statement, string words) => Assert.Contains(words, Life.Output(Data + statement));

    [Fact]
    public void Exact_interval_of_a_published_fit_repeats_its_warning()
    {
        RunResult run = Life.Run(Data + "p = fit GE(lambda=0.1) to x by published_umvue\nestimate p.alpha");
        Assert.Equal(2, run.Warnings.Count(warning => warning.Message.Contains("50 survivors", StringComparison.Ordinal)));
    }

    [Fact]
    public void Methods_serve_a_host_without_the_language()
    {
        var model = new Stdlib.FamilyModel(Stdlib.Families.Exponential);
        Stdlib.Fit fit = model.FitTo(Stdlib.Plan.Type2(5, 3).Observe(1, 2, 4), Stdlib.UnbiasedEstimators.Umvue);
        Stdlib.IntervalEstimate mean = Stdlib.Quantity.Of(fit, life => life.Mean).Estimate(by: Stdlib.PivotIntervals.Exact);

        // S = 15, and the limits are 2S over SciPy's chi-square quantiles on 6 degrees of freedom.
        Assert.Equal(5, mean.Value, 1e-8);
        Assert.Equal(30 / 14.4493753354, mean.Lower, 1e-8);
        Assert.Equal(30 / 1.2373442458, mean.Upper, 1e-8);
    }
}
