namespace LifeScript.Stdlib;

/// <summary>A few hundred rows that stand for a large sample, for trying many starts at little cost.</summary>
internal static class Thinning
{
    // Each row then stands for about a quarter of a percent of its kind, which is fine enough for starting values.
    private const int RowsOfEachKind = 400;

    // Failures and survivors would keep this many rows anyway.
    private const int MostRowsLeftWhole = 2 * RowsOfEachKind;

    // A small population shows at an end, so a run grows by only one row for this many between it and the nearer end.
    private const int Taper = 4;

    /// <summary>The sample with runs of neighbours in time merged, or the sample itself if it is small.</summary>
    public static Sample Of(Sample sample)
    {
        if (sample.RowCount <= MostRowsLeftWhole)
        {
            return sample;
        }

        return new(sample.Rows
            .Where(row => row.Count > 0)
            .GroupBy(row => (row.Kind, HasEntry: row.Entry > 0))
            .SelectMany(alike => Merged([.. alike])));
    }

    /// <summary>The middle row of each run, with the count of the whole run.</summary>
    private static IEnumerable<Observation> Merged(Observation[] rows)
    {
        Array.Sort(Array.ConvertAll(rows, row => row.Time), rows);
        int longestRun = 1 + (rows.Length / RowsOfEachKind);
        int first = 0;
        while (first < rows.Length)
        {
            int toNearerEnd = Math.Min(first, rows.Length - first - 1);
            int length = Math.Min(longestRun, 1 + (toNearerEnd / Taper));
            double count = rows.Skip(first).Take(length).Sum(row => row.Count);
            yield return rows[first + (length / 2)] with { Count = count };
            first += length;
        }
    }
}
