namespace LifeScript.Stdlib;

/// <summary>
/// The fraction failed at each failure of any sample, with no family assumed: the points of a probability plot.
/// </summary>
public sealed class PlottingPositions
{
    // Ranks cost memory for each unit, and with this many they equal the product limit to six digits.
    private const double MostRanked = 2e6;

    private PlottingPositions(IReadOnlyList<double> times, IReadOnlyList<double> fractions, string method)
    {
        Times = times;
        Fractions = fractions;
        Method = method;
    }

    /// <summary>The times, ascending.</summary>
    public IReadOnlyList<double> Times { get; }

    /// <summary>The estimated cdf at each.</summary>
    public IReadOnlyList<double> Fractions { get; }

    /// <summary>How they were found, in words.</summary>
    public string Method { get; }

    /// <summary>The points by the method that suits the sample's censoring.</summary>
    /// <param name="sample">The data.</param>
    /// <param name="model">
    /// If given, it supplies the fraction that failed before any unit came under observation.
    /// </param>
    /// <exception cref="StatisticsException">The sample comes from a step-stress test.</exception>
    public static PlottingPositions Of(Sample sample, Distribution? model = null)
    {
        ArgumentNullException.ThrowIfNull(sample);
        if (sample.Plan is { ObservesUnits: false, Powers: { } powers })
        {
            return OfOrdered(sample.FailureTimes.ToArray(), powers.Curve, powers.Weights);
        }

        sample.RequireUnits("This plot");
        if (sample.Failures <= MostRanked && MedianRanks.Exist(sample))
        {
            (double[] times, double[] positions) = MedianRanks.Of(sample);
            bool hasSuspensions = sample.Failures < sample.Units;
            return new(times, positions, hasSuspensions ? "median ranks, adjusted for suspensions" : "median ranks");
        }

        PlottingPositions observed = OfCurve(sample);
        double firstEntry = sample.Rows.Min(row => row.Count > 0 ? row.Entry : double.PositiveInfinity);
        return firstEntry > 0 ? observed.AfterLateEntry(firstEntry, model) : observed;
    }

    /// <summary>Kaplan and Meier's curve where each failure's time is known, else Turnbull's.</summary>
    internal static NonparametricModel ModelFor(Sample sample) =>
        sample.Rows.All(row => row.Kind is Censoring.Exact or Censoring.Right)
            ? NonparametricModel.KaplanMeier
            : NonparametricModel.Turnbull;

    /// <summary>
    /// An exact failure sits halfway up its step. Failures in an interval sit at its end, where the curve is known
    /// again.
    /// </summary>
    private static PlottingPositions OfCurve(Sample sample)
    {
        // The curves are for positive ages, and only the order of the times matters to them. So negative times are
        // moved up by twice the least, and back afterwards.
        double offset = 2 * Math.Min(0, sample.Rows.Min(row => double.IsFinite(row.Lower) ? row.Lower : row.Upper));
        Observation Moved(Observation row) => row with { Lower = row.Lower - offset, Upper = row.Upper - offset };
        Sample ages = offset == 0 ? sample : new(sample.Rows.Select(Moved));
        NonparametricModel model = ModelFor(ages);
        StepCurve curve = model.CurveOf(ages);

        double Failed(int steps) => -Special.Expm1(curve.LogLevel(steps));
        double Position(double time, int i) => curve.Starts[i] < time ? Failed(i + 1) : (Failed(i) + Failed(i + 1)) / 2;
        return new(
            Array.ConvertAll(curve.Times, time => time + offset),
            [.. curve.Times.Select(Position)],
            model == NonparametricModel.Turnbull ? "Turnbull's estimate" : "midpoints of the Kaplan-Meier steps");
    }

    /// <summary>
    /// The cumulative hazard at a record or a generalized order statistic is a sum of exponentials. Its median is taken
    /// from the gamma with the same mean and variance, by Wilson and Hilferty's cube. Lower records do the same to the
    /// cdf, from the top down.
    /// </summary>
    private static PlottingPositions OfOrdered(double[] times, Curve curve, double[] powers)
    {
        int n = times.Length;
        int Row(int seen) => curve == Curve.Cdf ? n - 1 - seen : seen;
        var atRisk = new double[n + 1];
        for (int i = n - 1; i >= 0; i--)
        {
            atRisk[i] = atRisk[i + 1] + powers[Row(i)] + 1;
        }

        var fractions = new double[n];
        double mean = 0;
        double variance = 0;
        for (int i = 0; i < n; i++)
        {
            mean += 1 / atRisk[i];
            variance += 1 / (atRisk[i] * atRisk[i]);
            double median = mean * Math.Pow(1 - (variance / (9 * mean * mean)), 3);
            fractions[Row(i)] = curve == Curve.Cdf ? Math.Exp(-median) : -Special.Expm1(-median);
        }

        return new(times, fractions, "the median position of each ordered value");
    }

    /// <summary>The data say nothing of failures before the first entry, so only a model can add them.</summary>
    private PlottingPositions AfterLateEntry(double firstEntry, Distribution? model)
    {
        double unseen = model?.Cdf(firstEntry) ?? 0;
        string remark = model is null
            ? "among units that outlived the first entry time"
            : "raised by the fitted fraction that failed before the first entry time";
        return new(Times, [.. Fractions.Select(p => unseen + ((1 - unseen) * p))], $"{Method}, {remark}");
    }
}
