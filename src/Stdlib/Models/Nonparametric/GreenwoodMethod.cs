namespace LifeScript.Stdlib;

/// <summary>
/// Intervals over Kaplan-Meier and Nelson-Aalen curves. A monotone function of one reading of a curve (a level,
/// a quantile or the mean) inherits that reading's interval. Anything else, such as a ratio, is bootstrapped.
/// </summary>
internal sealed class GreenwoodMethod : IntervalMethod
{
    // The delta method takes central differences over this fraction of a standard error. Their error goes as its
    // square, and rounding as its reciprocal, so both stay far below the printed digits.
    private const double DifferenceStep = 1e-4;

    internal override string Word => "Greenwood";

    private protected override IntervalEstimates Find(Quantity quantity, Confidence confidence, RandomStream random) =>
        FromReadings(quantity, confidence) ?? Bootstrap().Apply(quantity, confidence, random);

    /// <summary>Null unless each of the quantity's numbers is a monotone function of one reading.</summary>
    private static IntervalEstimates? FromReadings(Quantity quantity, Confidence confidence)
    {
        var function = new FunctionOfReadings(quantity);
        CurveReading[] readings = function.Readings;
        if (readings.Length == 0 || readings.Any(reading => reading.Kind == CurveReadingKind.Other))
        {
            return null;
        }

        double z = Math.Abs(confidence.Z);
        double[] lowerLimits = function.Each(reading => reading.Limit(-z));
        double[] upperLimits = function.Each(reading => reading.Limit(z));
        double[][] acrossInterval =
        [
            function.At(lowerLimits),
            function.At(reading => reading.Limit(-z / 2)),
            quantity.Values,
            function.At(reading => reading.Limit(z / 2)),
            function.At(upperLimits),
        ];
        bool IsMonotoneAt(int i) => IsMonotone(Array.ConvertAll(acrossInterval, values => values[i]));
        if (!Enumerable.Range(0, quantity.Values.Length).All(IsMonotoneAt)
            || function.CombinesReadings(lowerLimits, upperLimits)
            || function.HasNestedReadings)
        {
            return null;
        }

        double[] above = function.At(reading => reading.Nudged(DifferenceStep));
        double[] below = function.At(reading => reading.Nudged(-DifferenceStep));
        IntervalEstimate Row(double value, int i)
        {
            double standardError = Math.Abs(above[i] - below[i]) / (2 * DifferenceStep);
            double least = Math.Min(acrossInterval[0][i], acrossInterval[^1][i]);
            double most = Math.Max(acrossInterval[0][i], acrossInterval[^1][i]);

            // A one-sided bound at under 50% lies on the far side of the estimate.
            (double lower, double upper) = confidence.Z < 0 ? (most, least) : (least, most);
            return confidence.Bound(value, standardError, () => lower, () => upper);
        }

        IntervalEstimate[] rows = [.. quantity.Values.Select(Row)];
        string method = string.Join("; ", readings.Select(MethodFor).Distinct());
        return new(rows, method) { Warnings = [.. Cautions(readings, rows, confidence).Distinct()] };
    }

    private static bool IsMonotone(double[] values)
    {
        IEnumerable<(double First, double Second)> neighbours = values.Zip(values.Skip(1));
        return values.All(double.IsNaN)
            || neighbours.All(pair => pair.First <= pair.Second)
            || neighbours.All(pair => pair.First >= pair.Second);
    }

    private static string MethodFor(CurveReading reading) => reading.Kind switch
    {
        CurveReadingKind.Level when reading.Value == 0 => "binomial before the first failure",
        CurveReadingKind.Level => "Greenwood, log-log scale",
        CurveReadingKind.Quantile => "where Greenwood's log-log limits cross the level",
        _ => "Greenwood, normal limits of the area under the curve",
    };

    private static IEnumerable<string> Cautions(CurveReading[] readings, IntervalEstimate[] rows, Confidence confidence)
    {
        foreach (CurveReading reading in readings.Where(reading => !reading.Curve.ReachesZero))
        {
            double end = reading.Curve.End;
            if (reading.Kind == CurveReadingKind.Level && reading.At > end)
            {
                yield return $"The data end at {Show(end)}, and the curve is merely held level after that. "
                    + "Fit a family to look further.";
            }
            else if (reading.Kind == CurveReadingKind.Mean)
            {
                yield return $"The curve does not reach 0, so this mean counts life only up to {Show(end)}, "
                    + "the largest observed time.";
            }
        }

        if (confidence.Sides != Sides.Lower && rows.Any(row => double.IsPositiveInfinity(row.Upper)))
        {
            yield return "The data give no upper bound at this level: the curve's limits do not fall far enough.";
        }
    }
}
