namespace LifeScript.Stdlib;

/// <summary>
/// A posterior. Its estimates are the posterior means, and as a distribution it is the posterior predictive.
/// </summary>
internal sealed class BayesFit : ParametricFit
{
    private readonly Lazy<Predictive>[] predictives;
    private Distribution? whole;

    private BayesFit(FamilyLikelihood likelihood, Estimator method, Priors priors, PosteriorMeans posterior)
        : base(likelihood, method, posterior)
    {
        Priors = priors;
        Posterior = posterior;
        Lazy<Predictive> PredictiveOf(int part) =>
            OnDemand.Of(() => new Predictive(likelihood, posterior.Blocks, part, posterior.Values));

        predictives = [.. Enumerable.Range(0, likelihood.Members).Select(PredictiveOf)];
    }

    internal Priors Priors { get; }

    internal PosteriorMeans Posterior { get; }

    // Whole refuses a fit that has a distribution for each group.
    private protected override Distribution Inner =>
        whole ??= DiffersByPart ? Likelihood.Whole(Values) : PartDistribution(0);

    private bool DiffersByPart => Array.Exists(Likelihood.Coordinates, coordinate => coordinate.Part >= 0);

    public static BayesFit Of(FamilyLikelihood likelihood, Estimator method, Priors priors) =>
        new(likelihood, method, priors, PosteriorMeans.Of(likelihood, PosteriorBlock.Of(likelihood, priors)));

    internal override Distribution PartDistribution(int index) => predictives[index].Value;

    internal override IntervalMethod DefaultInterval(Quantity quantity) => Bayes.Credible;

    internal override string? Refusal(IntervalMethod method) => method is CredibleMethod
        ? null
        : $"This method does not apply to {this}. {LeaveOutMethod} for the credible interval, "
            + $"or use {Worded(script: "linex(c)", code: "Bayes.Linex(c)")}.";

    private protected override IReadOnlyList<string> FindWarnings() =>
    [
        .. Enumerable.Range(0, Values.Length).Where(i => !double.IsFinite(Values[i])).Select(i =>
            $"The posterior mean of {Likelihood.NameOf(i)} diverges: "
            + "a prior has a heavy tail that the data do not cut off. Its limits hold."),
        .. CredibleMethod.AccuracyWarning(Posterior.RelativeError),
    ];
}
