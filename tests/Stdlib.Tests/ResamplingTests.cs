using LifeScript.Stdlib;

namespace LifeScript.Tests;

/// <summary>Drawn data are observed as the real ones were, and are a true sample of their likelihood.</summary>
public class ResamplingTests
{
    private const double Never = double.PositiveInfinity;

    private static readonly FamilyMember Life = Families.Weibull.Create(1.5, 100);

    private static readonly Dictionary<string, Func<double, RandomStream, Observation>> Designs = new()
    {
        ["staggered"] = (t, random) => Timed(t, Between(20, 200, random)),
        ["late entry"] = (t, random) => t > 30 ? Timed(t, Between(40, 200, random)) with { Entry = 30 } : Timed(t, 99),
        ["one visit"] = (t, random) => Visited(t, Between(20, 200, random)),
        ["two visits"] = (t, random) => Visited(t, Between(20, 80, random), Between(90, 180, random)),
        ["many visits"] = (t, random) => Visited(t, [.. Evenly(Between(1, 5, random), step: 5, count: 40)]),
        ["shared visits"] = (t, _) => Visited(t, [.. Evenly(2, step: 2, count: 90)]),
        ["some timed"] = (t, random) => random.NextUniform() < 0.2 ? Timed(t, 120) : Visited(t, 40, 80, 120),
        ["early timed"] = (t, _) => t <= 50 ? Observation.Failed(t) : Visited(t, 50, 100, 150),
        ["detection limit"] = (t, _) => t <= 40 ? Observation.FailedBy(40) : Timed(t, 150),
        ["own limits"] = (t, random) => Between(0, 90, random) is var limit && t <= limit
            ? Observation.FailedBy(limit)
            : Timed(t, 150),
    };

    public static TheoryData<string> DesignNames => [.. Designs.Keys];

    /// <summary>The likelihood ratio of any other model has mean 1 in true samples, and only in those.</summary>
    [Theory]
    [MemberData(nameof(DesignNames))]
    public void A_likelihood_ratio_has_mean_one(string design)
    {
        const int Draws = 1500;
        var random = new RandomStream(1);
        var resampler = new Resampler(Observe(design, 60, random), _ => Life);
        foreach (Distribution other in (Distribution[])[Weibull(1.55, 100), Weibull(1.5, 103)])
        {
            double[] ratios = [.. Enumerable.Range(0, Draws)
                .Select(_ => resampler.Draw(random))
                .Select(drawn => Math.Exp(LogLikelihood(drawn, other) - LogLikelihood(drawn, Life)))];
            Assert.Equal(1, ratios.Average(), tolerance: 4 * Math.Sqrt(Descriptive.Variance(ratios) / Draws));
        }
    }

    [Theory]
    [MemberData(nameof(DesignNames))]
    public void Drawn_data_hold_as_much_information_as_real_ones(string design)
    {
        var random = new RandomStream(2);
        Sample real = Observe(design, 3000, random);
        Sample drawn = new Resampler(real, _ => Life).Draw(random);
        double Error(Sample sample) => Families.Weibull.Fit(sample)["shape"] is var shape
            ? shape.StandardError / shape.Value
            : double.NaN;
        Assert.Equal(1, Error(drawn) / Error(real), tolerance: 0.12);
        Assert.Equal(real.Units, drawn.Units);
    }

    [Theory]
    [InlineData(new[] { 30.0, 30, 30 }, "type 2 censored at failure 3 of 6")]
    [InlineData(new[] { 10.0, 30, 30 }, "progressively censored, 3 removed over 3 failures")]
    [InlineData(new[] { 31.0, 31, 31 }, null)]
    [InlineData(new[] { 15.0, 30, 30 }, null)]
    public void A_test_that_was_stopped_at_failures_is_drawn_so(double[] running, string plan)
    {
        Sample drawn = new Resampler(Sample.Censored([10, 20, 30], running), _ => Life).Draw(new(1));
        Assert.Equal(plan, drawn.Plan?.ToString());
    }

    [Fact]
    public void Survivors_stay_in_one_row()
    {
        Sample fleet = Sample.Censored([0.01, 0.02, 0.025], Enumerable.Repeat(0.03, 1_000_000));
        Sample drawn = new Resampler(fleet, _ => Life).Draw(new(1));
        Assert.Equal(fleet.Units, drawn.Units);
        Assert.Equal(drawn.Failures + 1, drawn.RowCount);
    }

    [Fact]
    public void Each_level_of_a_regression_keeps_its_own_end()
    {
        Sample rows = new([new(10, 10, 4), new(20, Never, 6), new(5, 5, 4), new(900, Never, 6)]);
        var resampler = new Resampler(rows.With([new("load", [2.0, 2, 1, 1])]), _ => Life);
        var random = new RandomStream(1);
        for (int i = 0; i < 50; i++)
        {
            Sample drawn = resampler.Draw(random);
            IReadOnlyList<double> loads = drawn.Covariates[0].Numbers;
            Assert.All(drawn.Rows.Where((_, row) => loads[row] == 2), row => Assert.InRange(row.Time, 0, 20));
        }
    }

    [Fact]
    public void A_column_that_the_model_does_not_use_changes_nothing()
    {
        Sample plain = Observe("staggered", 40, new(3));
        Sample labelled = plain.With([new("mode", [.. plain.Rows.Select(row => row.Kind.ToString())])]);
        Assert.Equal(Redrawn(plain).Rows, Redrawn(labelled).Rows);

        static Sample Redrawn(Sample sample) => (Sample)Families.Weibull.Fit(sample).Resample(new(1));
    }

    [Theory]
    [InlineData(new[] { 20.0, 30, 30, 40, 60, 60, 110 }, new[] { 2.0, 34, 36, 146 }, new[] { 10.0, 30, 40, 150 })]
    [InlineData(new[] { 7.0, 9, 20, 20, 30, 30, 200 }, new[] { 8.4, 14, 96, 260 }, new[] { 8.0, 10, 100, 300 })]
    [InlineData(new[] { 15.0, 25, 25, 45, 45, 55 }, new[] { 11.0, 29, 31, 104 }, new[] { 15.0, 25, 35, 105 })]
    public void Times_are_rounded_as_the_real_ones_were(double[] real, double[] drawn, double[] recorded)
    {
        Rounding rounding = Rounding.Of(Sample.Complete(real), () => _ => Life);
        Assert.Equal(recorded, rounding.Apply(Sample.Complete(drawn)).Rows.Select(row => Math.Round(row.Time, 9)));
    }

    private static FamilyMember Weibull(double shape, double scale) => Families.Weibull.Create(shape, scale);

    private static Sample Observe(string design, int units, RandomStream random) =>
        new(Enumerable.Range(0, units).Select(_ => Designs[design](Life.Quantile(random.NextUniform()), random)));

    private static double Between(double least, double most, RandomStream random) =>
        double.Lerp(least, most, random.NextUniform());

    private static IEnumerable<double> Evenly(double first, double step, int count) =>
        Enumerable.Range(0, count).Select(i => first + (i * step));

    private static Observation Timed(double life, double end) =>
        life <= end ? Observation.Failed(life) : Observation.Running(end);

    private static Observation Visited(double life, params double[] visits) =>
        new(visits.LastOrDefault(visit => visit < life, 0), visits.FirstOrDefault(visit => visit >= life, Never));

    private static double LogLikelihood(Sample sample, Distribution life) => sample.Rows.Sum(row =>
    {
        double chance = row.Kind == Censoring.Exact ? life.Pdf(row.Time) : life.Cdf(row.Upper) - life.Cdf(row.Lower);
        return row.Count * Math.Log(chance / life.Reliability(row.Entry));
    });
}
