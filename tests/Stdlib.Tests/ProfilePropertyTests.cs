using LifeScript.Stdlib;

namespace LifeScript.Tests;

/// <summary>Profile bounds against brute force: at a bound, the deviance minimised over the shape by a plain scan is the χ² level.</summary>
public class ProfilePropertyTests
{
    private const double Level = 3.841458820694124;

    [Theory]
    [InlineData("Weibull")]
    [InlineData("GE")]
    [InlineData("LogLogistic")]
    [InlineData("Lomax")]
    public void Bounds_lie_where_the_profile_deviance_reaches_its_level(string name)
    {
        int cases = int.TryParse(Environment.GetEnvironmentVariable("LIFESCRIPT_FUZZ_CASES"), out int wanted) ? wanted : 30;
        FamilyMember truth = Members.Of(name)[0];
        var faults = new List<string>();
        for (int i = 0; i < cases; i++)
        {
            var random = new RandomStream(seed: 7, i);
            if (ModelRanking.Rank([new FamilyModel(truth.Family)], FitPropertyTests.Draw(truth, 4 + random.NextIndex(25), random))[0].Fit is not { } fit)
            {
                continue;
            }

            double p = ((double[])[0.001, 0.1, 0.9])[i % 3], t = truth.Quantile(p);
            IntervalEstimate life = Quantity.Of(fit, d => d.Quantile(p)).Estimate(), cdf = Quantity.Of(fit, d => d.Cdf(t)).Estimate();
            foreach ((string what, double time, double fraction) in (ReadOnlySpan<(string, double, double)>)[("life lower", life.Lower, p), ("life upper", life.Upper, p), ("cdf lower", t, cdf.Lower), ("cdf upper", t, cdf.Upper)])
            {
                // A bound at the end of the range claims that the deviance is still low far out.
                bool open = time is 0 or double.PositiveInfinity || fraction is 0 or > 1 - 1e-9;
                double deviance = double.IsNaN(time + fraction) ? double.NaN : ProfileDeviance(fit, open ? Math.Clamp(time, 1e-30, 1e30) : time, open ? Math.Clamp(fraction, 1e-30, 1 - 1e-9) : fraction);
                if (open ? !(deviance < Level) : !(Math.Abs(deviance - Level) < 1e-3))
                {
                    faults.Add($"case {i}, {fit.PlugIn}, n={fit.Data.Units}, r={fit.Data.Failures}: {what} at ({time}, {fraction}) has deviance {deviance}");
                }
            }
        }

        Assert.True(faults.Count == 0, $"{faults.Count} of {4 * cases}:\n" + string.Join('\n', faults.Take(8)));
    }

    [Fact]
    public void A_parameter_that_the_data_do_not_bound_is_reported_as_infinite()
    {
        // The exponential, Lomax's limit as alpha grows, is within 0.4 of this fit's log likelihood.
        Fit fit = new FamilyModel(Families.Lomax).FitTo(Sample.Complete(3, 5, 7, 18, 43, 85, 91, 98, 100, 130, 230, 487));
        Assert.Equal(double.PositiveInfinity, Quantity.Of(fit, d => ((FamilyMember)d.Unwrapped).Values[0]).Estimate().Upper);
    }

    /// <summary>The least deviance among members whose cdf at <paramref name="time"/> is <paramref name="fraction"/>.</summary>
    private static double ProfileDeviance(ParametricFit fit, double time, double fraction)
    {
        Family family = ((FamilyModel)fit.Model).Family;
        double LogLikelihood(double logShape)
        {
            double logScale = Math.Log(time) - Math.Log(family.Create(Math.Exp(logShape), 1).Quantile(fraction));
            double value = fit.Likelihood.ValueAt([logShape, family == Families.GE ? -logScale : logScale]);
            return double.IsFinite(value) ? value : double.NegativeInfinity;
        }

        return 2 * (fit.LogLikelihood - Roots.Highest(LogLikelihood, [.. Enumerable.Range(-80, 280).Select(i => 0.1 * i * Math.Max(1, i / 60.0))]).Value);
    }
}
