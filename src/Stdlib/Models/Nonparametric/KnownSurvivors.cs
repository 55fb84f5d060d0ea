namespace LifeScript.Stdlib;

/// <summary>How many units of a sample were seen to outlive each age, under any censoring.</summary>
internal sealed class KnownSurvivors
{
    // Where the count changes, ascending, and the count just before.
    private readonly Exit[] exits;
    private readonly double[] before;

    public KnownSurvivors(Sample sample)
    {
        Observation[] rows = sample.OccupiedRows();
        Observation[] byEntry = [.. rows.Where(row => row.Entry > 0).OrderByDescending(row => row.Entry)];

        // The count is low just before an entry, so each after the first few is marked as an exit of no units.
        double start = FirstEntries.End(rows);
        IEnumerable<Observation> marks =
            byEntry.Where(row => row.Entry > start).Select(row => Observation.Failed(row.Entry, count: 0));
        IGrouping<double, Observation>[] leaving =
            [.. rows.Concat(marks).GroupBy(row => ExitOf(row).Time).OrderBy(each => each.Key)];
        exits = Array.ConvertAll(leaving, each => ExitOf(each.First()));
        before = new double[exits.Length];
        double count = 0;
        for (int i = exits.Length - 1, late = 0; i >= 0; i--)
        {
            count += leaving[i].Sum(row => row.Count);
            for (; late < byEntry.Length && byEntry[late].Entry >= exits[i].Time; late++)
            {
                count -= byEntry[late].Count;
            }

            before[i] = count;
        }
    }

    /// <summary>
    /// The curve that one failure after an age would give, were it to come where the fewest are known to survive: its
    /// cumulative hazard is 1 over their number. It falls to 0 where the data end.
    /// </summary>
    public StepCurve OneFailureAfter(double age)
    {
        Exit from = age < exits[^1].Seen ? new Exit(age, Math.BitIncrement(age)) : exits[^1];
        List<Exit> steps = [];
        List<double> logLevels = [];
        double fewest = double.PositiveInfinity;
        for (int i = Roots.FirstWhere(exits.Length, each => exits[each].Time > from.Time); fewest > 0; i++)
        {
            double count = i < exits.Length ? Math.Max(0, before[i]) : 0;
            if (count < fewest)
            {
                fewest = count;
                steps.Add(from);
                logLevels.Add(-1 / fewest);
            }

            from = i < exits.Length ? exits[i] : from;
        }

        double[] times = [.. steps.Select(step => step.Time)];
        return new("Unseen", times, [.. logLevels], times[^1]) { Starts = [.. steps.Select(step => step.Seen)] };
    }

    private static Exit ExitOf(Observation row)
    {
        double seen = Math.Max(row.Entry, row.Lower);
        return new(seen, row.Kind == Censoring.Exact ? seen : Math.BitIncrement(seen));
    }

    /// <summary>The age at which a unit was last seen, and the first that it is not known to have outlived.</summary>
    private readonly record struct Exit(double Seen, double Time);
}
