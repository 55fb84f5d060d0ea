namespace LifeScript.Tests;

/// <summary>The statistics as a C# program uses them, with no script. Expected values are from R's survival.</summary>
public class LibraryTests
{
    private static readonly Sample Seals = Sample.Censored(failed: [410, 980, 1320, 1750], running: [2500, 2500]);

    private static readonly ParametricFit Weibull = Families.Weibull.Fit(Seals);

    [Fact]
    public void A_fit_gives_its_estimates_and_their_covariance()
    {
        Assert.Equal(1.461226137, Weibull["shape"].Value, 1e-8);
        double[] expected = [0.4068729013, -74.39138851, -74.39138851, 578985.9254];
        Assert.Equal(expected, Weibull.Covariance().Cast<double>(), (a, b) => Math.Abs((a / b) - 1) < 1e-7);
        Assert.Contains("shape and scale", Assert.Throws<KeyNotFoundException>(() => Weibull["beta"]).Message);
    }

    [Fact]
    public void An_estimate_keeps_its_method_and_its_warnings()
    {
        // The exponential is a limit of the Lomax, and these data do not rule it out.
        ParametricFit lomax = Families.Lomax.Fit(Sample.Complete(2, 5, 9, 20, 90));
        IntervalEstimate alpha = Quantity.OfParameter(lomax, "alpha").Estimate();
        Assert.Contains("profile", alpha.Method);
        Assert.Equal(double.PositiveInfinity, alpha.Upper);
        Assert.NotEmpty(alpha.Warnings);

        var engine = new LifeEngine();
        engine.Set("m", lomax);
        Assert.NotEmpty(engine.Evaluate("estimate m.alpha").AsEstimate().Warnings);
    }

    [Fact]
    public void A_covariate_keeps_its_own_copy()
    {
        double[] volts = [5, 12];
        string[] lines = ["a", "b"];
        Covariate[] columns = [new("volts", volts), new("line", lines)];
        (volts[0], lines[0]) = (0, "z");
        Assert.Equal([5, 12], columns[0].Numbers);
        Assert.Equal(["a", "b"], columns[1].Labels);
    }

    [Fact]
    public void A_fit_inside_a_distribution_of_ones_own_is_seen()
    {
        IntervalEstimate plain = Quantity.Of(Weibull, life => life.Median).Estimate();
        IntervalEstimate halved = Quantity.Of(new AtDoubleDuty(Weibull), life => life.Median).Estimate();
        Assert.Equal(0.5, halved.Lower / plain.Lower, 1e-6);

        var engine = new LifeEngine();
        engine.Set("d", new AtDoubleDuty(Weibull));
        Assert.Equal(0.5, engine.Evaluate("estimate median(series(d))").AsEstimate().Upper / plain.Upper, 1e-6);
    }

    [Fact]
    public void A_regression_made_here_takes_conditions_in_a_script_too()
    {
        // Each line's exponential mean is its own average.
        Covariate line = new("line", ["a", "a", "b", "b"]);
        ParametricFit fit = Regression.Fit(new(Families.Exponential), Sample.Complete(10, 30, 100, 500), line);
        Assert.Equal(["line"], fit.Conditions);
        Assert.Equal(20, fit.Given(new Covariate("line", ["a"])).Mean, 1e-7);

        var engine = new LifeEngine();
        engine.Set("m", fit);
        Assert.Equal(300, engine.Evaluate("estimate mean(given(m, line=\"b\"))").AsEstimate().Value, 1e-6);
        Assert.Contains("line", engine.Evaluate("plot probability of m").ToSvg());
    }

    [Fact]
    public void A_Kaplan_Meier_curve_lists_its_steps()
    {
        IReadOnlyList<CurveStep> steps = NonparametricModel.KaplanMeier.Fit(Seals).Steps();
        Assert.Equal([410, 980, 1320, 1750], steps.Select(step => step.Time));
        double[] second = [steps[1].AtRisk, steps[1].Reliability, steps[1].StandardError, steps[1].Lower, steps[1].Upper];
        Assert.Equal([5, 0.666666667, 0.192450090, 0.194616637, 0.904434164], second, (a, b) => Math.Abs(a - b) < 1e-8);
    }

    [Fact]
    public void A_test_without_failures_bounds_life()
    {
        var confidence = new Confidence(0.9, Sides.Lower);
        ParametricFit fit = Families.Exponential.Fit(Sample.Exposure(5000, 0), Estimator.Weibayes);
        Assert.Equal(5000 / Math.Log(10), Quantity.Of(fit, life => life.Mean).Estimate(confidence).Lower, 1e-8);

        NonparametricFit curve = NonparametricModel.KaplanMeier.Fit(Sample.Censored([], [9, 9, 9, 9, 9]));
        Quantity reliability = Quantity.Of(curve, life => life.Reliability(5));
        Assert.Equal(Math.Pow(0.1, 0.2), reliability.Estimate(confidence, NonparametricModel.BetaProduct).Lower, 1e-12);
        Assert.Equal(Math.Log(0.1) / Math.Log(0.9) / 5, Demonstration.Missions(0.9, 0.9, units: 5, shape: 1), 1e-12);
    }

    [Fact]
    public void Plotting_positions_are_Benards()
    {
        PlottingPositions points = PlottingPositions.Of(Seals);
        Assert.Equal([410, 980, 1320, 1750], points.Times);
        Assert.Equal([0.7 / 6.4, 1.7 / 6.4, 2.7 / 6.4, 3.7 / 6.4], points.Fractions, (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Fact]
    public void A_band_is_the_interval_at_each_time()
    {
        ConfidenceBand band = ConfidenceBand.Of(Weibull, LifeFunction.Reliability, [500, 1000], level: 0.9);
        IntervalEstimate late = Quantity.Of(Weibull, life => life.Reliability(1000)).Estimate(new(0.9));
        Assert.Equal(late.Lower, band.Lower[1], 1e-5);
        Assert.Equal(late.Upper, band.Upper[1], 1e-5);
    }

    [Fact]
    public void A_simulation_counts_its_failed_runs_whatever_the_threads()
    {
        // A fit needs a failure, and e^-1 of these tests have none.
        Distribution truth = Families.Exponential.Create(0.1);
        SimulationResult<double> Study(int threads)
        {
            using var scope = new Computation(threads);
            return Simulation.Run(2000, random => Families.Exponential.Fit(Plan.Type1(n: 5, end: 2).Draw(truth, random)).Mean);
        }

        SimulationResult<double> study = Study(threads: 1);
        Assert.Equal(Math.Exp(-1), study.Failed / 2000.0, 0.035);
        Assert.Contains("no failures", Assert.Single(study.Warnings));
        Assert.Equal(study.Results, Study(threads: 3).Results);
    }

    /// <summary>A life that is used up twice as fast.</summary>
    private sealed class AtDoubleDuty(Distribution life) : ComposedDistribution(life)
    {
        public override double LogPdf(double t) => Math.Log(2) + life.LogPdf(2 * t);

        public override double LogReliability(double t) => life.LogReliability(2 * t);

        public override double LogCdf(double t) => life.LogCdf(2 * t);

        protected override Distribution With(IReadOnlyList<Distribution> parts) => new AtDoubleDuty(parts[0]);
    }
}
