namespace LifeScript.Tests;

/// <summary>What the field analyses refuse, and what they warn of.</summary>
public class FieldErrorTests
{
    private const string Data = """
        hours = [2770, 3540, 5450, 410, 1340, 1680, 260, 500, 530]
        c = [170, 170, 170, 190, 190, 190, 220, 220, 220]
        x = load(table(time=hours, status=[1, 1, 0, 1, 1, 0, 1, 1, 1], temp=c, f=1.8*c + 32, same=repeat(3, 9), v=[1, 2, 3, 1, 2, 3, 1, 2, 4],
          lot=["a", "b", "c", "b", "a", "c", "a", "b", "a"], site=["p", "q", "p", "q", "p", "q", "p", "q", "p"], dirty=["1", "2", "?", "1", "2", "1", "2", "?", "1"]))
        m = fit Weibull to x with [temp, site]

        """;

    [Theory]
    [InlineData("fit Weibull to x with [v, temp, f]", "temp and f are collinear")]
    [InlineData("fit Weibull to x with [temp, temp]", "given twice")]
    [InlineData("fit Weibull to x with same", "same is 3 in every row")]
    [InlineData("fit Weibull to x with lot", "No unit failed where lot is \"c\"")]
    [InlineData("fit Weibull to x with tmep", "Did you mean 'temp'?")]
    [InlineData("fit Weibull to x with [temp - mean(temp)]", "one row at a time")]
    [InlineData("fit Weibull to x with log(v - 1)", "Row 1 of the table has no finite value of log(v - 1)")]
    [InlineData("fit Weibull to x with log(dirty)", "Row 3 of the table holds \"?\"")]
    [InlineData("fit Weibull to hours with temp", "The sample has only times")]
    [InlineData("fit Weibull to [x, x] with temp", "these are groups")]
    [InlineData("fit GL to x with temp", "Use GE, Exponential, Weibull")]
    [InlineData("fit Weibull(scale=3) to x with temp", "the terms determine scale")]
    [InlineData("fit Weibull to load(table(time=[5, 7, 9, 20], status=[1, 1, 1, 0], v=[3, 3, 3, 1])) with v", "every failure is at one value of v")]
    [InlineData("reliability(m, 100)", "given(m, temp=..., site=...)")]
    [InlineData("given(m, temp=100)", "needs a value for site")]
    [InlineData("given(m, temp=100, site=\"r\")", "Choose \"p\" or \"q\"")]
    [InlineData("given(m, temp=100, site=\"p\", v=1)", "use no column 'v'")]
    [InlineData("given(m, temp=1e9, site=\"p\")", "beyond the range of numbers")]
    [InlineData("given(fit Weibull to x, temp=1)", "needs a regression")]
    [InlineData("k = 2; power = fit Weibull to x with temp^k; k = 3; given(power, temp=100)", "has changed since")]
    [InlineData("arrhenius(-300)", "degrees Celsius")]
    [InlineData("fit KaplanMeier to lifetimes(failed=[1], left=[3])", "Fit Turnbull")]
    [InlineData("fit Turnbull to [-1, 2]", "is negative")]
    [InlineData("fit KaplanMeier to records(upper, 2) from [1, 2]", "separate units")]
    [InlineData("median(fit KaplanMeier to [x, x])", "Pick one")]
    [InlineData("test homogeneity of [[1], [1]] by logrank", "nothing to compare")]
    [InlineData("test homogeneity of [x, x] under Weibull by logrank", "assumes no model")]
    [InlineData("fit mixture([Weibull, Weibull]) to [5, 5, 5, 5, 9, 9, 9]", "do not show 2 separate populations")]
    [InlineData("fit mixture([Weibull, Weibull]) to lifetimes(failed=[2, 5, 9, 16, 30, 70], right=repeat(1000, 200))", "Fit defective(Weibull)")]
    [InlineData("fit series(Exponential, Exponential) to hours", "do not show 2 separate causes")]
    [InlineData("mixture([Weibull3, Weibull])", "ends its support")]
    [InlineData("mixture([Geometric, Weibull])", "discrete and continuous")]
    [InlineData("mixture([Weibull(1, 2)], [1, 2])", "one weight for each")]
    [InlineData("mixture([Weibull(1, 2), Weibull(1, 3)], [-1, 2])", "0 or more")]
    [InlineData("mixture([fit Weibull to x, Weibull])", "a fit cannot be part of one")]
    [InlineData("defective(Weibull(1, 2), 20)", "write 20%")]
    [InlineData("fit Weibull to hours by em", "mixtures and MaxEEG")]
    [InlineData("fit MaxEEG to x by em", "complete samples only")]
    [InlineData("forecast(Weibull(2, 1), x, -1)", "0 or more")]
    [InlineData("forecast(Uniform(0, 1), x, 1)", "Row 3 of the table is still running at 5450")]
    [InlineData("demonstration(90, 0.9)", "Write it as 90%")]
    [InlineData("demonstration(0.9, 0.9, ratio=2)", "Give the Weibull shape")]
    public void Refusal_says_why(string script, string expected) => Assert.Contains(expected, Life.Error(Data + script).Message);

    [Theory]
    [InlineData("fit Weibull to x with dirty", "fitted as a factor")]
    [InlineData("fit KaplanMeier to load(table(time=[2, 9], entry=[1, 5]))", "entered later count for nothing")]
    [InlineData("estimate reliability(fit KaplanMeier to x, 9000)", "The data end at 5450")]
    [InlineData("estimate median(fit KaplanMeier to 1..10)", "by beta_product")]
    [InlineData("estimate (fit Weibull to 1..10).shape by bootstrap(reps=200)", "by calibrated")]
    [InlineData("mean(fit KaplanMeier to lifetimes(failed=[1], right=[5]))", "50% of the units still running")]
    [InlineData("forecast(fit KaplanMeier to x, x, 100)", "too low")]
    [InlineData("forecast(Weibull(2, 1), hours, 100)", "No unit of these data is still running")]
    [InlineData("mixture([Weibull(1, 2), Weibull(1, 3)], [0.3, 0.3])", "scaled to sum to 1")]
    public void Doubtful_result_comes_with_a_warning(string script, string expected) =>
        Assert.Contains(Life.Run(Data + script).Warnings, warning => warning.Message.Contains(expected, StringComparison.Ordinal));

    [Fact]
    public void Forecast_says_that_it_takes_the_fit_as_exact() => Assert.Contains("take the fit as exact", Life.Output(Data + "forecast(fit Weibull to x, x, 100)"));

    [Theory]
    [InlineData("forecast(fit Weibull to x, lifetimes(right=repeat(0, 500)), 3000)", "Quote the predictive bounds")]
    [InlineData("forecast(fit Weibull to x by rrx, x, 100)", "they leave out its uncertainty")]
    [InlineData("forecast(fit Exponential to x by bayes(rate=Gamma(1, 9)), x, 100)", "mixed over the posterior")]
    public void Forecast_says_which_bounds_to_quote(string script, string expected) =>
        Assert.Contains(expected, Life.Output(Data + script));
}
