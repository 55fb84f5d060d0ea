namespace LifeScript.Stdlib;

/// <summary>
/// Starting values for a mixture or competing risks. Each gives every component a window of the failures.
/// They depend on the data alone, so a fit is the same whatever the caller's seed.
/// </summary>
internal static class MultistartPoints
{
    // Each pair of components can be confused in ways of its own, so the random starts grow with the pairs.
    private const int RandomStartsPerPair = 20;

    // Random cuts fall from 2% to 98%, so that the first and last windows are not empty.
    private const double LeastCut = 0.02;
    private const double CutRange = 0.96;

    // A cluster is sought in this many steps, each at most a sixth of the smallest cluster's width.
    private const int ClusterSteps = 100;

    // The earlier component's share where there are two: from an even split to a few early or late failures.
    private static readonly double[] EarlyShares = [0.5, 0.25, 0.75, 0.1, 0.9, 0.03, 0.97];

    // The sizes of a narrow population inside a wide one, which random windows find only by luck.
    private static readonly double[] ClusterShares = [0.06, 0.12, 0.25];

    public static IEnumerable<double[]> Of(MultimodalLikelihood likelihood) =>
        Systematic(likelihood).Concat(AtRandom(likelihood));

    /// <summary>Each distinct component in turn on each run of failures that one population does not explain.</summary>
    public static IEnumerable<(double[] Start, int Narrow)> OnClusters(
        MultimodalLikelihood likelihood, Distribution single)
    {
        int count = likelihood.PartCount;
        foreach (FailureWindow cluster in ClusterScan.Of(likelihood.CrudeCurve, single))
        {
            FailureWindow[] windows = WithCluster(count, cluster);
            for (int shift = 0; shift < Rotations(likelihood); shift++)
            {
                yield return (Rotated(likelihood, windows, shift), Narrow: (count - shift) % count);
            }
        }
    }

    /// <summary>Components one after another in time; then one of them on a cluster of failures.</summary>
    private static IEnumerable<double[]> Systematic(MultimodalLikelihood likelihood)
    {
        int count = likelihood.PartCount;
        IEnumerable<FailureWindow[]> layouts = EarlyShares
            .Select(share => Consecutive(count, share))
            .Concat(ClusterShares.Select(share => WithCluster(count, TightestCluster(share, likelihood.CrudeCurve))));
        IEnumerable<int> shifts = Enumerable.Range(0, Rotations(likelihood));
        return layouts.SelectMany(windows => shifts.Select(shift => Rotated(likelihood, windows, shift)));
    }

    /// <summary>Unless the components are interchangeable, each takes each window in turn.</summary>
    private static int Rotations(MultimodalLikelihood likelihood) =>
        likelihood.DistinctComponents.Count() == 1 && likelihood.ComponentsCanVanish ? 1 : likelihood.PartCount;

    /// <summary>The survivors go with the component that takes the last window.</summary>
    private static double[] Rotated(MultimodalLikelihood likelihood, FailureWindow[] windows, int shift) =>
        likelihood.StartAt([.. windows[shift..], .. windows[..shift]], withSurvivors: windows.Length - 1 - shift);

    /// <summary>Windows of random widths. In every other start they overlap, and one spans all the failures.</summary>
    private static IEnumerable<double[]> AtRandom(MultimodalLikelihood likelihood)
    {
        int count = likelihood.PartCount;
        int pairs = count * (count - 1) / 2;
        var random = new RandomStream(seed: 1);
        double RandomCut() => LeastCut + (CutRange * random.NextUniform());

        for (int start = 0; start < RandomStartsPerPair * pairs; start++)
        {
            FailureWindow[] windows = Partition([.. Enumerable.Range(1, count - 1).Select(_ => RandomCut())]);
            if (start % 2 == 0)
            {
                FailureWindow wide = windows[0] with { From = 0, To = 1 };
                windows = [wide, .. windows.Skip(1).Select(window => MovedAtRandom(window, random))];
            }

            FailureWindow[] shuffled = [.. windows.OrderBy(_ => random.NextUniform())];
            yield return likelihood.StartAt(shuffled, withSurvivors: random.NextIndex(count));
        }
    }

    /// <summary>Even cuts, raised to the power that takes the middle to <paramref name="earlyShare"/>.</summary>
    private static FailureWindow[] Consecutive(int count, double earlyShare)
    {
        double power = -Math.Log2(earlyShare);
        return Partition(Enumerable.Range(1, count - 1).Select(k => Math.Pow((double)k / count, power)));
    }

    /// <summary>The first component on a cluster, and the others evenly over all the failures.</summary>
    private static FailureWindow[] WithCluster(int count, FailureWindow cluster)
    {
        FailureWindow[] others = Partition(Enumerable.Range(1, count - 2).Select(k => k / (count - 1.0)));
        return [cluster, .. others.Select(window => window with { Share = window.Share * (1 - cluster.Share) })];
    }

    /// <summary>The window of this share in which failures are densest, relative to its surroundings.</summary>
    private static FailureWindow TightestCluster(double share, CrudeKaplanMeier curve)
    {
        double Spacing(double from, double to) => (curve.TimeAt(to) - curve.TimeAt(from)) / (to - from);
        double RelativeDensity(FailureWindow window)
        {
            double inside = Spacing(window.From, window.To);
            double around = Spacing(Math.Max(0, window.From - share), Math.Min(1, window.To + share));
            return inside > 0 ? around / inside : 0;
        }

        return Enumerable.Range(0, ClusterSteps + 1)
            .Select(step => (1 - share) * step / ClusterSteps)
            .Select(from => new FailureWindow(from, from + share, share))
            .MaxBy(RelativeDensity);
    }

    private static FailureWindow[] Partition(IEnumerable<double> cuts)
    {
        double[] edges = [0, .. cuts.Order(), 1];
        return [.. edges.Zip(edges.Skip(1), (from, to) => new FailureWindow(from, to, to - from))];
    }

    private static FailureWindow MovedAtRandom(FailureWindow window, RandomStream random)
    {
        double from = random.NextUniform() * (1 - window.Share);
        return window with { From = from, To = from + window.Share };
    }
}
