namespace LifeScript.Stdlib;

/// <summary>A paper's formula as printed, so that its tables can be reproduced.</summary>
/// <param name="unbiased">True for what the paper calls its UMVUE, false for its MLE.</param>
internal sealed class PublishedEstimator(bool unbiased)
    : Estimator(unbiased ? "the published UMVUE formula" : "the published MLE formula")
{
    internal override bool IsAsPublished => true;

    private string Word => unbiased ? PublishedUmvue : PublishedMle;

    private string Remedy => $"Fit by {(unbiased ? Umvue : Mle)} instead.";

    internal override Fit Apply(Model model, LifeData data)
    {
        FamilyModel plain = FamilyModel.From(model, Word);
        Fit By(Func<FailureDesign, ClosedFormEstimate> formula) =>
            ClosedFormFit.Of(plain, data, this, Word, canPool: false, designs => formula(RequireType2(designs[0])));

        if (plain.Family == Families.GE && plain.Clock is { } clock)
        {
            return By(design => new HassanAhmadEstimate(clock, design, unbiased));
        }

        if (unbiased && plain.Family == Families.TruncatedExponential && !plain.Given.Any())
        {
            return By(design => TruncatedEstimate.Of(plain, design, asPrinted: true));
        }

        string alsoCovered = unbiased ? " and for TruncatedExponential with its limit unknown" : "";
        throw new StatisticsException(
            $"{Word} has a paper's formula for GE(lambda=...){alsoCovered}, but none for {model}. {Remedy}");
    }

    private FailureDesign RequireType2(FailureDesign design) => design.IsType2
        ? design
        : throw new StatisticsException(
            $"{Word} is a formula for complete and type 2 samples, but this one is {design.Plan}. {Remedy}");
}
