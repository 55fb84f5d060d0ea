namespace LifeScript.Stdlib;

/// <summary>What can be fitted to data: a family with free parameters, a mixture of them, a regression, a nonparametric curve. Immutable.</summary>
public abstract class Model
{
    private protected Model()
    {
    }

    /// <summary>The definition, which fixes what each parameter means.</summary>
    public abstract string Formula { get; }

    internal virtual Estimator DefaultEstimator => Estimator.MaximumLikelihood;

    /// <summary>Fits the model; by maximum likelihood unless another estimator is given.</summary>
    /// <exception cref="StatisticsException">No estimate exists. The message says why, and what to try.</exception>
    public Fit FitTo(LifeData data, Estimator? by = null) => (by ?? DefaultEstimator).Apply(this, data);

    /// <summary>The model as a script would write it.</summary>
    public abstract override string ToString();

    /// <summary>The likelihood of these data, which it first checks against the model's support.</summary>
    internal virtual Likelihood LikelihoodOf(LifeData data) =>
        throw new StatisticsException($"{this} has no parameters to estimate by this method. Leave out `by`.");

    /// <summary>The model as a plain family, for a method that takes nothing else.</summary>
    internal FamilyModel AsFamily(string method) =>
        this as FamilyModel ?? throw new StatisticsException($"{method} works on a plain family such as Weibull, not on {this}.");
}
