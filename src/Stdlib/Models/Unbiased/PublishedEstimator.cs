namespace LifeScript.Stdlib;

/// <summary>A paper's formula as printed, so that its tables can be reproduced.</summary>
/// <param name="unbiased">True for what the paper calls its UMVUE, false for its MLE.</param>
internal sealed class PublishedEstimator(bool unbiased) : Estimator(unbiased ? "the published UMVUE formula" : "the published MLE formula")
{
    internal override bool IsAsPublished => true;

    internal override Fit Apply(Model model, LifeData data)
    {
        string word = unbiased ? "published_umvue" : "published_mle", sound = unbiased ? "umvue" : "mle";
        FamilyModel family = FamilyModel.From(model, word);
        FailureDesign Type2(FailureDesign[] designs) => designs[0].IsType2 ? designs[0]
            : throw new StatisticsException($"{word} is a formula for complete and type 2 samples, but this one is {designs[0].Plan}. Fit by {sound} instead.");

        if (family.Family == Families.GE && family.Clock is { } clock)
        {
            return ClosedFormFit.Of(family, data, this, word, canPool: false, designs => new HassanAhmadEstimate(clock, Type2(designs), unbiased));
        }

        string covered = unbiased ? "GE(lambda=...) and for TruncatedExponential with its limit unknown" : "GE(lambda=...)";
        return unbiased && family.Family == Families.TruncatedExponential && !family.IsKnown(0) && !family.IsKnown(1)
            ? ClosedFormFit.Of(family, data, this, word, canPool: false, designs => TruncatedEstimate.Of(family, Type2(designs), asPrinted: true))
            : throw new StatisticsException($"{word} has a paper's formula for {covered}, but none for {model}. Fit by {sound} instead.");
    }
}
