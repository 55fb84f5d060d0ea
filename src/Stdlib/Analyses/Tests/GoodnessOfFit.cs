namespace LifeScript.Stdlib;

/// <summary>A distance between a fitted cdf F and the data's own, K.</summary>
public enum GoodnessStatistic
{
    /// <summary>Anderson-Darling: n∫(K − F)²/(F(1 − F)) dF, which weighs the tails most.</summary>
    AndersonDarling,

    /// <summary>Kolmogorov-Smirnov: sup|K − F|.</summary>
    KolmogorovSmirnov,

    /// <summary>Cramér-von Mises: n∫(K − F)² dF.</summary>
    CramerVonMises,
}

/// <summary>
/// Whether a fit describes its data. Fitting shrinks the distance by an amount no table gives, so p comes from a
/// parametric bootstrap.
/// </summary>
public sealed class GoodnessOfFit
{
    // With the observed sample they make 2000, so that p can be exactly 5%.
    internal const int DefaultReplicates = 1999;

    // Beyond this coarseness the steps of rounding would swamp the distance, and leave the test no power.
    private const double Coarse = 0.5;

    // Most times are rounded to the nearest step, so another way must cut the distance to this share.
    private const double PreferenceForNearest = 0.8;

    // Ties are unexplained where there are this many times those expected, and at least so many pairs.
    private const double ExcessOfTies = 3;
    private const double FewestTiedPairs = 5;

    // Unexplained ties distort p from about this coarseness on.
    private const double HarmfulTies = 0.1;

    private const string SeenOnce =
        "One inspection of each unit is too few for an exact test, so p errs on the high side.";

    private readonly ParametricFit fit;
    private readonly Sample sample;
    private readonly GoodnessStatistic by;
    private readonly bool known;

    /// <summary>Runs the test.</summary>
    /// <param name="fit">A continuous family fitted to one sample.</param>
    /// <param name="by">The distance.</param>
    /// <param name="random">The source of the bootstrap's seed.</param>
    /// <param name="replicates">Samples to draw, under the data's own censoring.</param>
    /// <param name="known">True to take the parameters as given beforehand, and refit nothing.</param>
    /// <exception cref="StatisticsException">The test does not apply to this fit.</exception>
    public GoodnessOfFit(
        ParametricFit fit,
        GoodnessStatistic by,
        RandomStream random,
        int replicates = DefaultReplicates,
        bool known = false)
    {
        ArgumentNullException.ThrowIfNull(fit);
        ArgumentNullException.ThrowIfNull(random);
        Require.Defined(by);
        sample = TestableSample(fit).WithoutCovariates();
        (this.fit, this.by, this.known) = (fit, by, known);
        bool knowsInspections = fit.Likelihood.ResamplersAt(fit.Values)[0].KnowsInspections;
        Trial trial = OfPerfectFit()
            ?? OfRoundedTimes(knowsInspections)
            ?? (knowsInspections ? ByDrawingLives(Drawing()) : ByResampling(sample));
        (Statistic, Remark) = (trial.Statistic, trial.Remark);
        BootstrapP result = BootstrapP.Of(Statistic, replicates, random, trial.Simulate);
        Result = result with { Warnings = [.. result.Warnings, .. WarnOfTies()] };
        if (!double.IsFinite(Result.Critical))
        {
            string others = Worded(script: "ks or by cvm", code: "KolmogorovSmirnov or by CramerVonMises");
            throw new StatisticsException("This fit ends its support at an observation, "
                + $"where the Anderson-Darling distance is always infinite. Test it by {others}.");
        }
    }

    /// <summary>The distance, with no small-sample adjustment.</summary>
    public double Statistic { get; }

    /// <summary>The p-value and the 5% critical value.</summary>
    public BootstrapP Result { get; }

    /// <summary>How the data were read, where the distance is not that of their own curve; else null.</summary>
    public string? Remark { get; }

    private static Sample TestableSample(ParametricFit fit)
    {
        Sample sample = fit.Data as Sample ?? throw new StatisticsException(
            "The test of goodness takes a fit to one sample. Fit each group alone, and test that.");
        sample.RequireUnits("The test of goodness");
        if (fit.Conditions.Count > 0)
        {
            throw new StatisticsException(
                "The test of goodness does not apply to a regression, whose rows each have their own life. "
                + "Look at its probability plot, or compare its AICc with another family's.");
        }

        if (fit.PlugIn.Unwrapped.IsDiscrete || fit.Refusal(IntervalMethod.Bootstrap()) is not null)
        {
            string method = Worded(script: "mle", code: "maximum likelihood");
            throw new StatisticsException(
                $"The test of goodness needs a continuous family fitted by {method} or the like, and this is {fit}.");
        }

        return sample;
    }

    /// <summary>A fit meets the data at as many inspections as it has parameters. Null where there are more.</summary>
    private Trial? OfPerfectFit()
    {
        Observation[] rows = sample.OccupiedRows();
        if (known || rows.Any(row => row.Kind == Censoring.Exact))
        {
            return null;
        }

        int times = rows.SelectMany(row => (double[])[row.Lower, row.Upper])
            .Where(time => double.IsFinite(time) && time != 0)
            .Distinct()
            .Count();
        string remark = $"The data are too few to test: with {Counted(times, "inspection time")} and "
            + $"{Counted(fit.Values.Length, "parameter")}, almost any such family fits perfectly.";
        return times <= fit.Values.Length ? new(Statistic: 0, Simulate: _ => 0, remark) : null;
    }

    private Func<RandomStream, Sample> Drawing()
    {
        Distribution life = fit.PlugIn.Unwrapped;
        return Horizon() is var horizon && double.IsFinite(horizon)
            ? new Resampler(sample, _ => life, horizon).Draw
            : stream => (Sample)fit.Resample(stream);
    }

    /// <summary>
    /// Where the last failure outlasts all survivors, watching is taken to have gone on as long again as it did since
    /// the last of them. Were it endless, drawn curves would reach further into the tail than real ones do.
    /// </summary>
    private double Horizon()
    {
        Observation[] rows = sample.OccupiedRows();
        double lastAge = rows.Max(row => row.Kind == Censoring.Right ? row.Time : double.NegativeInfinity);
        double last = rows.Max(row => row.Time);
        return last > lastAge ? last + (last - lastAge) : double.PositiveInfinity;
    }

    private Trial ByDrawingLives(Func<RandomStream, Sample> draw) => new(
        EdfDistance.Of(sample, fit.PlugIn.Unwrapped, by),
        stream =>
        {
            Sample drawn = draw(stream);
            return EdfDistance.Of(drawn, Refitted(drawn), by);
        },
        sample.Rows.All(row => row.Kind is Censoring.Left or Censoring.Right) ? SeenOnce : null);

    /// <summary>
    /// The gaps of resampled units scatter about the observed gaps as those do about 0 (Babu and Rao, 2004), however
    /// the units were inspected.
    /// </summary>
    private Trial ByResampling(Sample units)
    {
        Distribution life = units == sample ? fit.PlugIn.Unwrapped : Refitted(units);
        var edf = new ExpectedEdf(units, life);
        double[] observed = edf.Gaps(units, life);
        double Simulate(RandomStream stream)
        {
            Sample drawn = Resampling.Reweighted(units, stream);
            double[] gaps = edf.Gaps(drawn, Refitted(drawn));
            return edf.Distance([.. gaps.Select((gap, i) => gap - observed[i])], units.Units, by);
        }

        const string Remark = "The data show only in part when each unit was inspected or watched. "
            + "So each failure is spread over its interval as the model says, and the units are resampled.";
        return new(edf.Distance(observed, units.Units, by), Simulate, Remark);
    }

    /// <summary>
    /// Lives are drawn from the fit to the intervals that rounded times stand for, which rounding does not bias, and
    /// are rounded alike. Null where the times are not rounded, or those intervals have no fit.
    /// </summary>
    private Trial? OfRoundedTimes(bool knowsInspections)
    {
        if (fit.Roundings[0] is not { } nearest || BestWay(sample, nearest) is not var (rounding, distance))
        {
            return null;
        }

        bool isCoarse = rounding.Coarseness > Coarse;
        string remark = $"The times are taken as {rounding}, and each is tested as the interval that it stands for.";
        Sample intervals = rounding.AsIntervals(sample);
        if (!knowsInspections)
        {
            return isCoarse ? ByResampling(intervals) with { Remark = remark } : null;
        }

        Distribution life = FittedToIntervals(intervals);
        var resampler = new Resampler(sample, _ => life, Horizon());
        Sample Draw(RandomStream stream) => rounding.Apply(resampler.Draw(stream));
        double Simulate(RandomStream stream) => BestWay(Draw(stream), nearest)?.Distance
            ?? throw new StatisticsException($"{fit.Model} has no estimate from the intervals of the rounded times.");
        return isCoarse ? new(distance, Simulate, remark) : ByDrawingLives(Draw);
    }

    /// <summary>
    /// To the nearest step, up or down: the data seldom say, so the model has the benefit of the doubt.
    /// </summary>
    private (Rounding Way, double Distance)? BestWay(Sample rounded, Rounding nearest)
    {
        Rounding[] ways = [nearest, nearest with { Upward = 1 }, nearest with { Upward = 0 }];
        (Rounding Way, double Distance) best = ways
            .Select(way => (Way: way, Distance: IntervalDistance(rounded, way)))
            .MinBy(each => each.Distance * (each.Way == nearest ? PreferenceForNearest : 1));
        return double.IsFinite(best.Distance) ? best : null;
    }

    /// <summary>Infinite where the intervals have no fit.</summary>
    private double IntervalDistance(Sample rounded, Rounding rounding)
    {
        try
        {
            Sample intervals = rounding.AsIntervals(rounded);
            return ExpectedEdf.Distance(intervals, FittedToIntervals(intervals), by);
        }
        catch (StatisticsException)
        {
            return double.PositiveInfinity;
        }
    }

    /// <summary>By maximum likelihood, since the fit's own method may need exact times.</summary>
    private Distribution FittedToIntervals(Sample intervals) =>
        (known ? fit : (ParametricFit)fit.Model.FitTo(intervals)).PlugIn.Unwrapped;

    private Distribution Refitted(Sample data) => (known ? fit : (ParametricFit)fit.Refit(data)).PlugIn.Unwrapped;

    private IEnumerable<string> WarnOfTies()
    {
        double[] counts =
        [
            .. sample.Rows
                .Where(row => row.Kind == Censoring.Exact)
                .AggregateBy(row => row.Time, 0.0, (units, row) => units + row.Count)
                .Select(tie => tie.Value),
        ];
        static double Pairs(double units) => units * (units - 1) / 2;
        double tiedPairs = counts.Sum(Pairs);
        double chanceOfTie = tiedPairs / Pairs(counts.Sum());
        bool areUnexplained = chanceOfTie > ExcessOfTies * (fit.Roundings[0]?.ChanceOfTie ?? 0);
        if (tiedPairs >= FewestTiedPairs && areUnexplained && chanceOfTie * Math.Sqrt(counts.Sum()) > HarmfulTies)
        {
            yield return $"Up to {Show(counts.Max())} failures share one time, which neither the model nor even "
                + "rounding explains, and that alone makes p small. If the times are those of inspections, or some "
                + "were rounded, give each such failure as an interval.";
        }
    }

    /// <summary>A distance, and a way to draw it as it would be if the model were true.</summary>
    private sealed record Trial(double Statistic, Func<RandomStream, double> Simulate, string? Remark = null);
}
