namespace LifeScript.Stdlib;

/// <summary>
/// A distribution taken from a fit, such as one group's. It remembers how, so that it can be rebuilt.
/// </summary>
internal sealed class FitPart : DelegatingDistribution
{
    private readonly Func<IFit, Distribution> select;

    private FitPart(IFit origin, Func<IFit, Distribution> select, int? index) =>
        (Origin, this.select, Index, Inner) = (origin, select, index, select(origin));

    public IFit Origin { get; }

    /// <summary>Which group, level or component this is, from 0; null for another kind of part.</summary>
    public int? Index { get; }

    internal override bool HoldsFit => true;

    private protected override Distribution Inner { get; }

    public static FitPart Of<TFit>(TFit origin, Func<TFit, Distribution> select, int? index = null)
        where TFit : IFit => new(origin, fit => select((TFit)fit), index);

    public override string? ToString() => Inner.ToString();

    internal override Distribution Rebuild(FitReplacement replace)
    {
        var other = (IFit)replace(Origin);
        return other == Origin ? this : new FitPart(other, select, Index);
    }
}
