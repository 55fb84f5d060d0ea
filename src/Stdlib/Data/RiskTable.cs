namespace LifeScript.Stdlib;

/// <summary>For each distinct observed time, ascending: the units at risk (entry &lt; t ≤ time) and those that failed.</summary>
internal sealed record RiskTable(double[] Times, double[] AtRisk, double[] Failed)
{
    /// <param name="sample">Exact failures and survivors.</param>
    /// <param name="method">Who asks, for errors.</param>
    /// <param name="otherwise">What to do with rows whose failure time is not known.</param>
    public static RiskTable Of(Sample sample, string method, string otherwise)
    {
        CheckAges(sample, method);
        (double[] times, double[] signedCounts) = (new double[sample.RowCount], new double[sample.RowCount]);
        int rows = 0;
        for (int i = 0; i < times.Length; i++)
        {
            if (sample[i] is { Count: > 0 } row)
            {
                (times[rows], signedCounts[rows]) = row.Kind switch
                {
                    Censoring.Exact => (row.Lower, row.Count),
                    Censoring.Right => (row.Lower, -row.Count),
                    _ => throw new StatisticsException(
                        $"{method} needs each failure's time, but {sample.RowName(i)} is {(row.Kind == Censoring.Left ? "left" : "interval")}-censored. {otherwise}"),
                };
                rows++;
            }
        }

        Array.Sort(times, signedCounts, 0, rows);
        Computation.CheckCancelled();
        (double[] entries, double[] entering) = LateEntries(sample);
        int distinct = 1;
        for (int i = 1; i < rows; i++)
        {
            distinct += times[i] > times[i - 1] ? 1 : 0;
        }

        // From the last time back, so that the few at risk at the end are not a difference of large sums.
        var table = new RiskTable(new double[distinct], new double[distinct], new double[distinct]);
        double atRisk = 0;
        for (int i = rows - 1, late = entries.Length - 1, step = distinct - 1; step >= 0; step--)
        {
            double time = table.Times[step] = times[i];
            for (; i >= 0 && times[i] == time; i--)
            {
                atRisk += Math.Abs(signedCounts[i]);
                table.Failed[step] += Math.Max(0, signedCounts[i]);
            }

            for (; late >= 0 && entries[late] >= time; late--)
            {
                atRisk -= entering[late];
            }

            table.AtRisk[step] = Math.Max(atRisk, table.Failed[step]);
        }

        return table;
    }

    /// <summary>Refuses what is not a set of units' ages.</summary>
    public static void CheckAges(Sample sample, string method)
    {
        sample.RequireUnits(method);
        for (int i = 0; i < sample.RowCount; i++)
        {
            Observation row = sample[i];
            if (row.Count > 0 && (row.Kind == Censoring.Left ? row.Upper : row.Lower) is < 0 and var least)
            {
                throw new StatisticsException(
                    $"{sample.RowName(i)} is negative ({Show(least)}), and {method} takes ages. Correct it, or fit a family on the whole line, such as Normal.");
            }
        }
    }

    /// <summary>The entry times above 0, ascending, and the units that enter at each.</summary>
    public static (double[] Times, double[] Counts) LateEntries(Sample sample)
    {
        Observation[] late = sample.HasEntries ? [.. sample.Rows.Where(row => row.Entry > 0 && row.Count > 0)] : [];
        (double[] times, double[] counts) = (Array.ConvertAll(late, row => row.Entry), Array.ConvertAll(late, row => row.Count));
        Array.Sort(times, counts);
        return (times, counts);
    }
}
