namespace LifeScript.Stdlib;

/// <summary>Record values. Each but the last divides the likelihood by R, or for lower records by F.</summary>
internal sealed class RecordPlan(int n, bool upper) : Plan(n)
{
    private double[]? weights;

    public bool IsUpper => upper;

    public override int? Failures => Units;

    internal override bool ObservesUnits => false;

    internal override (Curve Curve, double[] Weights)? Powers =>
        (upper ? Curve.Reliability : Curve.Cdf, weights ??= [.. Enumerable.Range(0, Units).Select(i => i == (upper ? Units - 1 : 0) ? 0.0 : -1)]);

    public override Sample Draw(Distribution life, RandomStream random)
    {
        var times = new double[Units];
        double total = 0;
        for (int i = 0; i < Units; i++)
        {
            total += random.NextExponential();
            times[upper ? i : Units - 1 - i] = life.TimeAt(upper ? -total : Special.Log1mExp(-total));
        }

        return double.IsFinite(times[^1]) ? FromSorted(times) : throw NeverEnds();
    }

    public override string ToString() => Counted(Units, upper ? "upper record" : "lower record");

    private protected override Sample FromSorted(double[] times) =>
        times.Length == Units ? new(times, times, null, null, this) : throw WrongCount(times.Length, Counted(Units, "record value"));
}
