namespace LifeScript.Stdlib;

/// <summary>Probability on a finite set of points.</summary>
public sealed class Discrete : Distribution
{
    // A cdf within this relative distance of p has reached it: 0.1 + 0.2 must count as 0.3.
    internal const double Roundoff = 1e-14;

    private readonly double[] points;
    private readonly double[] masses;

    // F and R once the first i points have passed. Each is summed from its own end, to keep a small one precise.
    private readonly double[] upTo;
    private readonly double[] beyond;

    /// <summary>Equal values are merged, and the weights are scaled to sum to 1.</summary>
    /// <exception cref="StatisticsException">
    /// The lists differ in length, or a value or weight is out of range.
    /// </exception>
    public Discrete(IReadOnlyList<double> values, IReadOnlyList<double> weights)
    {
        ArgumentNullException.ThrowIfNull(values);
        ArgumentNullException.ThrowIfNull(weights);
        if (values.Count != weights.Count || values.Count == 0)
        {
            throw new StatisticsException(
                "Discrete needs one weight for each value, "
                + $"but has {Counted(values.Count, "value")} and {Counted(weights.Count, "weight")}.");
        }

        double total = weights.Sum();
        bool areWeights = weights.All(weight => weight >= 0) && total > 0 && double.IsFinite(total);
        if (!values.All(double.IsFinite) || !areWeights)
        {
            throw new StatisticsException(
                "Discrete needs finite values, and weights that are 0 or more and not all 0.");
        }

        Values = [.. values];
        Weights = [.. weights.Select(weight => weight / total)];
        var atoms = Values
            .Zip(Weights, (value, weight) => (Value: value, Weight: weight))
            .Where(atom => atom.Weight > 0)
            .GroupBy(atom => atom.Value, atom => atom.Weight)
            .OrderBy(atom => atom.Key)
            .ToArray();
        points = [.. atoms.Select(atom => atom.Key)];
        masses = [.. atoms.Select(atom => atom.Sum())];

        upTo = new double[points.Length + 1];
        beyond = new double[points.Length + 1];
        for (int i = 0, j = points.Length - 1; j >= 0; i++, j--)
        {
            upTo[i + 1] = upTo[i] + masses[i];
            beyond[j] = beyond[j + 1] + masses[j];
        }

        upTo[^1] = 1;
        beyond[0] = 1;
    }

    /// <summary>The values, as given.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>Their probabilities.</summary>
    public IReadOnlyList<double> Weights { get; }

    /// <inheritdoc/>
    public override (double Lower, double Upper) Support => (points[0], points[^1]);

    /// <inheritdoc/>
    public override bool IsDiscrete => true;

    internal override IEnumerable<double> Breakpoints => points;

    /// <inheritdoc/>
    public override double LogPdf(double t)
    {
        int found = Array.BinarySearch(points, t);
        return found >= 0 ? Math.Log(masses[found]) : double.NegativeInfinity;
    }

    /// <inheritdoc/>
    public override double LogCdf(double t) => LogOf(upTo[CountUpTo(t)], beyond[CountUpTo(t)]);

    /// <inheritdoc/>
    public override double LogReliability(double t) => LogOf(beyond[CountUpTo(t)], upTo[CountUpTo(t)]);

    /// <summary>The distribution as a script would write it.</summary>
    public override string ToString() => $"Discrete({ShowList(Values)}, {ShowList(Weights)})";

    internal override double TimeAt(double logReliability)
    {
        double cdf = -Special.Expm1(logReliability);
        int found = Array.BinarySearch(upTo, cdf * (1 - Roundoff));
        int passed = found >= 0 ? found : ~found;
        return points[Math.Clamp(passed - 1, 0, points.Length - 1)];
    }

    internal override double NextAtom(double t)
    {
        int passed = CountUpTo(t);
        return passed < points.Length ? points[passed] : double.PositiveInfinity;
    }

    private static double LogOf(double probability, double complement) =>
        probability < 0.5 ? Math.Log(probability) : Special.Log1p(-complement);

    private int CountUpTo(double t)
    {
        int found = Array.BinarySearch(points, t);
        return found >= 0 ? found + 1 : ~found;
    }
}
