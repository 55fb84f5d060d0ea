namespace LifeScript.Stdlib;

/// <summary>Record values. Each but the last divides the likelihood by R, or for lower records by F.</summary>
internal sealed class RecordPlan(int n, bool upper) : Plan(n)
{
    private double[]? weights;

    public bool IsUpper => upper;

    public override int? Failures => Units;

    internal override bool ObservesUnits => false;

    internal override (Curve Curve, double[] Weights)? Powers =>
        (upper ? Curve.Reliability : Curve.Cdf, weights ??= Weights());

    public override Sample Draw(Distribution life, RandomStream random)
    {
        ArgumentNullException.ThrowIfNull(life);
        ArgumentNullException.ThrowIfNull(random);
        life = Posterior.Drawn(life, random);
        var times = new double[Units];

        // −log R at upper records, and −log F at lower ones, are the arrivals of a unit Poisson process.
        double arrival = 0;
        for (int i = 0; i < Units; i++)
        {
            arrival += random.NextExponential();
            times[RowOf(i)] = life.TimeAt(upper ? -arrival : Special.Log1mExp(-arrival));
        }

        return double.IsFinite(times[^1]) ? FromSorted(times) : throw NeverEnds();
    }

    public override string ToString() => Counted(Units, upper ? "upper record" : "lower record");

    private protected override Sample FromSorted(double[] times) => times.Length == Units
        ? new(times, times, null, null, this)
        : throw WrongCount(times.Length, Counted(Units, "record value"));

    /// <summary>Rows ascend in time, so lower records stand in reverse.</summary>
    private int RowOf(int record) => upper ? record : Units - 1 - record;

    private double[] Weights() => [.. Enumerable.Range(0, Units).Select(row => row == RowOf(Units - 1) ? 0.0 : -1)];
}
