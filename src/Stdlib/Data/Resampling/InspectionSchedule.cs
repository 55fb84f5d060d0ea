namespace LifeScript.Stdlib;

/// <summary>
/// When units were inspected, as far as their intervals show. Either they share one list of times, or each has its own,
/// which is then taken to repeat its one known interval. The times of all units together would be far finer than any one's.
/// </summary>
internal sealed class InspectionSchedule
{
    // The list is shared if at least this share of the failures have no other unit's inspection inside their interval.
    private const double MostOnList = 0.8;

    private readonly double[] list, widths, unitsUpTo;
    private readonly bool isShared;

    public InspectionSchedule(Observation[] rows, bool survivorsWereInspected)
    {
        Observation[] found = Array.FindAll(rows, row => row.Kind is Censoring.Left or Censoring.Interval), between = Array.FindAll(found, row => row.Kind == Censoring.Interval);
        list = [.. found.SelectMany(row => (double[])[row.Lower, row.Upper]).Where(time => double.IsFinite(time) && time != 0).Distinct().Order()];
        isShared = between.Length == 0 || found.Where(IsOnList).Sum(row => row.Count) >= MostOnList * found.Sum(row => row.Count);
        widths = Array.ConvertAll(between, row => row.Upper - row.Lower);
        double units = 0;
        unitsUpTo = Array.ConvertAll(between, row => units += row.Count);

        // A survivor's last age adds to the list only where it would not split a known interval.
        HashSet<double> ends = [.. found.Select(row => row.Upper)];
        IEnumerable<double> lastSeen = rows.Where(row => survivorsWereInspected && row.Kind == Censoring.Right && row.Lower != 0).Select(row => row.Lower);
        list = [.. list.Concat(lastSeen.Where(time => Next(time) is var next && (next == list.Length || !ends.Contains(list[next])))).Distinct().Order()];
    }

    /// <summary>The inspections of the unit in <paramref name="row"/> on either side of a time; infinite where there is none.</summary>
    public (double Before, double After) Around(double time, Observation row, RandomStream random)
    {
        if (isShared && (row.Kind != Censoring.Interval || IsOnList(row)))
        {
            int next = Next(time);
            return (next > 0 ? list[next - 1] : double.NegativeInfinity, next < list.Length ? list[next] : double.PositiveInfinity);
        }

        if (row.Kind == Censoring.Left && time <= row.Upper)
        {
            return (double.NegativeInfinity, row.Upper);
        }

        // A row with one end borrows another's width.
        double unit = row.Kind == Censoring.Interval ? 0 : random.NextUniform() * unitsUpTo[^1];
        double width = row.Kind == Censoring.Interval ? row.Upper - row.Lower : widths[Roots.FirstWhere(widths.Length - 1, i => unitsUpTo[i] > unit)];
        double steps = Math.Ceiling((time - row.Time) / width), before = row.Time + ((steps - 1) * width);
        return steps == 0 && row.Kind == Censoring.Interval ? (row.Lower, row.Upper) : (before > 1e-9 * width ? before : 0, row.Time + (steps * width));
    }

    private int Next(double time) => Roots.FirstWhere(list.Length, i => list[i] >= time);

    private bool IsOnList(Observation row) => Next(row.Upper) is var at && (at == 0 || list[at - 1] <= row.Lower);
}
