namespace LifeScript.Stdlib;

/// <summary>
/// A quantity seen as a function of the numbers that it reads from nonparametric curves.
/// It is evaluated once to learn which those are, and can then be evaluated with other numbers in their place.
/// </summary>
internal sealed class FunctionOfReadings
{
    private readonly Quantity quantity;
    private readonly Dictionary<CurveReading, int> indexOf = [];

    public FunctionOfReadings(Quantity quantity)
    {
        this.quantity = quantity;
        Evaluate(reading =>
        {
            // The expression may run a simulation, which reads from several threads.
            lock (indexOf)
            {
                indexOf.TryAdd(reading, indexOf.Count);
            }

            return reading.Value;
        });
        Readings = [.. indexOf.Keys];
    }

    public CurveReading[] Readings { get; }

    /// <summary>True once moving the readings has led to a new one, as the time moves in R(median).</summary>
    public bool HasNestedReadings { get; private set; }

    /// <summary>A number for each reading.</summary>
    public double[] Each(Func<CurveReading, double> number) => Array.ConvertAll(Readings, reading =>
    {
        Computation.CheckCancelled();
        return number(reading);
    });

    /// <summary>The quantity's numbers with each reading replaced.</summary>
    public double[] At(Func<CurveReading, double> replacement) => At(Each(replacement));

    /// <inheritdoc cref="At(Func{CurveReading, double})"/>
    public double[] At(double[] replacements) => Evaluate(reading =>
    {
        HasNestedReadings |= !indexOf.TryGetValue(reading, out int index);
        return HasNestedReadings ? reading.Value : replacements[index];
    });

    /// <summary>
    /// True if one of the quantity's numbers depends on several readings. Each bit of their indices splits them in
    /// two, and some bit parts any pair. So it is enough to look for a number that both halves of a split can move.
    /// </summary>
    public bool CombinesReadings(double[] lowerLimits, double[] upperLimits)
    {
        double[] estimates = Each(reading => reading.Value);
        bool[] MovedBy(Func<int, bool> isInHalf)
        {
            double[] WithHalfAt(double[] limits) =>
                At([.. estimates.Select((estimate, k) => isInHalf(k) ? limits[k] : estimate)]);

            double[] atLower = WithHalfAt(lowerLimits);
            double[] atUpper = WithHalfAt(upperLimits);
            return [.. quantity.Values.Select((value, i) => !atLower[i].Equals(value) || !atUpper[i].Equals(value))];
        }

        for (int bit = 1; bit < Readings.Length; bit *= 2)
        {
            bool[] byOneHalf = MovedBy(k => (k & bit) == 0);
            bool[] byOtherHalf = MovedBy(k => (k & bit) != 0);
            if (byOneHalf.Zip(byOtherHalf).Any(moved => moved.First && moved.Second))
            {
                return true;
            }
        }

        return false;
    }

    private double[] Evaluate(Func<CurveReading, double> answer) =>
        quantity.TryWith([.. quantity.Fits.Select(fit => (fit as NonparametricFit)?.Probed(answer) ?? fit)]);
}
