namespace LifeScript.Stdlib;

/// <summary>What is known of a unit's life.</summary>
public enum Censoring
{
    /// <summary>It failed at a known time.</summary>
    Exact,

    /// <summary>It was still running when last seen.</summary>
    Right,

    /// <summary>It had failed by the time it was first seen.</summary>
    Left,

    /// <summary>It failed between two times.</summary>
    Interval,
}

/// <summary>One row of a sample: units whose lives ended in (Lower, Upper].</summary>
/// <param name="Lower">Equal to <paramref name="Upper"/> for an exact failure; −∞ where left-censored.</param>
/// <param name="Upper">+∞ for a unit still running.</param>
/// <param name="Count">How many units the row stands for.</param>
/// <param name="Entry">The age at which observation began; 0 where it began at the start of life.</param>
public readonly record struct Observation(double Lower, double Upper, double Count = 1, double Entry = 0)
{
    /// <summary>The kind of row. An interval that starts at 0 is left-censored.</summary>
    public Censoring Kind => (Lower, Upper) switch
    {
        _ when Lower == Upper => Censoring.Exact,
        (_, double.PositiveInfinity) => Censoring.Right,
        (0 or double.NegativeInfinity, _) => Censoring.Left,
        _ => Censoring.Interval,
    };

    /// <summary>The last finite time of the row.</summary>
    public double Time => double.IsPositiveInfinity(Upper) ? Lower : Upper;

    /// <summary>True where the row stands for a whole number of units.</summary>
    internal bool HasWholeCount => Count == Math.Floor(Count);

    /// <summary>Units that failed at this time.</summary>
    public static Observation Failed(double time, double count = 1) => new(time, time, count);

    /// <summary>Units still running at this time.</summary>
    public static Observation Running(double time, double count = 1) => new(time, double.PositiveInfinity, count);

    /// <summary>Units that had failed by this time.</summary>
    public static Observation FailedBy(double time, double count = 1) => new(double.NegativeInfinity, time, count);

    /// <summary>Why the row cannot be, in words that follow its name; null if it is sound.</summary>
    internal string? Fault()
    {
        if (double.IsNaN(Lower) || double.IsNaN(Upper) || !double.IsFinite(Time))
        {
            return "has no finite time. Give it one, or mark a survivor as censored at its last known age";
        }

        if (Lower > Upper)
        {
            return $"starts at {Show(Lower)}, after its end at {Show(Upper)}. Swap the two";
        }

        if (!(Count >= 0 && double.IsFinite(Count)))
        {
            return $"has a count of {Show(Count)}. A count is 0 or more";
        }

        if (!(Entry >= 0 && double.IsFinite(Entry)))
        {
            return $"has an entry time of {Show(Entry)}. An entry time is an age, 0 or more";
        }

        // A unit may enter at the very age at which it is last seen running, but not at one by which it has failed.
        bool wasSeenRunning = Kind is Censoring.Right or Censoring.Interval;
        bool entersTooLate = wasSeenRunning ? Entry > Lower : Entry >= Upper;
        if (Entry > 0 && entersTooLate)
        {
            double time = wasSeenRunning ? Lower : Upper;
            return $"enters observation at {Show(Entry)}, which is not before its time of {Show(time)}. "
                + "Both are ages, and entry comes first";
        }

        return null;
    }
}
