namespace LifeScript.Stdlib;

/// <summary>
/// A sample's risk sets: for each distinct observed time, ascending, the units at risk (entry &lt; t ≤ time) and
/// those that failed. It keeps its rows, so any sum over a risk set can be carried from the last step back:
/// add the rows <see cref="Ending"/> at a step, and take away those <see cref="EnteringLater"/>.
/// </summary>
internal sealed class RiskSets
{
    // Rows in order of time and of entry, and where each step's own begin. In byTime a survivor stands as ~row.
    private readonly int[] byTime;
    private readonly int[] firstByTime;
    private readonly int[] byEntry;
    private readonly int[] firstByEntry;

    /// <param name="sample">Exact failures and survivors.</param>
    /// <param name="method">Who asks, for errors.</param>
    /// <param name="otherwise">What to do with rows whose failure time is not known.</param>
    public RiskSets(Sample sample, string method, string otherwise)
    {
        DataCheck.AreAges(sample, method);
        (double[] times, byTime) = InOrderOfTime(sample, method, otherwise);
        firstByTime = StartsOfTies(times.AsSpan(0, byTime.Length));
        Times = new double[firstByTime.Length - 1];
        for (int step = 0; step < Times.Length; step++)
        {
            Times[step] = times[firstByTime[step + 1] - 1];
        }

        (byEntry, firstByEntry) = sample.HasEntries ? InOrderOfEntry(sample) : ([], []);
        AtRisk = new double[Times.Length];
        Failed = new double[Times.Length];
        Count(sample);
        FewestBefore = sample.HasEntries ? LessLatecomers(sample) : AtRisk;
    }

    public double[] Times { get; }

    public double[] AtRisk { get; }

    public double[] Failed { get; }

    /// <summary>The fewest at risk since the step before, taking the <see cref="FirstEntries"/> as one.</summary>
    public double[] FewestBefore { get; }

    /// <summary>The rows whose time is this step's: its failures, and the survivors last seen then.</summary>
    public IEnumerable<int> Ending(int step)
    {
        for (int i = firstByTime[step]; i < firstByTime[step + 1]; i++)
        {
            yield return byTime[i] < 0 ? ~byTime[i] : byTime[i];
        }
    }

    /// <summary>The rows that enter observation at this step's time or after it, but before the next step's.</summary>
    public ReadOnlySpan<int> EnteringLater(int step) =>
        byEntry.Length == 0 ? [] : byEntry.AsSpan(firstByEntry[step]..firstByEntry[step + 1]);

    private static (double[] Times, int[] Rows) InOrderOfTime(Sample sample, string method, string otherwise)
    {
        var times = new double[sample.RowCount];
        var rows = new int[sample.RowCount];
        int count = 0;
        for (int i = 0; i < times.Length; i++)
        {
            Observation row = sample[i];
            if (row.Count == 0)
            {
                continue;
            }

            if (row.Kind is Censoring.Left or Censoring.Interval)
            {
                string kind = row.Kind == Censoring.Left ? "left" : "interval";
                throw new StatisticsException(
                    $"{method} needs each failure's time, but {sample.RowName(i)} is {kind}-censored. {otherwise}");
            }

            times[count] = row.Lower;
            rows[count] = row.Kind == Censoring.Exact ? i : ~i;
            count++;
        }

        Array.Resize(ref rows, count);
        Array.Sort(times, rows, 0, count);
        Computation.CheckCancelled();
        return (times, rows);
    }

    /// <summary>Where each run of equal times begins, and then where the last one ends.</summary>
    private static int[] StartsOfTies(ReadOnlySpan<double> sorted)
    {
        int distinct = 1;
        for (int i = 1; i < sorted.Length; i++)
        {
            distinct += sorted[i] > sorted[i - 1] ? 1 : 0;
        }

        var starts = new int[distinct + 1];
        for (int i = 1, step = 1; i < sorted.Length; i++)
        {
            if (sorted[i] > sorted[i - 1])
            {
                starts[step++] = i;
            }
        }

        starts[distinct] = sorted.Length;
        return starts;
    }

    private (int[] Rows, int[] Starts) InOrderOfEntry(Sample sample)
    {
        int[] rows = [.. Enumerable.Range(0, sample.RowCount).Where(i => sample[i] is { Entry: > 0, Count: > 0 })];
        double[] entries = Array.ConvertAll(rows, i => sample[i].Entry);
        Array.Sort(entries, rows);
        var starts = new int[Times.Length + 1];
        for (int step = 0, next = 0; step < Times.Length; step++)
        {
            while (next < entries.Length && entries[next] < Times[step])
            {
                next++;
            }

            starts[step] = next;
        }

        starts[^1] = rows.Length;
        return (rows, starts);
    }

    private double[] LessLatecomers(Sample sample)
    {
        double[] fewest = [.. AtRisk];
        double start = FirstEntries.End(sample.OccupiedRows());
        int step = 0;
        foreach (Observation row in byEntry.Select(i => sample[i]))
        {
            while (Times[step] < row.Entry)
            {
                step++;
            }

            bool isBetween = row.Entry > start && row.Entry < Times[step];
            fewest[step] = isBetween ? Math.Max(0, fewest[step] - row.Count) : fewest[step];
        }

        return fewest;
    }

    /// <summary>
    /// From the last time back, so that the few at risk at the end are not a difference of large sums.
    /// </summary>
    private void Count(Sample sample)
    {
        double atRisk = 0;
        for (int step = Times.Length - 1; step >= 0; step--)
        {
            for (int i = firstByTime[step + 1] - 1; i >= firstByTime[step]; i--)
            {
                bool fails = byTime[i] >= 0;
                double count = sample.CountOf(fails ? byTime[i] : ~byTime[i]);
                atRisk += count;
                Failed[step] += fails ? count : 0;
            }

            ReadOnlySpan<int> late = EnteringLater(step);
            for (int i = late.Length - 1; i >= 0; i--)
            {
                atRisk -= sample.CountOf(late[i]);
            }

            AtRisk[step] = Math.Max(atRisk, Failed[step]);
        }
    }
}
