using System.Runtime.CompilerServices;

namespace LifeScript.Stdlib;

/// <summary>
/// How field data came to be censored, as far as their rows show, so that simulated lives can be censored alike.
/// A survivor keeps its own last age; a failure's is drawn from the censoring times beyond it (Davison and Hinkley, 1997, 3.5).
/// </summary>
internal sealed class CensoringPattern
{
    private static readonly ConditionalWeakTable<Sample, CensoringPattern> Known = [];

    private readonly double[] stops, stillWatched;
    private readonly InspectionSchedule schedule;
    private readonly bool inspectedOnce, neverTimed;
    private readonly double detectionLimit = double.NegativeInfinity;

    private CensoringPattern(Sample sample)
    {
        Observation[] rows = [.. sample.Rows.Where(row => row.Count > 0).OrderBy(LastSeen).ThenBy(row => row.Kind == Censoring.Right)];
        neverTimed = rows.All(row => row.Kind != Censoring.Exact);
        inspectedOnce = neverTimed && rows.All(row => row.Kind != Censoring.Interval);
        schedule = new(rows, survivorsWereInspected: neverTimed);
        if (!neverTimed && rows.Any(row => row.Kind == Censoring.Left))
        {
            double limit = rows.Where(row => row.Kind == Censoring.Left).Max(row => row.Upper);
            detectionLimit = rows.All(row => row.Kind != Censoring.Exact || row.Lower >= limit) ? limit : detectionLimit;
        }

        // Kaplan-Meier with the roles exchanged: the chance that a unit is still watched after each censoring time.
        var watched = new List<(double Time, double Chance)>();
        Observation[] entering = [.. rows.OrderBy(row => row.Entry)];
        double atRisk = 0, chance = 1;
        int entered = 0;
        foreach (Observation row in rows)
        {
            for (; entered < entering.Length && (entering[entered].Entry == 0 || entering[entered].Entry <= LastSeen(row)); entered++)
            {
                atRisk += entering[entered].Count;
            }

            if (row.Kind == Censoring.Right)
            {
                watched.Add((row.Lower, chance *= Math.Max(1e-12, 1 - (row.Count / atRisk))));
            }

            atRisk -= row.Count;
        }

        (stops, stillWatched) = ([.. watched.Select(stop => stop.Time)], [.. watched.Select(stop => stop.Chance)]);
    }

    public static CensoringPattern Of(Sample sample) => Known.GetValue(sample, key => new(key));

    /// <summary>What would have been recorded of the unit in <paramref name="row"/>, had its life been <paramref name="life"/>.</summary>
    public Observation Observe(double life, Observation row, RandomStream random)
    {
        if (inspectedOnce)
        {
            return life <= row.Time ? Observation.FailedBy(row.Time) : Observation.Running(row.Time);
        }

        double stop = row.Kind == Censoring.Right ? row.Lower : DrawStop(row.Upper, random);
        if (life > stop || double.IsInfinity(life))
        {
            return Observation.Running(double.IsFinite(stop) ? stop : row.Time);
        }

        if (life <= detectionLimit && detectionLimit > row.Entry)
        {
            return Observation.FailedBy(detectionLimit);
        }

        if (!neverTimed && (row.Kind is Censoring.Exact or Censoring.Right || (row.Kind == Censoring.Left && double.IsFinite(detectionLimit))))
        {
            return Observation.Failed(life);
        }

        (double before, double after) = schedule.Around(life, row, random);
        return new(Math.Max(before, row.Entry), double.IsFinite(after) ? Math.Min(after, stop) : after);
    }

    private static double LastSeen(Observation row) => row.Time;

    private double DrawStop(double after, RandomStream random)
    {
        int first = Roots.FirstWhere(stops.Length, i => stops[i] >= after);
        double level = (first > 0 ? stillWatched[first - 1] : 1) * random.NextUniform();
        int stop = Roots.FirstWhere(stops.Length, i => i >= first && stillWatched[i] <= level);
        return stop < stops.Length ? stops[stop] : double.PositiveInfinity;
    }
}
