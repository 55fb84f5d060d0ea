namespace LifeScript.Stdlib;

/// <summary>
/// How failures came to be recorded: at their times, or between inspections. A unit's inspections never depend on its
/// new life, so what is recorded is a true sample of the likelihood that is fitted to it.
/// </summary>
internal abstract class Recording
{
    // An inspection within this share of a step from the age 0 is at 0, but for rounding.
    protected const double AtZero = 1e-9;

    /// <summary>False where the rows show only in part how units were observed, and the rest is inferred.</summary>
    public virtual bool IsKnown => true;

    /// <summary>The simplest account that explains the rows.</summary>
    /// <param name="rows">Rows with units.</param>
    /// <param name="lifeOf">The life of the units in each of them.</param>
    public static Recording Of(Observation[] rows, Func<int, Distribution> lifeOf)
    {
        if (Array.TrueForAll(rows, row => row.Kind is Censoring.Exact or Censoring.Right))
        {
            return new ExactTimes();
        }

        if (Array.TrueForAll(rows, row => row.Kind is Censoring.Left or Censoring.Right))
        {
            return new OneInspection();
        }

        return SharedInspections.Of(rows) ?? (Recording)new OwnInspections(rows, lifeOf);
    }

    /// <summary>What would have been recorded of a unit in a row, had it had this life.</summary>
    public abstract Observation Record(double life, in Observation row, CensoringTimes censoring, RandomStream random);

    /// <summary>True where the unit was seen running at the lower end of its interval, after it entered.</summary>
    protected static bool StartsAtInspection(in Observation row) =>
        row.Kind is Censoring.Interval or Censoring.Right && (row.Entry == 0 || row.Lower > row.Entry);

    /// <summary>A unit that is watched without a break until an age.</summary>
    protected static Observation Timed(double life, double end) =>
        life <= end ? Observation.Failed(life) : Observation.Running(end);

    /// <summary>A failure between two inspections, of which the first may precede the unit's entry.</summary>
    protected static Observation FoundFailed(double before, double after, in Observation row) =>
        new(row.Entry > 0 ? Math.Max(before, row.Entry) : before, after);

    /// <summary>
    /// The inspections on either side of a time, where they come at even steps from a known one. There is none at the
    /// age 0 or before it, unless that one is.
    /// </summary>
    protected static (double Before, double After) EvenlyAround(double time, double known, double step)
    {
        double steps = Math.Ceiling((time - known) / step);
        if (known <= 0)
        {
            return (known + ((steps - 1) * step), known + (steps * step));
        }

        double first = Math.Floor(AtZero - (known / step)) + 1;
        return steps <= first
            ? (double.NegativeInfinity, known + (first * step))
            : (known + ((steps - 1) * step), known + (steps * step));
    }

    private sealed class ExactTimes : Recording
    {
        public override Observation Record(
            double life, in Observation row, CensoringTimes censoring, RandomStream random) =>
            Timed(life, censoring.Draw(row, random));
    }

    /// <summary>Each unit was seen once, as failed or as running: current status data.</summary>
    private sealed class OneInspection : Recording
    {
        public override Observation Record(
            double life, in Observation row, CensoringTimes censoring, RandomStream random) =>
            life <= row.Time ? Observation.FailedBy(row.Time) : Observation.Running(row.Time);
    }
}
