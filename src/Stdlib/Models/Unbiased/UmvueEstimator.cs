namespace LifeScript.Stdlib;

/// <summary>Picks the unbiased estimate that suits a model. Groups are estimated apart, or pooled where they share their one free parameter.</summary>
internal sealed class UmvueEstimator() : Estimator("unbiased estimation")
{
    public const string Word = "umvue";
    public const string Remedy = "Fit by mle instead.";

    internal override Fit Apply(Model model, LifeData data)
    {
        FamilyModel family = FamilyModel.From(model, Word);
        if (family.Clock is { } clock)
        {
            return ClosedFormFit.Of(family, data, this, Word, canPool: true, designs => new RateEstimate(family, clock, designs));
        }

        if (family.Family == Families.Exponential2 && !family.IsKnown(0))
        {
            return ClosedFormFit.Of(family, data, this, Word, canPool: false, designs => new ThresholdEstimate(family, designs[0]));
        }

        if (family.Family == Families.TruncatedExponential && !family.IsKnown(0))
        {
            return ClosedFormFit.Of(family, data, this, Word, canPool: false, designs => TruncatedEstimate.Of(family, designs[0], asPrinted: false));
        }

        string? spelling = family.Family == Families.TruncatedExponential
            ? "TruncatedExponential or TruncatedExponential(limit=...)"
            : family.SpelledWithClock;
        throw new StatisticsException(spelling is not null
            ? $"{Word} has no estimator for {model}, only for {spelling}. Give that known value, or fit by mle."
            : $"{Word} has no estimator for {model}. It takes Exponential, Exponential2, TruncatedExponential, "
                + $"GE(lambda=...), GL(lambda=...), Lomax(beta=...) and Weibull(shape=...). {Remedy}");
    }
}
