using LifeScript.Stdlib;

namespace LifeScript.Tests;

public class PlanningTests
{
    [Fact]
    public void Count_of_failures_matches_a_plain_convolution()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new RandomStream(seed);
            double power = Math.Pow(4, (seed % 5) - 2);
            Cohort Draw() => new(
                Count: random.NextIndex(2) == 0 ? 1 : 1 + random.NextIndex(20),
                Chance: Math.Pow(random.NextUniform(), power));
            Cohort[] units = [.. Enumerable.Range(0, 1 + (3 * seed)).Select(_ => Draw())];
            double[] mass = [1];
            foreach (double p in units.SelectMany(each => Enumerable.Repeat(each.Chance, (int)each.Count)))
            {
                mass = [.. mass.Append(0).Zip(mass.Prepend(0), (same, fewer) => (same * (1 - p)) + (fewer * p))];
            }

            foreach (double level in (double[])[0.025, 0.5, 0.975])
            {
                double sum = 0;
                Assert.Equal(Array.FindIndex(mass, each => (sum += each) >= level), new PoissonBinomial(units).Quantile(level));
            }
        }
    }

    [Fact]
    public void Forecast_for_groups_has_predictive_bounds()
    {
        // R: the deviance minimised by optim at each count.
        static Sample Fleet(double running, params double[] failed) =>
            new([.. failed.Select(time => Observation.Failed(time)), Observation.Running(500, running)]);

        var fleets = new Groups([Fleet(300, 120, 260, 340, 410), Fleet(900, 200, 380, 450)]);
        Fit fit = new FamilyModel(Families.Weibull).Sharing("shape").Fit(fleets);
        Assert.Equal((3, 77), new Forecast(fit, fleets, 500).PredictiveBounds());
    }

    [Fact]
    public void Forecast_for_billions_of_units_matches_the_binomial()
    {
        // R: qbinom(c(0.025, 0.975), 4e9, 1 - exp(-0.1)).
        var forecast = new Forecast(Families.Exponential.Create(1e-3), new Sample([Observation.Running(1, 1e9), Observation.Running(2, 3e9)]), 100);
        Assert.Equal((380613954, 380686703), (forecast.Lower, forecast.Upper));
    }

    [Theory]
    [InlineData(0.5, 0.75, 2)]
    [InlineData(0.9, 0.19, 2)]
    [InlineData(0.999999, 0.9, 2302584)]
    public void Demonstration_without_failures_is_the_ratio_of_logarithms(double reliability, double confidence, double units) =>
        Assert.Equal(units, Demonstration.Units(reliability, confidence));
}
