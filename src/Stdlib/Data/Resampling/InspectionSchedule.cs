namespace LifeScript.Stdlib;

/// <summary>
/// When units were inspected, as far as their intervals show. Either they share one list of times, or each has its own,
/// which is then taken to repeat its one known interval. The times of all units together would be far finer than any
/// one unit's.
/// </summary>
internal sealed class InspectionSchedule
{
    // The list is shared if at least this share of the failures have no other unit's inspection inside their interval.
    private const double LeastShareOnList = 0.8;

    // An inspection within this share of an interval from the age 0 is at 0, but for rounding.
    private const double Rounding = 1e-9;

    // The inspections of all units together, ascending.
    private readonly double[] times;
    private readonly bool isShared;

    // The width of each interval-censored row, and the running total of those rows' units.
    private readonly double[] widths, unitsUpTo;

    public InspectionSchedule(Observation[] rows, bool survivorsWereInspected)
    {
        Observation[] foundFailed = Array.FindAll(rows, row => row.Kind is Censoring.Left or Censoring.Interval);
        Observation[] intervals = Array.FindAll(foundFailed, row => row.Kind == Censoring.Interval);
        IEnumerable<double> ends = foundFailed.SelectMany(row => (double[])[row.Lower, row.Upper]);
        times = [.. ends.Where(time => double.IsFinite(time) && time != 0).Distinct().Order()];

        double unitsOnList = foundFailed.Where(IsOnList).Sum(row => row.Count);
        isShared = intervals.Length == 0 || unitsOnList >= LeastShareOnList * foundFailed.Sum(row => row.Count);
        widths = Array.ConvertAll(intervals, row => row.Upper - row.Lower);
        unitsUpTo = RunningCounts(intervals);
        if (survivorsWereInspected)
        {
            times = [.. times.Concat(SurvivorsInspections(rows, foundFailed)).Distinct().Order()];
        }
    }

    /// <summary>The inspections of the unit in a row on either side of a time; infinite where there is none.</summary>
    public (double Before, double After) Around(double time, Observation row, RandomStream random)
    {
        bool isInterval = row.Kind == Censoring.Interval;
        if (isShared && (!isInterval || IsOnList(row)))
        {
            return AroundOnList(time);
        }

        if (row.Kind == Censoring.Left && time <= row.Upper)
        {
            return (double.NegativeInfinity, row.Upper);
        }

        double width = isInterval ? row.Upper - row.Lower : BorrowWidth(random);
        double steps = Math.Ceiling((time - row.Time) / width);
        if (steps == 0 && isInterval)
        {
            return (row.Lower, row.Upper);
        }

        double before = row.Time + ((steps - 1) * width);
        double after = row.Time + (steps * width);
        return (before > Rounding * width ? before : 0, after);
    }

    private static double[] RunningCounts(Observation[] rows)
    {
        double[] totals = Array.ConvertAll(rows, row => row.Count);
        for (int i = 1; i < totals.Length; i++)
        {
            totals[i] += totals[i - 1];
        }

        return totals;
    }

    /// <summary>The survivors' last ages, except those that would split a known interval.</summary>
    private IEnumerable<double> SurvivorsInspections(Observation[] rows, Observation[] foundFailed)
    {
        HashSet<double> upperEnds = [.. foundFailed.Select(row => row.Upper)];
        bool SplitsInterval(double time)
        {
            int next = FirstFrom(time);
            return next < times.Length && upperEnds.Contains(times[next]);
        }

        return rows.Where(row => row.Kind == Censoring.Right)
            .Select(row => row.Lower)
            .Where(time => time != 0 && !SplitsInterval(time));
    }

    private (double Before, double After) AroundOnList(double time)
    {
        int next = FirstFrom(time);
        double before = next > 0 ? times[next - 1] : double.NegativeInfinity;
        double after = next < times.Length ? times[next] : double.PositiveInfinity;
        return (before, after);
    }

    /// <summary>For a row with one end, the width of an interval-censored unit picked at random.</summary>
    private double BorrowWidth(RandomStream random)
    {
        double unit = random.NextUniform() * unitsUpTo[^1];
        return widths[Roots.FirstWhere(widths.Length - 1, i => unitsUpTo[i] > unit)];
    }

    /// <summary>The index of the first inspection at or after a time.</summary>
    private int FirstFrom(double time) => Roots.FirstWhere(times.Length, i => times[i] >= time);

    /// <summary>True where no inspection of another unit falls inside the row's interval.</summary>
    private bool IsOnList(Observation row)
    {
        int end = FirstFrom(row.Upper);
        return end == 0 || times[end - 1] <= row.Lower;
    }
}
