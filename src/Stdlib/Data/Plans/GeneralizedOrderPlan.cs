namespace LifeScript.Stdlib;

/// <summary>
/// Generalized order statistics (Kamps, 1995): the likelihood is Π f(x_i)·R(x_i)^(m_i), with m_n = k − 1.
/// </summary>
internal sealed class GeneralizedOrderPlan : Plan
{
    private readonly double[] powers, atRisk;

    public GeneralizedOrderPlan(int n, IReadOnlyList<double> m, double k)
        : base(n)
    {
        ArgumentNullException.ThrowIfNull(m);
        if (m.Count != 1 && m.Count != n - 1)
        {
            throw new StatisticsException(
                $"m is one number or a list of n - 1 = {Show(n - 1)}, but it has {Show(m.Count)}.");
        }

        powers = [.. Enumerable.Range(0, n - 1).Select(i => m[m.Count == 1 ? 0 : i]), k - 1];
        atRisk = new double[n];
        double weight = 0;
        for (int i = n - 1; i >= 0; i--)
        {
            weight += powers[i] + 1;
            if (!(weight > 0 && double.IsFinite(weight)))
            {
                throw new StatisticsException(
                    $"These m and k leave a weight of {Show(weight)} at risk before value {Show(i + 1)}, "
                    + "and it must be above 0. Raise m or k.");
            }

            atRisk[i] = weight;
        }
    }

    public override int? Failures => Units;

    internal override bool ObservesUnits => false;

    internal override (Curve Curve, double[] Weights)? Powers => (Curve.Reliability, powers);

    public override Sample Draw(Distribution life, RandomStream random)
    {
        ArgumentNullException.ThrowIfNull(life);
        ArgumentNullException.ThrowIfNull(random);
        return FromSorted(DrawOrdered(life, atRisk, random));
    }

    public override string ToString() => Counted(Units, "generalized order statistic");

    private protected override Sample FromSorted(double[] times) => times.Length == Units
        ? new(times, times, null, null, this)
        : throw WrongCount(times.Length, Counted(Units, "value"));
}
