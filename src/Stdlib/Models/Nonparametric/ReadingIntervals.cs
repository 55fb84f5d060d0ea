namespace LifeScript.Stdlib;

/// <summary>A monotone function of one reading of a curve inherits that reading's interval.</summary>
internal sealed class ReadingIntervals(Quantity quantity, Confidence confidence)
{
    // The delta method takes central differences over this fraction of a standard error. Their error goes as its
    // square, and rounding as its reciprocal, so both stay far below the printed digits.
    private const double DifferenceStep = 1e-4;

    private readonly FunctionOfReadings function = new(quantity);

    public CurveReading[] Readings => function.Readings;

    /// <summary>True where it reads only Kaplan-Meier and Nelson-Aalen curves, and only in these ways.</summary>
    public bool ReadsOnly(params CurveReadingKind[] kinds) => Readings.Length > 0
        && quantity.Fits.All(fit => fit is NonparametricFit)
        && Array.TrueForAll(Readings, reading => reading.Curve.Errors is not null && kinds.Contains(reading.Kind));

    /// <summary>Null unless each of the quantity's numbers is a monotone function of one reading.</summary>
    /// <param name="limit">A reading's limit at a normal score.</param>
    public IntervalEstimate[]? Rows(Func<CurveReading, double, double> limit)
    {
        double z = Math.Abs(confidence.Z);
        double[] lowerLimits = function.Each(reading => limit(reading, -z));
        double[] upperLimits = function.Each(reading => limit(reading, z));
        double[][] acrossInterval =
        [
            function.At(lowerLimits),
            function.At(reading => limit(reading, -z / 2)),
            quantity.Values,
            function.At(reading => limit(reading, z / 2)),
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

        return [.. quantity.Values.Select(Row)];
    }

    /// <summary>True where some number falls outside its interval with the readings moved to these values.</summary>
    public bool IsOutside(IntervalEstimate[] rows, Func<CurveReading, double> moved) =>
        function.At(moved).Zip(rows).Any(pair => pair.First < pair.Second.Lower || pair.First > pair.Second.Upper);

    public IEnumerable<string> Cautions(IntervalEstimate[] rows)
    {
        foreach (string caution in Readings.Select(reading => reading.Caution).OfType<string>().Distinct())
        {
            yield return caution;
        }

        if (confidence.Sides != Sides.Lower && rows.Any(row => double.IsPositiveInfinity(row.Upper)))
        {
            yield return "The data give no upper bound at this level: the curve's limits do not fall far enough.";
        }
    }

    private static bool IsMonotone(double[] values)
    {
        IEnumerable<(double First, double Second)> neighbours = values.Zip(values.Skip(1));
        return values.All(double.IsNaN)
            || neighbours.All(pair => pair.First <= pair.Second)
            || neighbours.All(pair => pair.First >= pair.Second);
    }
}
