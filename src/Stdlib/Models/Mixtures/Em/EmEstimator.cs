namespace LifeScript.Stdlib;

/// <summary>
/// Maximum likelihood by the EM algorithm, for mixtures and for MaxEEG. Where EM ends, Newton's method takes
/// the last step, which tells a maximum from an edge and gives the observed information.
/// </summary>
public sealed class EmEstimator() : Estimator("the EM algorithm")
{
    internal override Fit Apply(Model model, LifeData data) =>
        new MaximumLikelihoodFit(LikelihoodOf(model, data), this);

    private static LifeLikelihood LikelihoodOf(Model model, LifeData data) => model switch
    {
        FamilyModel plain when plain.Family == Families.MaxEEG => new MaxEEGEmLikelihood(plain, data.Single("em")),
        CompositeModel when model.LikelihoodOf(data) is MixtureLikelihood mixture => mixture.ByEm(),
        _ => throw new StatisticsException($"em fits mixtures and MaxEEG, not {model}. {LeaveOutMethod}."),
    };
}
