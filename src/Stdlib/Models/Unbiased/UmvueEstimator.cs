namespace LifeScript.Stdlib;

/// <summary>
/// Picks the unbiased estimate that suits a model. Groups are estimated apart, or pooled where they share their one
/// free parameter.
/// </summary>
internal sealed class UmvueEstimator() : Estimator("unbiased estimation")
{
    public static string Remedy => $"Fit by {Mle} instead.";

    internal override Fit Apply(Model model, LifeData data)
    {
        FamilyModel plain = FamilyModel.From(model, Umvue);
        Fit By(bool canPool, Func<FailureDesign[], ClosedFormEstimate> formula) =>
            ClosedFormFit.Of(plain, data, this, Umvue, canPool, formula);

        if (plain.Clock is { } clock)
        {
            return By(canPool: true, designs => new RateEstimate(plain, clock, designs));
        }

        if (plain.Family == Families.Exponential2 && !plain.IsKnown(0))
        {
            return By(canPool: false, designs => new ThresholdEstimate(plain, designs[0]));
        }

        if (plain.Family == Families.TruncatedExponential && !plain.IsKnown(0))
        {
            return By(canPool: false, designs => TruncatedEstimate.Of(plain, designs[0], asPrinted: false));
        }

        string? spelling = plain.Family == Families.TruncatedExponential
            ? "TruncatedExponential or TruncatedExponential(limit=...)"
            : plain.SpelledWithClock;
        throw new StatisticsException(spelling is not null
            ? $"{Umvue} has no estimator for {model}, only for {spelling}. Give that known value, or fit by {Mle}."
            : $"{Umvue} has no estimator for {model}. It takes Exponential, Exponential2, TruncatedExponential, "
                + $"GE(lambda=...), GL(lambda=...), Lomax(beta=...) and Weibull(shape=...). {Remedy}");
    }
}
