namespace LifeScript.Stdlib;

/// <summary>The k-th shortest of n independent lives from one distribution.</summary>
public sealed class OrderStatistic : DerivedDistribution
{
    private readonly Distribution parent;
    private readonly int k;
    private readonly int n;
    private readonly KthFailure failure;

    /// <summary>
    /// The first failure has <paramref name="k"/> = 1, and the last has <paramref name="k"/> = <paramref name="n"/>.
    /// </summary>
    /// <exception cref="StatisticsException">k is outside 1 to n.</exception>
    public OrderStatistic(Distribution parent, int k, int n)
        : base(parent)
    {
        KthFailure.Check(k, n);
        this.parent = parent;
        this.k = k;
        this.n = n;
        failure = new(k, n);
        Support = parent.Support;
    }

    /// <inheritdoc/>
    public override (double Lower, double Upper) Support { get; }

    private protected override bool IsLinearInPosteriors => n == 1;

    internal override Distribution WithParts(Distribution[] parts) => new OrderStatistic(parts[0], k, n);

    internal override double TimeAt(double logReliability) =>
        k == 1 && !IsDiscrete && Average is null ? parent.TimeAt(logReliability / n) : base.TimeAt(logReliability);

    private protected override LifePoint Inside(double t, bool withHazard) =>
        failure.At(LifePoint.Of(parent, t, withHazard));

    private protected override string Spell(Func<Distribution, string> part) =>
        $"order_statistic({part(parent)}, {Show(k)}, {Show(n)})";
}
