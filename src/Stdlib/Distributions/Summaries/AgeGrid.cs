namespace LifeScript.Stdlib;

/// <summary>Ages at which to scan a distribution: from its 1e-9 quantile to its 1 − 1e-9 quantile, dense wherever probability is, with every kink and jump.</summary>
internal static class AgeGrid
{
    public const int MaxAtoms = 200_000;

    private const double Tail = 1e-9;

    private static readonly double[] LowerHalf = [Tail, 1e-7, 1e-5, 1e-4, 1e-3, 0.005, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4];

    /// <summary>Below 1 for a population of which some never fail.</summary>
    public static double ShareThatFails(Distribution d)
    {
        double far = d.LogReliability(1e300);
        return far > -700 && Math.Abs(d.LogReliability(1e250) - far) < 1e-9 ? -Special.Expm1(far) : 1;
    }

    /// <summary>Ascending quantiles of the lives that end, strictly inside the support unless they are atoms.</summary>
    public static double[] Quantiles(Distribution d)
    {
        double share = ShareThatFails(d);
        (double lower, double upper) = d.Support;
        IEnumerable<double> logs = LowerHalf.Append(0.5).Select(p => Special.Log1p(-share * p)).Concat(LowerHalf.Select(p => Math.Log(1 - share + (share * p))));
        double Inside(double t) => d.IsDiscrete ? t : Math.Min(Math.Max(t, Inward(lower, 1)), Inward(upper, -1));
        return [.. logs.Where(log => log < 0).Select(log => Inside(d.TimeAt(log))).Where(double.IsFinite).Distinct().Order()];
    }

    /// <summary>The quantiles, with <paramref name="perGap"/> steps between neighbours (more where they are decades apart), and every kink and atom.</summary>
    public static double[] Of(Distribution d, int perGap)
    {
        double[] quantiles = Quantiles(d);
        if (quantiles.Length == 0)
        {
            throw new StatisticsException("No unit with this distribution ever fails, so it does not age.");
        }

        double origin = d.Support.Lower;
        IEnumerable<double> Between(double from, double to)
        {
            double span = double.IsFinite(origin) && from > origin ? Math.Log(to - origin) - Math.Log(from - origin) : 0;
            int steps = (int)(perGap * Math.Clamp(span / Math.Log(10), 1, 8));
            return Enumerable.Range(1, steps - 1)
                .Select(i => span > 0.01 ? origin + Math.Exp(Math.Log(from - origin) + (span * i / steps)) : from + ((to - from) * i / steps));
        }

        IEnumerable<double> smooth = d.IsDiscrete ? [] : quantiles.Zip(quantiles.Skip(1), Between).SelectMany(ages => ages);
        IEnumerable<double> kinks = d.IsDiscrete ? [] : d.Breakpoints.Where(t => t > quantiles[0] && t < quantiles[^1]);
        return [.. quantiles.Concat(smooth).Concat(kinks).Concat(Atoms(d, quantiles[0], quantiles[^1])).Distinct().Order()];
    }

    /// <summary>The points that may hold probability, from one time to another.</summary>
    public static List<double> Atoms(Distribution d, double from, double to)
    {
        var atoms = new List<double>();
        for (double t = d.NextAtom(Math.BitDecrement(from)); t <= to && double.IsFinite(t); t = d.NextAtom(t))
        {
            Computation.CheckCancelled();
            atoms.Add(atoms.Count < MaxAtoms ? t : throw new StatisticsException(
                $"This distribution has more than {Show(MaxAtoms)} separate points to go through, which is the limit. Use a continuous family for lives this long."));
        }

        return atoms;
    }

    private static double Inward(double end, int direction) => double.IsFinite(end) ? end + (direction * Math.Max(1e-300, 1e-12 * Math.Abs(end))) : end;
}
