namespace LifeScript.Stdlib;

/// <summary>
/// Under late entry the first unit is alone for a moment. Were that counted as the fewest at risk, no such sample would
/// bound its curve. So those that enter soon after it count as watched from the start.
/// </summary>
internal static class FirstEntries
{
    private const double ShareOfSpan = 0.05;

    /// <summary>The age up to which entries count so, among rows with units.</summary>
    public static double End(Observation[] rows)
    {
        double first = rows.Min(row => row.Entry);
        return first + (ShareOfSpan * (rows.Max(row => row.Time) - first));
    }

    /// <summary>The assumption, where it at least doubles the units at the start; else null.</summary>
    public static string? Caution(Sample sample)
    {
        if (!sample.HasEntries)
        {
            return null;
        }

        Observation[] rows = sample.OccupiedRows();
        double end = End(rows);
        Observation[] early = Array.FindAll(rows, row => row.Entry <= end);
        double first = early.Min(row => row.Entry);
        double atFirst = early.Where(row => row.Entry == first).Sum(row => row.Count);
        return early.Sum(row => row.Count) < 2 * atFirst
            ? null
            : $"Few units were watched before age {Show(end, 3)}, and the limits assume no burst of failures by then. "
                + "The residual life of units that have reached that age needs no such assumption.";
    }
}
