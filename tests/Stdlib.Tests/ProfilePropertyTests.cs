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

    [Theory]
    [InlineData("Weibull3", 3, 1000, 500)]
    [InlineData("GenGamma", 7, 0.6, 1)]
    [InlineData("ExpWeibull", 1, 2, 300)]
    [InlineData("MaxEEG", 2, 0.01, 0.6)]
    [InlineData("GPD", -0.2, 100, double.NaN)]
    public void An_irregular_region_has_finite_bounds_that_no_point_in_it_beats(string name, double first, double second, double third)
    {
        Family family = Families.All.First(each => each.Name == name);
        FamilyMember truth = family.Create(((double[])[first, second, third]).AsSpan(0, family.Parameters.Count));
        int cases = int.TryParse(Environment.GetEnvironmentVariable("LIFESCRIPT_FUZZ_CASES"), out int wanted) ? wanted : 4;
        for (int i = 0; i < cases; i++)
        {
            var random = new RandomStream(seed: 11, i);
            if (ModelRanking.Rank([new FamilyModel(family)], Plan.Complete(20).Draw(truth, random))[0].Fit is not { } fit)
            {
                continue;
            }

            IntervalEstimate median = Quantity.Of(fit, d => d.Median).Estimate();
            double[] seen = [.. Wander(fit, random).Select(point => fit.Likelihood.Whole(fit.Likelihood.FromWorking(point)).Median)];
            double width = seen.Max() - seen.Min();
            Assert.True(
                seen.Min() > median.Lower - (0.01 * width) && seen.Max() < median.Upper + (0.01 * width) && median.Upper - median.Lower < 1.5 * width,
                $"case {i}, {fit.PlugIn}: {median}, but the region holds {seen.Min()} to {seen.Max()}");
        }
    }

    [Theory]
    [InlineData("Weibull")]
    [InlineData("GE")]
    [InlineData("Lognormal")]
    public void Newtons_bound_is_the_careful_searchs(string name)
    {
        int cases = int.TryParse(Environment.GetEnvironmentVariable("LIFESCRIPT_FUZZ_CASES"), out int wanted) ? wanted : 8;
        FamilyMember truth = Members.Of(name)[0];
        double t = truth.Quantile(0.3);
        int compared = 0, differing = 0;
        for (int i = 0; i < cases; i++)
        {
            var random = new RandomStream(seed: 13, i);
            if (ModelRanking.Rank([new FamilyModel(truth.Family)], FitPropertyTests.Draw(truth, 6 + random.NextIndex(25), random))[0].Fit is not { } fit)
            {
                continue;
            }

            Quantity quantity = Quantity.Of(fit, i % 2 == 0 ? d => d.Hazard(t) : d => d.Pdf(t));
            var region = new LikelihoodRegion([fit], Level);
            foreach (int sign in (int[])[-1, 1])
            {
                var smooth = new SmoothRegion(StandardizedLikelihood.Of(quantity, [fit]), Math.Sqrt(Level));
                if (smooth.Highest(0, sign, quantity.Values[0], DeltaMethod.Gradients(quantity)[0]) is { } quick)
                {
                    var target = new TargetFunction(point => sign * quantity.TryWith(region.Coordinates.FitsAt(point))[0], region.Centre.Point);
                    double careful = new BoundSearch(region, new(region), target).Highest().Value;
                    differing += Math.Abs(careful - quick.Value) <= 1e-5 * Math.Abs(careful) ? 0 : 1;
                    compared++;
                }
            }
        }

        Assert.True(compared >= cases, $"Newton's method found only {compared} of {2 * cases} bounds.");

        // A density or a hazard may have two peaks on the border, and now and then either search finds the lower.
        Assert.True(differing <= compared / 300, $"The searches differ on {differing} of {compared} bounds.");
    }

    [Fact]
    public void A_parameter_that_the_data_do_not_bound_is_reported_as_infinite()
    {
        // The exponential, Lomax's limit as alpha grows, is within 0.4 of this fit's log likelihood.
        Fit fit = new FamilyModel(Families.Lomax).FitTo(Sample.Complete(3, 5, 7, 18, 43, 85, 91, 98, 100, 130, 230, 487));
        Assert.Equal(double.PositiveInfinity, Quantity.Of(fit, d => ((FamilyMember)d.Unwrapped).Values[0]).Estimate().Upper);
    }

    /// <summary>Points of the region, by a random walk that steps along the differences of points already seen.</summary>
    private static List<double[]> Wander(ParametricFit fit, RandomStream random)
    {
        List<double[]> seen = [[.. fit.Parameters.Working.Select(at => double.IsFinite(at) ? at : 8 * Math.Sign(at))]];
        for (int step = 0; step < 6000; step++)
        {
            (double[] from, double[] to, double reach) = (seen[random.NextIndex(seen.Count)], seen[random.NextIndex(seen.Count)], Math.Pow(random.NextUniform(), 2));
            double[] point = [.. seen[^1].Select((at, k) => at + (reach * (to[k] - from[k] + (0.2 * (random.NextUniform() - 0.5) * fit.Likelihood.StepUnit(k)))))];
            if (2 * (fit.LogLikelihood - fit.Likelihood.ValueAt(point)) < Level && Math.Abs(point[0]) < 30 && point[0] >= fit.Likelihood.RangeBeforeSpike(0, fit.Parameters.Working[0]).Low)
            {
                seen.Add(point);
            }
        }

        return seen;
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
