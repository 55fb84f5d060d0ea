namespace LifeScript.Stdlib;

/// <summary>
/// Finds the runs of neighbouring failures that most exceed what one population would give, by Kulldorff's (1997) scan
/// statistic. A narrow component has a peak on such a run, which a start that is not placed there seldom reaches.
/// </summary>
internal static class ClusterScan
{
    // The shortest run is the least that is no chance cluster. Each length is about 1.4 times the last.
    private const int ShortestRun = 5;
    private const double RunGrowth = 1.4;

    // A run of over half the failures is no cluster, and the even splits start there.
    private const double GreatestShare = 0.5;

    // The score is rough, so the highest peak may lie on any of the best few runs.
    private const int MostClusters = 6;

    /// <summary>The best runs, none of which much resembles a better one.</summary>
    public static List<FailureWindow> Of(CrudeKaplanMeier curve, Distribution single)
    {
        var chosen = new List<FailureWindow>();
        foreach ((FailureWindow window, _) in Runs(curve, single).OrderByDescending(run => run.Score))
        {
            if (!chosen.Exists(better => AreAlike(window, better)))
            {
                chosen.Add(window);
            }

            if (chosen.Count == MostClusters)
            {
                break;
            }
        }

        return chosen;
    }

    private static IEnumerable<(FailureWindow Window, double Score)> Runs(CrudeKaplanMeier curve, Distribution single)
    {
        IReadOnlyList<double> times = curve.FailureTimes;
        double[] fitted = [.. times.Select(single.Cdf)];
        for (int length = ShortestRun; length <= GreatestShare * times.Count; length = (int)(RunGrowth * length))
        {
            for (int first = 0, last = length - 1; last < times.Count; first++, last++)
            {
                double from = curve.PositionOf(first);
                double to = curve.PositionOf(last);
                double excess = (to - from) * curve.FractionFailed / (fitted[last] - fitted[first]);

                // Tied times have an infinite excess, and lead only to a spike.
                if (excess is > 1 and < double.PositiveInfinity)
                {
                    double score = (length - 1) * (Math.Log(excess) - 1 + (1 / excess));
                    yield return (new(from, to, Share: to - from), score);
                }
            }
        }
    }

    /// <summary>True where two windows have over half of the longer one in common.</summary>
    private static bool AreAlike(FailureWindow a, FailureWindow b) =>
        Math.Min(a.To, b.To) - Math.Max(a.From, b.From) > 0.5 * Math.Max(a.Share, b.Share);
}
