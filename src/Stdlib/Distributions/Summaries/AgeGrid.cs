namespace LifeScript.Stdlib;

/// <summary>
/// Ages at which to scan a distribution: from its 1e-9 quantile to its 1 − 1e-9 quantile, dense wherever probability
/// is, with every kink and jump.
/// </summary>
internal static class AgeGrid
{
    /// <summary>Bounds the time and memory of a scan, which reads the distribution at each atom.</summary>
    public const int MaxAtoms = 200_000;

    // If log R is the same at two times near the largest double, and R has not underflowed, it has levelled off.
    private const double FarTime = 1e250;
    private const double FarthestTime = 1e300;
    private const double LeastLogReliability = -700;
    private const double LevelTolerance = 1e-9;

    // A share that falls short of 1 by less than this is 1 but for rounding.
    private const double ShareRounding = 1e-12;

    // The grid keeps this far inside an end of the support, where the density may be 0 or infinite.
    // The first is relative to the end, and the second serves for an end at 0.
    private const double RelativeMargin = 1e-12;
    private const double LeastMargin = 1e-300;

    // A gap gets its steps once for each decade that it spans, up to this many, which bounds the work.
    private const double MaxDecades = 8;

    // Over a gap this narrow in logarithms, geometric steps are as good as even ones, and would round more.
    private const double NarrowLogSpan = 0.01;

    // The probabilities below the median. Those above it are their complements.
    private static readonly double[] LowerHalf = [1e-9, 1e-7, 1e-5, 1e-4, 1e-3, 0.005, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4];

    /// <summary>Below 1 for a population of which some never fail.</summary>
    public static double ShareThatFails(Distribution d)
    {
        double logR = d.LogReliability(FarthestTime);
        bool levelsOff = logR > LeastLogReliability && Math.Abs(d.LogReliability(FarTime) - logR) < LevelTolerance;
        return levelsOff ? -Special.Expm1(logR) : 1;
    }

    public static bool SomeNeverFail(Distribution d) => ShareThatFails(d) < 1 - ShareRounding;

    /// <summary>Ascending quantiles of the lives that end, strictly inside the support unless they are atoms.</summary>
    public static double[] Quantiles(Distribution d)
    {
        double share = ShareThatFails(d);
        IEnumerable<double> earlyLogR = LowerHalf.Append(0.5).Select(p => Special.Log1p(-share * p));
        IEnumerable<double> lateLogR = LowerHalf.Select(p => Math.Log(1 - share + (share * p)));

        (double lower, double upper) = d.Support;
        double Inside(double t) => d.IsDiscrete ? t : Math.Min(Math.Max(t, Inward(lower, 1)), Inward(upper, -1));

        IEnumerable<double> times = earlyLogR.Concat(lateLogR).Where(logR => logR < 0).Select(d.TimeAt).Select(Inside);
        return [.. times.Where(double.IsFinite).Distinct().Order()];
    }

    /// <summary>
    /// The quantiles, with <paramref name="perGap"/> steps between neighbours (more where they are decades apart),
    /// and every kink and atom.
    /// </summary>
    public static double[] Of(Distribution d, int perGap)
    {
        double[] quantiles = Quantiles(d);
        if (quantiles.Length == 0)
        {
            throw new StatisticsException("No unit with this distribution ever fails, so it does not age.");
        }

        double first = quantiles[0];
        double last = quantiles[^1];
        List<double> ages = [.. quantiles];
        if (!d.IsDiscrete)
        {
            for (int i = 1; i < quantiles.Length; i++)
            {
                ages.AddRange(Between(quantiles[i - 1], quantiles[i], d.Support.Lower, perGap));
            }

            ages.AddRange(d.Breakpoints.Where(t => t > first && t < last));
        }

        ages.AddRange(Atoms(d, first, last));
        return [.. ages.Distinct().Order()];
    }

    /// <summary>The points that may hold probability, from one time to another.</summary>
    public static List<double> Atoms(Distribution d, double from, double to)
    {
        var atoms = new List<double>();
        for (double t = d.NextAtom(Math.BitDecrement(from)); t <= to && double.IsFinite(t); t = d.NextAtom(t))
        {
            Computation.CheckCancelled();
            if (atoms.Count == MaxAtoms)
            {
                throw new StatisticsException(
                    $"This distribution has more than {Show(MaxAtoms)} separate points to go through, "
                    + "which is the limit. Use a continuous family for lives this long.");
            }

            atoms.Add(t);
        }

        return atoms;
    }

    /// <summary>Ages strictly within a gap, in geometric steps of the distance from a finite origin.</summary>
    private static IEnumerable<double> Between(double from, double to, double origin, int perGap)
    {
        bool hasLogScale = double.IsFinite(origin) && from > origin;
        double logSpan = hasLogScale ? Math.Log(to - origin) - Math.Log(from - origin) : 0;
        int steps = (int)(perGap * Math.Clamp(logSpan / Math.Log(10), 1, MaxDecades));
        for (int i = 1; i < steps; i++)
        {
            yield return logSpan > NarrowLogSpan
                ? origin + Math.Exp(Math.Log(from - origin) + (logSpan * i / steps))
                : from + ((to - from) * i / steps);
        }
    }

    private static double Inward(double end, int direction) =>
        double.IsFinite(end) ? end + (direction * Math.Max(LeastMargin, RelativeMargin * Math.Abs(end))) : end;
}
