namespace LifeScript.Stdlib;

/// <summary>A method of fitting: what follows <c>by</c> in a script.</summary>
public abstract partial class Estimator
{
    private protected Estimator(string name) => Name = name;

    /// <summary>Maximum likelihood, for every model and every sample.</summary>
    public static Estimator MaximumLikelihood { get; } = new MaximumLikelihoodEstimator();

    /// <summary>The method in words, such as "maximum likelihood".</summary>
    public string Name { get; }

    /// <summary>True for a formula that is known to be wrong, and is kept only to reproduce a paper.</summary>
    internal virtual bool IsAsPublished => false;

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal abstract Fit Apply(Model model, LifeData data);
}
