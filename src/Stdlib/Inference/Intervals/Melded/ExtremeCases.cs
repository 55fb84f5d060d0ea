namespace LifeScript.Stdlib;

/// <summary>
/// The choices of a case for each part that make a quantity's numbers least or greatest. A system's reliability needs
/// only "all short" and "all long"; a ratio needs one part short and the other long. A quantity is opaque, so they are
/// found by changing one part at a time.
/// </summary>
internal sealed class ExtremeCases
{
    // A change smaller than this fraction is rounding in the expression, such as an integral's.
    private const double Noise = 1e-9;

    private readonly int[] casesOfPart;
    private readonly int[] allLong, allShort;
    private readonly HashSet<int[]> found = new(SameCases);

    /// <param name="casesOfPart">The number of cases that each part has.</param>
    public ExtremeCases(int[] casesOfPart)
    {
        this.casesOfPart = casesOfPart;
        allLong = Array.ConvertAll(casesOfPart, _ => ConfidenceDistribution.LongLife);
        allShort = Array.ConvertAll(casesOfPart, _ => ConfidenceDistribution.ShortLife);
        found.UnionWith([allLong, allShort]);
    }

    public IReadOnlyCollection<int[]> Choices => found;

    private static EqualityComparer<int[]> SameCases => EqualityComparer<int[]>.Create(
        (one, other) => one.AsSpan().SequenceEqual(other), cases => cases.Aggregate(0, HashCode.Combine));

    /// <summary>Adds the extremes of one draw.</summary>
    public void Search(MeldedDraw draw)
    {
        var known = new Dictionary<int[], double[]>(SameCases);
        double[] At(int[] cases) => known.TryGetValue(cases, out double[]? values)
            ? values
            : known[cases] = draw.At(cases);

        for (int i = 0; i < At(allShort).Length; i++)
        {
            found.Add(Least(cases => At(cases)[i]));
            found.Add(Least(cases => -At(cases)[i]));
        }
    }

    private static bool IsBelow(double value, double other) => double.IsNaN(other)
        ? !double.IsNaN(value)
        : value < (double.IsFinite(other) ? other - (Noise * Math.Abs(other)) : other);

    private int[] Least(Func<int[], double> number)
    {
        int[] best = IsBelow(number(allLong), number(allShort)) ? allLong : allShort;
        for (int part = 0; part < best.Length; part++)
        {
            for (int other = 0; other < casesOfPart[part]; other++)
            {
                int[] changed = [.. best];
                changed[part] = other;
                best = IsBelow(number(changed), number(best)) ? changed : best;
            }
        }

        return best;
    }
}
