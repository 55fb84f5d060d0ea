namespace LifeScript.Stdlib;

/// <summary>
/// Maximum likelihood by the EM algorithm, for mixtures and for MaxEEG. Where EM ends, Newton's method takes the last step,
/// which tells a maximum from an edge and gives the observed information.
/// </summary>
public sealed class EmEstimator() : Estimator("the EM algorithm")
{
    internal override Fit Apply(Model model, LifeData data)
    {
        LifeLikelihood? likelihood = model switch
        {
            FamilyModel plain when plain.Family == Families.MaxEEG => new MaxEEGEmLikelihood(plain, data.Single("em")),
            CompositeModel => (model.LikelihoodOf(data) as MixtureLikelihood)?.ByEm(),
            _ => null,
        };
        return likelihood is null
            ? throw new StatisticsException($"em fits mixtures and MaxEEG, not {model}. {LeaveOutMethod}.")
            : new MaximumLikelihoodFit(likelihood, this);
    }
}
