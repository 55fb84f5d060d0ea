namespace LifeScript.Stdlib;

/// <summary>Independent components with one distribution: the simplest exchangeable ones.</summary>
/// <param name="component">The life of each.</param>
/// <param name="count">How many there are.</param>
public sealed class IndependentComponents(Distribution component, int count) : MarkovComponents(count)
{
    private readonly Distribution component = component ?? throw new ArgumentNullException(nameof(component));

    internal override string Definition => "The components are independent.";

    internal override bool HoldsFit => component.HoldsFit;

    /// <summary>The components as a script would write them.</summary>
    public override string ToString() => $"iid({component}, {Show(Count)})";

    internal override ExchangeableComponents Rebuild(FitReplacement replace) =>
        new IndependentComponents(component.Rebuild(replace), Count);

    private protected override Distribution Failure(int k) => new OrderStatistic(component, k, Count);

    private protected override double LogFailed(int failed, double t) =>
        KthFailure.LogExactly(failed, Count, LifePoint.Of(component, t, withHazard: false));

    private protected override Distribution Remaining(int failed, double t, int k) =>
        new OrderStatistic(new ResidualLife(component, t), k - failed, Count - failed);
}
