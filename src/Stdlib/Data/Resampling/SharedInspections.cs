namespace LifeScript.Stdlib;

/// <summary>
/// One list of inspections for all units. Between each two, a share of the failures may be timed all the same: a few
/// throughout, all the early ones, or all beyond a limit of detection.
/// </summary>
internal sealed class SharedInspections : Recording
{
    // Times that differ by less than this share are one inspection, reached by different arithmetic.
    private const double Tie = 1e-9;

    // Period i ends at times[i], and the last period has no end.
    private readonly double[] times;
    private readonly Period[] periods;

    private SharedInspections(double[] times, Observation[] rows)
    {
        this.times = times;
        var found = new double[times.Length + 1];
        var timed = new double[times.Length + 1];
        foreach (Observation row in rows.Where(row => row.Kind != Censoring.Right))
        {
            // A failure timed at an inspection opens the next period, as the first one above a limit of detection does.
            bool isTimed = row.Kind == Censoring.Exact;
            (isTimed ? timed : found)[isTimed ? FirstAfter(times, row.Time) : FirstFrom(times, row.Time)] += row.Count;
        }

        // A period without failures is taken to be like the one before it, or at the start like the first with any.
        double TimedShare(int i) => timed[i] / (timed[i] + found[i]);
        double Width(int i) => times[i] - (i > 0 ? times[i - 1] : 0);
        double share = TimedShare(Enumerable.Range(0, found.Length).First(i => timed[i] + found[i] > 0));
        double width = Width(Array.FindIndex(found, count => count > 0));
        periods = new Period[found.Length];
        for (int i = 0; i < periods.Length; i++)
        {
            share = timed[i] + found[i] > 0 ? TimedShare(i) : share;
            width = found[i] > 0 ? Width(i) : width;
            periods[i] = new(share, found[i] > 0 || !(width > 0) ? null : width);
        }
    }

    /// <summary>Where only some failures of a period are timed, the data show how many but not by what rule.</summary>
    public override bool IsKnown => Array.TrueForAll(periods, period => period.TimedShare is 0 or 1);

    /// <summary>Null where some unit was seen at an age inside another's interval.</summary>
    public static SharedInspections? Of(Observation[] rows)
    {
        Observation[] found = Array.FindAll(rows, row => row.Kind is Censoring.Left or Censoring.Interval);
        IEnumerable<double> starts = found.Where(row => StartsAtInspection(row)).Select(row => row.Lower);
        double[] times = Distinct(found.Select(row => row.Upper).Concat(starts));
        IEnumerable<Observation> survivors = rows.Where(row => row.Kind == Censoring.Right && row.Lower != row.Entry);
        double[] seenAt = Distinct(times.Concat(survivors.Select(row => row.Lower)));
        bool HoldsNone(Observation row)
        {
            bool hasStart = row.Kind == Censoring.Interval || row.Entry > 0;
            double start = row.Kind == Censoring.Interval ? row.Lower : row.Entry;
            return FirstFrom(seenAt, row.Upper) == (hasStart ? FirstAfter(seenAt, start) : 0);
        }

        return Array.TrueForAll(found, HoldsNone) ? new(times, rows) : null;
    }

    public override Observation Record(double life, in Observation row, CensoringTimes censoring, RandomStream random)
    {
        double end = censoring.Draw(row, random);
        if (life > end)
        {
            return Observation.Running(end);
        }

        int i = Roots.FirstAtLeast(times, life);
        (double timedShare, double? step) = periods[i];
        if (timedShare == 1 || (timedShare > 0 && random.NextUniform() < timedShare))
        {
            return Observation.Failed(life);
        }

        double before = i > 0 ? times[i - 1] : double.NegativeInfinity;
        double after = Math.Min(end, i < times.Length ? times[i] : double.PositiveInfinity);
        if (step is { } width)
        {
            (double from, double to) = EvenlyAround(life, known: times[Math.Max(0, i - 1)], width);
            before = Math.Max(before, from);
            after = to + (Tie * width) < after ? to : after;
        }

        return FoundFailed(before, after, row);
    }

    private static double[] Distinct(IEnumerable<double> ages)
    {
        double[] sorted = Descriptive.Sorted(ages);
        return [.. sorted.Where((age, i) => i == 0 || age - sorted[i - 1] > Tie * Math.Abs(age))];
    }

    private static int FirstFrom(double[] ages, double age) => Roots.FirstAtLeast(ages, age - (Tie * Math.Abs(age)));

    private static int FirstAfter(double[] ages, double age) =>
        Roots.FirstAtLeast(ages, Math.BitIncrement(age + (Tie * Math.Abs(age))));

    /// <param name="TimedShare">The share of its failures that have exact times.</param>
    /// <param name="Step">
    /// Where no failure was found by inspection, the period may hide more inspections. They are taken to be this far
    /// apart, as the last known ones were.
    /// </param>
    private readonly record struct Period(double TimedShare, double? Step);
}
