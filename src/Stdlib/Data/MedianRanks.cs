namespace LifeScript.Stdlib;

/// <summary>Where failures sit on probability paper: Johnson's ranks, adjusted for suspensions, at Benard's positions.</summary>
internal static class MedianRanks
{
    private const double MaxFailures = 5e7;

    /// <summary>Whether the sample has only exact failures and suspensions, in whole units observed from age 0.</summary>
    public static bool Exist(Sample sample) =>
        sample.Plan is not { ObservesUnits: false } && !sample.HasEntries && sample.Failures <= MaxFailures
        && sample.Rows.All(row => row.Kind is Censoring.Exact or Censoring.Right && row.Count == Math.Floor(row.Count));

    /// <summary>Each failure's time and estimated cdf, ascending. Ties take successive ranks, before the suspensions at that time.</summary>
    public static (double[] Times, double[] Positions) Of(Sample sample)
    {
        var times = new double[(int)sample.Failures];
        var positions = new double[times.Length];
        double rank = 0, atRisk = sample.Units;
        int next = 0;
        foreach (Observation row in sample.Rows.OrderBy(row => row.Lower).ThenBy(row => row.Upper))
        {
            Computation.CheckCancelled();
            double step = (sample.Units + 1 - rank) / (atRisk + 1);
            for (int unit = 0; unit < row.Count && row.Kind == Censoring.Exact; unit++, next++)
            {
                rank += step;
                (times[next], positions[next]) = (row.Lower, (rank - 0.3) / (sample.Units + 0.4));
            }

            atRisk -= row.Count;
        }

        return (times, positions);
    }
}
