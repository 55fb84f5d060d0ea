namespace LifeScript.Stdlib;

/// <summary>
/// Where failures sit on probability paper: Johnson's ranks, adjusted for suspensions, at Benard's positions.
/// </summary>
internal static class MedianRanks
{
    // Each failure gets a time and a position, so this many take 800 MB.
    private const double MaxFailures = 5e7;

    /// <summary>Whether the sample has only failure times and suspensions, of whole units seen from age 0.</summary>
    public static bool Exist(Sample sample) =>
        sample.Plan is not { ObservesUnits: false }
        && !sample.HasEntries
        && sample.Failures <= MaxFailures
        && sample.Rows.All(row => row is { Kind: Censoring.Exact or Censoring.Right, HasWholeCount: true });

    /// <summary>
    /// Each failure's time and estimated cdf, ascending. Ties take successive ranks, before the suspensions at that
    /// time.
    /// </summary>
    public static (double[] Times, double[] Positions) Of(Sample sample)
    {
        var times = new double[(int)sample.Failures];
        var positions = new double[times.Length];
        double rank = 0;
        double atRisk = sample.Units;
        int next = 0;
        foreach (Observation row in sample.Rows.OrderBy(row => row.Lower).ThenBy(row => row.Upper))
        {
            Computation.CheckCancelled();
            double step = (sample.Units + 1 - rank) / (atRisk + 1);
            for (int unit = 0; unit < row.Count && row.Kind == Censoring.Exact; unit++, next++)
            {
                rank += step;
                times[next] = row.Lower;
                positions[next] = BenardPosition(rank, sample.Units);
            }

            atRisk -= row.Count;
        }

        return (times, positions);
    }

    private static double BenardPosition(double rank, double units) => (rank - 0.3) / (units + 0.4);
}
