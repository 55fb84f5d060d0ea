namespace LifeScript.Stdlib;

/// <summary>Only the last r of n failures are timed; the others came before the first of those.</summary>
internal sealed class LeftCensoredPlan(int n, int r) : Plan(n)
{
    private readonly int timed = CheckFailures(n, r);

    public override int? Failures => timed;

    public override Sample Draw(Distribution life, RandomStream random)
    {
        ArgumentNullException.ThrowIfNull(life);
        ArgumentNullException.ThrowIfNull(random);
        double[] atRisk = [.. Enumerable.Range(0, Units).Select(i => (double)(Units - i))];
        return FromSorted(DrawOrdered(life, atRisk, random));
    }

    public override string ToString() => $"left censored, the last {Show(timed)} of {Show(Units)} timed";

    private protected override Sample FromSorted(double[] times)
    {
        if (times.Length != timed && times.Length != Units)
        {
            throw WrongCount(times.Length, $"{Counted(timed, "failure time")}, or all {Show(Units)} lifetimes");
        }

        IEnumerable<Observation> rows = times[^timed..].Select(time => Observation.Failed(time));
        if (timed < Units)
        {
            rows = rows.Append(Observation.FailedBy(times[^timed], Units - timed));
        }

        return Sample.Planned(this, rows);
    }
}
