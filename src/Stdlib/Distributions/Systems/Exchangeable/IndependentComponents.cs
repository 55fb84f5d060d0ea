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

    private protected override double Joint(int r, double t, int k, double s) =>
        Posterior.Of(component)?.Mean(point => At(point).JointReliability(r, t, k, s)) ?? base.Joint(r, t, k, s);

    private protected override double MeanRemaining(int r, double t, int k) =>
        Posterior.Of(component)?.Expectation(point => At(point).MeanResidualLife(k, t, r))
        ?? base.MeanRemaining(r, t, k);

    private IndependentComponents At(ParameterPoint point) => new(point.Fix(component), Count);
}
