namespace LifeScript.Stdlib;

internal sealed class MaximumLikelihoodEstimator() : Estimator("maximum likelihood")
{
    internal override Fit Apply(Model model, LifeData data) =>
        model.ExactMaximum(data) ?? new MaximumLikelihoodFit(model.LikelihoodOf(data), this);
}
