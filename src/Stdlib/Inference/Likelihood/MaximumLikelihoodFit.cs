namespace LifeScript.Stdlib;

/// <summary>A model of lives at the maximum of its likelihood.</summary>
internal sealed class MaximumLikelihoodFit(LifeLikelihood likelihood, Estimator method)
    : ParametricFit(likelihood, method, LikelihoodMaximum.Of(likelihood))
{
    internal override IEnumerable<string> Notes => Likelihood.NotesOn(Parameters);

    internal override IntervalMethod DefaultInterval(Quantity quantity) =>
        quantity.SupportEndReached(this) is null ? IntervalMethod.Profile : base.DefaultInterval(quantity);

    private protected override IReadOnlyList<string> FindWarnings() => Parameters.Maximum.Warnings();
}
