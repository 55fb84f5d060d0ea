namespace LifeScript.Stdlib;

/// <summary>A few hundred rows that stand for a large sample, for trying many starts at little cost.</summary>
internal static class Thinning
{
    private const int RowsOfEachKind = 400;

    /// <summary>The sample itself if it is small. Neighbours in time are merged; fewer towards both ends, where a small population shows.</summary>
    public static Sample Of(Sample sample) => sample.RowCount <= 2 * RowsOfEachKind ? sample
        : new(sample.Rows.Where(row => row.Count > 0).GroupBy(row => (row.Kind, row.Entry > 0)).SelectMany(kind => Merged([.. kind])));

    private static IEnumerable<Observation> Merged(Observation[] rows)
    {
        Array.Sort(Array.ConvertAll(rows, row => row.Time), rows);
        int widest = 1 + (rows.Length / RowsOfEachKind);
        for (int first = 0, width; first < rows.Length; first += width)
        {
            width = Math.Min(widest, 1 + (Math.Min(first, rows.Length - first - 1) / 4));
            yield return rows[first + (width / 2)] with { Count = rows.Skip(first).Take(width).Sum(row => row.Count) };
        }
    }
}
