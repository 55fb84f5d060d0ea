namespace LifeScript.Stdlib;

/// <summary>
/// Bayes estimation for any family with up to three free parameters: in closed form where the prior is conjugate,
/// else by deterministic quadrature. The fit's estimates are posterior means, and as a distribution it is the
/// posterior predictive. Immutable.
/// </summary>
/// <example>
/// <c>Families.Exponential.Fit(sample, new Bayes().WithPrior("rate", Families.Gamma.Create(2, 500)))</c>
/// </example>
public sealed class Bayes : Estimator
{
    private readonly Dictionary<string, IReadOnlyList<Distribution>> priors;

    /// <summary>The method without any priors yet. Each free parameter needs one.</summary>
    public Bayes()
        : this([])
    {
    }

    private Bayes(Dictionary<string, IReadOnlyList<Distribution>> priors)
        : base("Bayes") => this.priors = priors;

    /// <summary>The posterior mean, sd and equal-tailed limits of a quantity: the default over Bayes fits.</summary>
    public static IntervalMethod Credible { get; } = new CredibleMethod(linex: null);

    /// <summary>As <see cref="Credible"/>, with the estimate under the LINEX loss of Varian (1975).</summary>
    /// <param name="c">Above 0 where overestimates are the costlier.</param>
    /// <exception cref="StatisticsException">c is 0 or not finite.</exception>
    public static IntervalMethod Linex(double c) => c != 0 && double.IsFinite(c)
        ? new CredibleMethod(c)
        : throw new StatisticsException($"linex needs a finite c other than 0, but it is {Show(c)}. "
            + "As c nears 0 the estimate becomes the posterior mean: "
            + $"{Worded(script: "leave out `by`", code: "use Bayes.Credible")} for that.");

    /// <summary>This method with the prior of one more parameter.</summary>
    /// <param name="parameter">Its name.</param>
    /// <param name="prior">
    /// One distribution; or one for each group or stress level;
    /// or one for each value of another parameter's <see cref="Discrete"/> prior.
    /// </param>
    public Bayes WithPrior(string parameter, params IEnumerable<Distribution> prior)
    {
        ArgumentNullException.ThrowIfNull(parameter);
        return new(new(priors) { [parameter] = Array.ConvertAll(Require.NoNulls(prior), each => each.Unwrapped) });
    }

    internal override Fit Apply(Model model, LifeData data)
    {
        FamilyLikelihood likelihood = FamilyModel.From(model, Bayesian).LikelihoodOf(data);
        return BayesFit.Of(likelihood, this, new(likelihood, priors));
    }
}
