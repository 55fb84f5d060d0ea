namespace LifeScript.Stdlib;

/// <summary>
/// A fleet with its survivors gathered into classes of age. It is nearly the same design, and far cheaper to simulate.
/// </summary>
internal static class SurvivorClasses
{
    // Each holds a hundredth of the survivors. That changes a design's information by well under 1%.
    private const int Classes = 100;

    /// <summary>True for many survivors, in a sample that has no plan, entry time or inspection.</summary>
    public static bool AreWorthwhile(Sample sample) =>
        sample is { Plan: null, RowCount: > 2 * Classes, HasEntries: false }
        && sample.Rows.All(row => row.Kind is Censoring.Exact or Censoring.Right)
        && sample.Rows.Count(row => row.Kind == Censoring.Right) > 2 * Classes;

    /// <summary>Each class has the age of its middle row. A sample that would gain nothing stays as it is.</summary>
    public static Sample Of(Sample sample)
    {
        if (!AreWorthwhile(sample))
        {
            return sample;
        }

        Observation[] survivors = [.. sample.Rows.Where(row => row.Kind == Censoring.Right).OrderBy(row => row.Time)];
        List<Observation> rows = [.. sample.Rows.Where(row => row.Kind == Censoring.Exact)];
        double size = (sample.Units - sample.Failures) / Classes;
        for (int first = 0, end = 0; first < survivors.Length; first = end)
        {
            double count = survivors[end++].Count;
            while (end < survivors.Length && count + survivors[end].Count <= size)
            {
                count += survivors[end++].Count;
            }

            rows.Add(survivors[(first + end) / 2] with { Count = count });
        }

        return new(rows);
    }
}
