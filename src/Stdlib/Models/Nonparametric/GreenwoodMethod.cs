namespace LifeScript.Stdlib;

/// <summary>
/// The default intervals over Kaplan-Meier and Nelson-Aalen curves: Greenwood's for a level, a quantile or the mean.
/// Anything else, such as a ratio, is bootstrapped.
/// </summary>
internal sealed class GreenwoodMethod : IntervalMethod
{
    // A limit is rough where it may miss this many times as often as it claims: 4% for 2.5%.
    private const double RoughMisses = 1.6;

    /// <summary>The warning on limits that miss more often than they claim.</summary>
    public static string Rough =>
        "Too few units have failed, or remain, for Greenwood's limits to hold their level here. "
        + $"Use {Worded(script: "`by beta_product`", code: "NonparametricModel.BetaProduct")}.";

    internal override string Word => "Greenwood";

    private protected override IntervalEstimates Find(Quantity quantity, Confidence confidence, RandomStream random)
    {
        var intervals = new ReadingIntervals(quantity, confidence);
        if (!intervals.ReadsOnly(CurveReadingKind.Level, CurveReadingKind.Quantile, CurveReadingKind.Mean)
            || intervals.Rows((reading, z) => reading.GreenwoodLimit(z)) is not { } rows)
        {
            return Bootstrap().Apply(quantity, confidence, random);
        }

        IEnumerable<string> methods = intervals.Readings.Select(reading => MethodFor(reading, confidence));
        string method = string.Join("; ", methods.Distinct());
        string[] rough = IsRough(intervals, rows, confidence) ? [Rough] : [];
        return new(rows, method) { Warnings = [.. intervals.Cautions(rows), .. rough] };
    }

    /// <summary>Judges the limits by those of the beta product, at a lower level.</summary>
    private static bool IsRough(ReadingIntervals intervals, IntervalEstimate[] rows, Confidence confidence)
    {
        double lenient = -StandardNormal.Quantile(Math.Min(0.5, RoughMisses * confidence.Tail));
        bool IsRoughOn(int side) =>
            intervals.IsOutside(rows, reading => Challenge(reading, side * confidence.Z, side * lenient));

        return lenient > 0 && (IsRoughOn(-1) || IsRoughOn(1));
    }

    /// <summary>A value of a reading that lies beyond its limit at z only if that limit is rough.</summary>
    private static double Challenge(CurveReading reading, double z, double lenient)
    {
        Greenwood errors = reading.Curve.Errors!;
        double farthest = z < 0 ? 0 : double.PositiveInfinity;
        if (reading.Kind == CurveReadingKind.Mean)
        {
            return errors.Failures < Greenwood.FewestForMean ? farthest : reading.Value;
        }

        if (reading.Kind == CurveReadingKind.Quantile && reading.GreenwoodLimit(z) is var time && double.IsFinite(time))
        {
            // A quantile's limit moves in steps, so the limit of the level there is the finer test.
            double shortfall = errors.BetaProduct.LogLimit(time, lenient) - errors.LogLimit(time, z);
            if (shortfall * z > 0)
            {
                return farthest;
            }
        }

        return reading.BetaProductLimit(lenient);
    }

    private static string MethodFor(CurveReading reading, Confidence confidence) => reading.Kind switch
    {
        CurveReadingKind.Level when reading.Value == 0 => "binomial before the first failure",
        CurveReadingKind.Level when reading.Curve.Errors!.IsCapped(reading.At, -confidence.Z) =>
            "Greenwood, log-log scale, but no more than the units still at risk can show",
        CurveReadingKind.Level => "Greenwood, log-log scale",
        CurveReadingKind.Quantile => "where Greenwood's log-log limits cross the level",
        _ => "Greenwood, normal limits of the area under the curve",
    };
}
