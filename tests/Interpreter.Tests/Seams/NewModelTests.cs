using LifeScript.Library;
using LifeScript.Stdlib;

namespace LifeScript.Tests;

/// <summary>What a new kind of model gets from its one binding. The power law's answers have closed forms.</summary>
public class NewModelTests
{
    // n / Σ log(end/t), with standard error Beta/√n.
    private const double Beta = 0.5727873071;

    private readonly LifeEngine engine = new(new() { Catalog = StandardLibrary.Catalog.With(("Growth", GrowthFit.Declare)) });

    public NewModelTests() => engine.Run("g = growth([12, 45, 110, 180, 310, 470, 620, 890], 1000)");

    [Fact]
    public void It_has_fields_and_a_table()
    {
        Assert.Equal(Beta, engine.Evaluate("g.beta").AsNumber(), 1e-8);
        Assert.Equal(Beta / Math.Sqrt(8), engine.Evaluate("g.se.beta").AsNumber(), 1e-8);
        Assert.Matches(@"beta +0\.57278\d* +0\.2025", engine.Evaluate("g").ToText());
    }

    // The roots of each parameter's own deviance, by R's uniroot.
    [Theory]
    [InlineData("g.beta", 0.2617545014, 1.0662111333)]
    [InlineData("repairs(g, 1000)", 3.655870137, 14.891546933)]
    public void Any_expression_has_a_profile_interval(string expression, double lower, double upper)
    {
        IntervalEstimate found = engine.Evaluate($"estimate {expression}").AsEstimate();
        Assert.Equal(1, found.Lower / lower, 1e-6);
        Assert.Equal(1, found.Upper / upper, 1e-6);
    }

    [Fact]
    public void Its_calibrated_interval_is_near_the_exact_one()
    {
        // Given the 8 repairs, 16·beta/estimate is chi-square with 16 degrees of freedom.
        IntervalEstimate found = engine.Evaluate("estimate g.beta by calibrated").AsEstimate();
        Assert.Equal(1, found.Lower / (Beta * 6.907664 / 16), 0.02);
        Assert.Equal(1, found.Upper / (Beta * 28.84535 / 16), 0.02);
    }

    [Fact]
    public void It_has_a_Wald_interval_beside_a_fit_of_lives()
    {
        // The logarithms of the total and of the rate have variances 1/8 and 1/4.
        string script = "estimate repairs(g, 1000) * (fit Exponential to [1, 2, 2, 3]).rate by wald(log)";
        double upper = 8 * 0.5 * Math.Exp(1.959964 * Math.Sqrt(0.375));
        Assert.Equal(upper, engine.Evaluate(script).AsEstimate().Upper, 1e-4);
    }

    [Fact]
    public void A_bootstrap_draws_its_own_kind_of_data()
    {
        // The refitted total is Poisson with mean 8.
        IntervalEstimate found = engine.Evaluate("estimate repairs(g, 1000) by bootstrap").AsEstimate();
        Assert.Equal(Math.Sqrt(8), found.StandardError, 0.15);
    }

    [Fact]
    public void A_number_stored_from_it_brings_the_warning()
    {
        RunResult run = engine.Run("stored = g.beta\nestimate stored * repairs(g, 500)");
        Assert.Contains("stored", Assert.Single(run.Warnings).Message);
    }
}
