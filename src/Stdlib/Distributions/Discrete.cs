namespace LifeScript.Stdlib;

/// <summary>Probability on a finite set of points.</summary>
public sealed class Discrete : Distribution
{
    private readonly double[] points, masses, upTo, beyond;

    /// <summary>Equal values are merged, and the weights are scaled to sum to 1.</summary>
    /// <exception cref="StatisticsException">The lists differ in length, or a value or weight is out of range.</exception>
    public Discrete(IReadOnlyList<double> values, IReadOnlyList<double> weights)
    {
        if (values.Count != weights.Count || values.Count == 0)
        {
            throw new StatisticsException($"Discrete needs one weight for each value, but has {Counted(values.Count, "value")} and {Counted(weights.Count, "weight")}.");
        }

        double total = weights.Sum();
        if (!values.All(double.IsFinite) || !weights.All(weight => weight >= 0) || !(total > 0 && double.IsFinite(total)))
        {
            throw new StatisticsException("Discrete needs finite values, and weights that are 0 or more and not all 0.");
        }

        (Values, Weights) = ([.. values], [.. weights.Select(weight => weight / total)]);
        var atoms = Values.Zip(Weights).Where(atom => atom.Second > 0).GroupBy(atom => atom.First, atom => atom.Second).OrderBy(atom => atom.Key).ToArray();
        points = [.. atoms.Select(atom => atom.Key)];
        masses = [.. atoms.Select(atom => atom.Sum())];
        (upTo, beyond) = (new double[points.Length + 1], new double[points.Length + 1]);
        for (int i = 0, j = points.Length - 1; j >= 0; i++, j--)
        {
            upTo[i + 1] = upTo[i] + masses[i];
            beyond[j] = beyond[j + 1] + masses[j];
        }

        upTo[^1] = beyond[0] = 1;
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
    public override double LogPdf(double t) => Array.BinarySearch(points, t) is >= 0 and var i ? Math.Log(masses[i]) : double.NegativeInfinity;

    /// <inheritdoc/>
    public override double LogCdf(double t) => LogOf(upTo[CountUpTo(t)], beyond[CountUpTo(t)]);

    /// <inheritdoc/>
    public override double LogReliability(double t) => LogOf(beyond[CountUpTo(t)], upTo[CountUpTo(t)]);

    /// <summary>The distribution as a script would write it.</summary>
    public override string ToString() => $"Discrete([{string.Join(", ", Values.Select(v => Show(v)))}], [{string.Join(", ", Weights.Select(w => Show(w)))}])";

    internal override double TimeAt(double logReliability)
    {
        int found = Array.BinarySearch(upTo, -Special.Expm1(logReliability) * (1 - 1e-14));
        return points[Math.Clamp((found >= 0 ? found : ~found) - 1, 0, points.Length - 1)];
    }

    internal override double NextAtom(double t) => CountUpTo(t) is var i && i < points.Length ? points[i] : double.PositiveInfinity;

    private static double LogOf(double probability, double complement) => probability < 0.5 ? Math.Log(probability) : Special.Log1p(-complement);

    private int CountUpTo(double t) => Array.BinarySearch(points, t) is var i && i >= 0 ? i + 1 : ~i;
}
