namespace LifeScript.Tests;

/// <summary>A printout shows the calibrated bounds where the default ones would mislead.</summary>
public class CheckedBoundsTests
{
    // Exact limits for the mean: 822.4 and 6615.5, from chi-square. The profile's are 775.9 and 5806.
    private const string Few = "m = fit Exponential to censored(type2, n=10, r=4) from [120, 310, 480, 900]\n";

    [Theory]
    [InlineData("estimate mean(m)", @"775\.\d+ +580\d\.\d+ +82\d[.\d]* to 66\d\d\n")]
    [InlineData("estimate mean(m) by wald", @"82\d[.\d]* to 66\d\d\n")]
    [InlineData("estimate [mean(m), 2 * mean(m)] at 97.5% upper", @"66\d\d\n.*132\d\d\n")]
    [InlineData("m", @"0\.000151\d* to 0\.00121\d\n")]
    [InlineData("estimate mean(m)\nm = 0", @"82\d[.\d]* to 66\d\d\n")]
    public void Few_failures_print_both(string script, string cells)
    {
        string printed = Life.Output(Few + script);
        Assert.Matches(cells, printed);
        Assert.Contains("Quote the calibrated bounds", printed);
    }

    [Theory]
    [InlineData(Few + "estimate mean(m) by calibrated")]
    [InlineData(Few + "estimate mean(m) by exact")]
    [InlineData("m = fit Weibull to complete(3000) from Weibull(2, 100); m; estimate mean(m)")]
    [InlineData("fit Weibull to [3, 5, 9, 14] by rrx")]
    public void Sound_bounds_print_alone(string script) => Assert.DoesNotContain("such data", Life.Output(script));

    [Fact]
    public void Fields_and_random_numbers_do_not_depend_on_printing()
    {
        const string Rest = "\ne.lower + m.lower.rate + draw(m, 1)[1]";
        Assert.Equal(Life.Number(Few + "e = estimate mean(m)" + Rest), Life.Number(Few + "e = estimate mean(m); e; m" + Rest));
    }

    [Theory]
    [InlineData("t = 100; e = estimate 1 - cdf(m, t); t = 900; e")]
    [InlineData("e = estimate mean(m); m = fit Exponential to [7, 9]; e")]
    [InlineData("e = estimate mean(m); m = \"gone\"; e")]
    public void An_expression_whose_variables_have_changed_is_not_calibrated_late(string script)
    {
        string printed = Life.Output(Few + script);
        Assert.DoesNotContain("Quote the", printed);
        Assert.Contains("estimate it by calibrated", printed);
    }

    [Fact]
    public void A_fit_that_is_not_regular_points_to_the_bootstrap() =>
        Assert.Contains("by bootstrap too", Life.Output("fit Weibull3 to [152, 171, 188, 203, 214, 229, 240, 256, 271, 298, 317, 362]"));

    [Fact]
    public void Trials_point_to_exact_limits() => Assert.Contains("estimate it by exact", Life.Output("fit Bernoulli to [1, 1, 1, 0, 1, 1]"));

    [Theory]
    [InlineData("m")]
    [InlineData("estimate m.shape")]
    [InlineData("estimate m.shape by calibrated")]
    public void Coarsely_rounded_times_are_pointed_out(string script)
    {
        const string Times = "t = quantile(Weibull(2, 100), (1..300) / 301)\n";
        Assert.Contains("are fitted as exact", Life.Output($"{Times}m = fit Weibull to ceil(t / 30) * 30\n{script}"));
        Assert.DoesNotContain("are fitted as exact", Life.Output($"{Times}m = fit Weibull to ceil(t)\n{script}"));
    }

    [Fact]
    public void A_plot_says_when_its_band_needs_calibration()
    {
        Assert.Contains("too narrow", Life.Output(Few + "plot reliability of m").ReplaceLineEndings(" "));
        string calibrated = Life.Output(Few + "plot reliability of m with {band: \"calibrated\"}").ReplaceLineEndings(" ");
        Assert.Contains("calibrated likelihood ratio", calibrated);
        Assert.DoesNotContain("too narrow", calibrated);
    }
}
