namespace LifeScript.Stdlib;

/// <summary>A method of fitting: what follows <c>by</c> in a script.</summary>
public abstract class Estimator
{
    private protected Estimator(string name) => Name = name;

    /// <summary>Maximum likelihood, for every model and every sample.</summary>
    public static Estimator MaximumLikelihood { get; } = new MaximumLikelihoodEstimator();

    /// <summary>Median rank regression of (log) time on the probability scale.</summary>
    public static Estimator RankRegressionOnX => new RankRegressionEstimator(onTime: true);

    /// <summary>Median rank regression of the probability scale on (log) time.</summary>
    public static Estimator RankRegressionOnY => new RankRegressionEstimator(onTime: false);

    /// <summary>Maximum product of spacings.</summary>
    public static Estimator MaximumSpacings => new SpacingsEstimator();

    /// <summary>The method in words, such as "maximum likelihood".</summary>
    public string Name { get; }

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal abstract Fit Apply(Model model, LifeData data);
}
