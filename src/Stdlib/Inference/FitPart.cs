namespace LifeScript.Stdlib;

/// <summary>A distribution taken from a fit, such as one group's, which remembers where it came from so that it can be rebuilt.</summary>
internal sealed class FitPart(ParametricFit origin, Func<ParametricFit, Distribution> select) : DelegatingDistribution
{
    public ParametricFit Origin => origin;

    /// <summary>Which group, level or component this is, from 0; null for another kind of part.</summary>
    public int? Index { get; init; }

    internal override bool HoldsFit => true;

    private protected override Distribution Inner { get; } = select(origin);

    public override string? ToString() => Inner.ToString();

    internal override Distribution Rebuild(Func<Fit, Fit> replace) =>
        replace(origin) is ParametricFit other && other != origin ? new FitPart(other, select) { Index = Index } : this;
}
