namespace LifeScript.Stdlib;

/// <summary>
/// What can be fitted to life data: a family with free parameters, a mixture of them, a regression or a
/// nonparametric curve. Immutable.
/// </summary>
public abstract class Model
{
    private protected Model()
    {
    }

    /// <summary>The definition, which fixes what each parameter means.</summary>
    public abstract string Formula { get; }

    internal virtual Estimator DefaultEstimator => Estimator.MaximumLikelihood;

    /// <summary>The terms on which a unit's life depends.</summary>
    internal virtual IReadOnlyList<Term> Terms => [];

    /// <summary>False where the likelihood may have long, bent ridges, along which a profile is slow.</summary>
    internal virtual bool IsQuickToProfile => false;

    /// <summary>Fits the model; by maximum likelihood unless another estimator is given.</summary>
    /// <exception cref="StatisticsException">No estimate exists. The message says why, and what to try.</exception>
    public Fit FitTo(LifeData data, Estimator? by = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        return (by ?? DefaultEstimator).Apply(this, data);
    }

    /// <summary>The model as a script would write it.</summary>
    public abstract override string ToString();

    /// <summary>The likelihood of these data, which it first checks against the model's support.</summary>
    internal virtual LifeLikelihood LikelihoodOf(LifeData data) =>
        throw new StatisticsException($"{this} has no parameters to estimate by this method. {LeaveOutMethod}.");

    /// <summary>For other estimators than maximum likelihood, and for what depends on an end of the support.</summary>
    internal virtual IntervalMethod IntervalWithoutLikelihood(Quantity quantity) => IntervalMethod.Bootstrap();

    /// <inheritdoc cref="IFit.ConfidenceDistributionFor"/>
    internal virtual ConfidenceDistribution? ConfidenceDistributionOf(Fit fit, Quantity quantity) => null;

    /// <summary>The maximum likelihood fit, where these data give it a formula and exact limits; else null.</summary>
    internal virtual Fit? ExactMaximum(LifeData data) => null;
}
