namespace LifeScript.Stdlib;

/// <summary>
/// Intervals over Kaplan-Meier and Nelson-Aalen curves. A monotone function of one reading of a curve (a level, a quantile or the mean)
/// inherits that reading's interval. Anything else, such as a difference or a ratio, is bootstrapped.
/// </summary>
internal sealed class GreenwoodMethod : IntervalMethod
{
    // Central differences over this fraction of a standard error.
    private const double Step = 1e-4;

    internal override string Word => "Greenwood";

    private protected override IntervalEstimates Find(Quantity quantity, Confidence confidence, RandomStream random) =>
        FromReadings(quantity, confidence) ?? Bootstrap().Apply(quantity, confidence, random);

    private static IntervalEstimates? FromReadings(Quantity quantity, Confidence confidence)
    {
        var readings = new Dictionary<CurveReading, int>();
        double[] Evaluate(Func<CurveReading, double> answer) => quantity.TryWith([.. quantity.Fits.Select(fit => ((NonparametricFit)fit).Probed(answer))]);
        Evaluate(reading =>
        {
            lock (readings)
            {
                readings.TryAdd(reading, readings.Count);
            }

            return reading.Value;
        });
        CurveReading[] all = [.. readings.Keys];
        if (all.Length == 0 || all.Any(reading => reading.Kind == CurveReadingKind.Other))
        {
            return null;
        }

        // A reading not seen before was chosen by another's value.
        bool chained = false;
        double[] With(double[] answers) => Evaluate(reading =>
        {
            chained |= !readings.TryGetValue(reading, out int index);
            return chained ? reading.Value : answers[index];
        });
        double[] Answers(Func<CurveReading, double> answer) => Array.ConvertAll(all, reading =>
        {
            Computation.CheckCancelled();
            return answer(reading);
        });

        double z = Math.Abs(confidence.Z);
        double[][] limits = [Answers(reading => reading.Limit(-z)), Answers(reading => reading.Limit(z))];
        double[][] path = [With(limits[0]), With(Answers(reading => reading.Limit(-z / 2))),
            quantity.Values, With(Answers(reading => reading.Limit(z / 2))), With(limits[1])];
        if (Enumerable.Range(0, quantity.Values.Length).Any(i => !IsMonotone([.. path.Select(values => values[i])]))
            || ReadsSeveral(quantity.Values, Answers(reading => reading.Value), limits, With) || chained)
        {
            return null;
        }

        double[] above = With(Answers(reading => reading.Nudged(Step))), below = With(Answers(reading => reading.Nudged(-Step)));
        IntervalEstimate Row(double value, int i)
        {
            (double least, double most) = (Math.Min(path[0][i], path[^1][i]), Math.Max(path[0][i], path[^1][i]));
            return confidence.Bound(value, Math.Abs(above[i] - below[i]) / (2 * Step), () => confidence.Z < 0 ? most : least, () => confidence.Z < 0 ? least : most);
        }

        IntervalEstimate[] rows = [.. quantity.Values.Select(Row)];
        return new(rows, string.Join("; ", all.Select(NameOf).Distinct())) { Warnings = [.. Cautions(all, rows, confidence).Distinct()] };
    }

    private static bool IsMonotone(double[] values) =>
        values.All(double.IsNaN) || values.Zip(values.Skip(1)).All(pair => pair.First <= pair.Second) || values.Zip(values.Skip(1)).All(pair => pair.First >= pair.Second);

    /// <summary>Two readings differ in some bit of their index, so a number that both halves of some bit's split can move depends on several.</summary>
    private static bool ReadsSeveral(double[] values, double[] plain, double[][] limits, Func<double[], double[]> with)
    {
        bool[] MovedBy(int bit, int half)
        {
            double[][] moved = [.. limits.Select(limit => with([.. plain.Select((value, k) => ((k >> bit) & 1) == half ? limit[k] : value)]))];
            return [.. values.Select((value, i) => moved.Any(each => !each[i].Equals(value)))];
        }

        return Enumerable.Range(0, 31).TakeWhile(bit => 1 << bit < plain.Length).Any(bit => MovedBy(bit, 0).Zip(MovedBy(bit, 1)).Any(moved => moved.First && moved.Second));
    }

    private static string NameOf(CurveReading reading) => reading.Kind switch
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
            if (reading.Kind == CurveReadingKind.Level && reading.At > reading.Curve.End)
            {
                yield return $"The data end at {Show(reading.Curve.End)}, and the curve is merely held level after that. Fit a family to look further.";
            }
            else if (reading.Kind == CurveReadingKind.Mean)
            {
                yield return $"The curve does not reach 0, so this mean counts life only up to {Show(reading.Curve.End)}, the largest observed time.";
            }
        }

        if (confidence.Sides != Sides.Lower && rows.Any(row => double.IsPositiveInfinity(row.Upper)))
        {
            yield return "The data give no upper bound at this level: the curve's limits do not fall far enough.";
        }
    }
}
