namespace LifeScript.Stdlib;

/// <summary>Recognizes a test that was stopped at failures, in rows that came without a plan.</summary>
internal static class StoppingRule
{
    /// <summary>
    /// The type 2 or progressive plan under which every survivor left at a failure; null if there is none. Times that
    /// tie were rounded, and then a survivor's age can equal a failure's by chance.
    /// </summary>
    public static Plan? Of(Observation[] rows)
    {
        Observation[] survivors = Array.FindAll(rows, row => row.Kind == Censoring.Right);
        Observation[] failures = Array.FindAll(rows, row => row.Kind == Censoring.Exact);
        bool isRightCensored = survivors.Length > 0 && survivors.Length + failures.Length == rows.Length;
        double units = rows.Sum(row => row.Count);
        if (!isRightCensored || failures.Length == 0 || units > Plan.MaxUnits || rows.Any(row => row.Entry > 0))
        {
            return null;
        }

        double last = failures.Max(row => row.Time);
        if (survivors.All(row => row.Time == last))
        {
            bool isLastAlone = failures.Sum(row => row.Time == last ? row.Count : 0) == 1;
            return isLastAlone ? Plan.Type2((int)units, (int)failures.Sum(row => row.Count)) : null;
        }

        double[] times = [.. failures.Select(row => row.Time).Distinct().Order()];
        return times.Length == failures.Sum(row => row.Count) ? Progressive(times, survivors) : null;
    }

    private static Plan? Progressive(double[] failureTimes, Observation[] survivors)
    {
        var removed = new int[failureTimes.Length];
        foreach (Observation row in survivors)
        {
            int failure = Array.BinarySearch(failureTimes, row.Time);
            if (failure < 0)
            {
                return null;
            }

            removed[failure] += (int)row.Count;
        }

        return Plan.Progressive(removed);
    }
}
