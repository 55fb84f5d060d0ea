namespace LifeScript.Stdlib;

/// <summary>Progressive type 2 censoring: some survivors leave at each failure.</summary>
internal sealed class ProgressivePlan : Plan
{
    private readonly int[] removed;
    private readonly double[] atRisk;

    public ProgressivePlan(int[] removed)
        : base(CountUnits(removed))
    {
        this.removed = removed;
        atRisk = new double[removed.Length];
        int left = Units;
        for (int i = 0; i < removed.Length; i++)
        {
            atRisk[i] = left;
            left -= removed[i] + 1;
        }
    }

    public IReadOnlyList<int> Removed => removed;

    public override int? Failures => removed.Length;

    public override Sample Draw(Distribution life, RandomStream random)
    {
        ArgumentNullException.ThrowIfNull(life);
        ArgumentNullException.ThrowIfNull(random);
        return FromSorted(DrawOrdered(life, atRisk, random));
    }

    public override string ToString() =>
        $"progressively censored, {Show(Units - removed.Length)} removed over {Counted(removed.Length, "failure")}";

    private protected override Sample FromSorted(double[] times)
    {
        if (times.Length != removed.Length)
        {
            throw WrongCount(times.Length, $"{Counted(removed.Length, "failure time")}, one for each entry of removed");
        }

        IEnumerable<Observation> failures = times.Select(time => Observation.Failed(time));
        IEnumerable<Observation> removals = times.Select((time, i) => Observation.Running(time, removed[i]));
        return Sample.Planned(this, [.. failures, .. removals.Where(row => row.Count > 0)]);
    }

    private static int CountUnits(int[] removed) => removed.Length > 0 && removed.Min() >= 0
        ? (int)Math.Min(int.MaxValue, removed.Sum(count => count + 1L))
        : throw new StatisticsException("removed needs one count, 0 or more, for each failure.");
}
