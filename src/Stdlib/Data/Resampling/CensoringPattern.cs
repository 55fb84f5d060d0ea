using System.Runtime.CompilerServices;

namespace LifeScript.Stdlib;

/// <summary>
/// How field data came to be censored, as far as their rows show, so that simulated lives can be censored alike.
/// A survivor keeps its own last age; a failure's is drawn from the censoring times beyond it
/// (Davison and Hinkley, 1997, 3.5).
/// </summary>
internal sealed class CensoringPattern
{
    // Where a whole risk set is censored, the curve stays above 0, so that units that enter later can still use it.
    private const double LeastShareWatched = 1e-12;

    private static readonly ConditionalWeakTable<Sample, CensoringPattern> Known = [];

    private readonly CensoringStep[] steps;
    private readonly InspectionSchedule schedule;

    // No failure has an exact time.
    private readonly bool neverTimed;

    // Each unit was seen once, as failed or as running.
    private readonly bool isCurrentStatus;

    // The time up to which failures are left-censored, where all later ones are timed; −∞ if there is none.
    private readonly double detectionLimit;

    private CensoringPattern(Sample sample)
    {
        // At equal times, failures come before survivors.
        Observation[] rows =
        [
            .. sample.Rows
                .Where(row => row.Count > 0)
                .OrderBy(row => row.Time)
                .ThenBy(row => row.Kind == Censoring.Right),
        ];
        neverTimed = rows.All(row => row.Kind != Censoring.Exact);
        isCurrentStatus = neverTimed && rows.All(row => row.Kind != Censoring.Interval);
        schedule = new(rows, survivorsWereInspected: neverTimed);
        detectionLimit = neverTimed ? double.NegativeInfinity : DetectionLimit(rows);
        steps = ReverseKaplanMeier(rows);
    }

    public static CensoringPattern Of(Sample sample) => Known.GetValue(sample, key => new(key));

    /// <summary>What would have been recorded of the unit in a row, had it had this life.</summary>
    public Observation Observe(double life, Observation row, RandomStream random)
    {
        if (isCurrentStatus)
        {
            return life <= row.Time ? Observation.FailedBy(row.Time) : Observation.Running(row.Time);
        }

        double censoredAt = row.Kind == Censoring.Right ? row.Lower : DrawCensoringTime(row.Upper, random);
        if (life > censoredAt || double.IsInfinity(life))
        {
            return Observation.Running(double.IsFinite(censoredAt) ? censoredAt : row.Time);
        }

        if (life <= detectionLimit && detectionLimit > row.Entry)
        {
            return Observation.FailedBy(detectionLimit);
        }

        if (WouldBeTimed(row))
        {
            return Observation.Failed(life);
        }

        (double before, double after) = schedule.Around(life, row, random);
        return new(Math.Max(before, row.Entry), double.IsFinite(after) ? Math.Min(after, censoredAt) : after);
    }

    private static double DetectionLimit(Observation[] rows)
    {
        double limit = rows.Where(row => row.Kind == Censoring.Left)
            .Select(row => row.Upper)
            .DefaultIfEmpty(double.NegativeInfinity)
            .Max();
        bool noneTimedEarlier = rows.All(row => row.Kind != Censoring.Exact || row.Lower >= limit);
        return noneTimedEarlier ? limit : double.NegativeInfinity;
    }

    /// <summary>Kaplan-Meier with the roles of failure and censoring exchanged, over rows in order of time.</summary>
    private static CensoringStep[] ReverseKaplanMeier(Observation[] rows)
    {
        var steps = new List<CensoringStep>();
        var toEnter = new Queue<Observation>(rows.OrderBy(row => row.Entry));
        double atRisk = 0;
        double stillWatched = 1;
        foreach (Observation row in rows)
        {
            while (toEnter.TryPeek(out Observation next) && (next.Entry == 0 || next.Entry <= row.Time))
            {
                atRisk += toEnter.Dequeue().Count;
            }

            if (row.Kind == Censoring.Right)
            {
                stillWatched *= Math.Max(LeastShareWatched, 1 - (row.Count / atRisk));
                steps.Add(new(row.Lower, stillWatched));
            }

            atRisk -= row.Count;
        }

        return [.. steps];
    }

    private bool WouldBeTimed(Observation row) => row.Kind switch
    {
        Censoring.Exact or Censoring.Right => !neverTimed,
        Censoring.Left => double.IsFinite(detectionLimit),
        _ => false,
    };

    /// <summary>For a unit known to have been watched until a time; infinite if it is never censored.</summary>
    private double DrawCensoringTime(double watchedUntil, RandomStream random)
    {
        int first = Roots.FirstWhere(steps.Length, i => steps[i].Time >= watchedUntil);
        double level = (first > 0 ? steps[first - 1].StillWatched : 1) * random.NextUniform();
        int drawn = Roots.FirstWhere(steps.Length, i => i >= first && steps[i].StillWatched <= level);
        return drawn < steps.Length ? steps[drawn].Time : double.PositiveInfinity;
    }

    /// <summary>A censoring time, and the chance that a unit is still watched after it.</summary>
    private readonly record struct CensoringStep(double Time, double StillWatched);
}
