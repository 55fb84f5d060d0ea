namespace LifeScript.Stdlib;

/// <summary>A maximum of the likelihood. Its covariance, from the observed information, is computed when first read.</summary>
internal sealed class MaximumLikelihoodFit : ParametricFit
{
    private readonly Peak peak;
    private double[]? covariance;

    private MaximumLikelihoodFit(Likelihood likelihood, Estimator method, Peak peak, double[] values)
        : base(likelihood, method, values) => this.peak = peak;

    public override double LogLikelihood => peak.Search.Value;

    internal override double[] Working => peak.Search.Point;

    internal override double[]? WorkingCovariance => covariance ??= Cholesky.Invert(peak.Search.Information, Values.Length);

    /// <summary>The fit at a peak, whichever algorithm found it.</summary>
    public static MaximumLikelihoodFit Of(Likelihood likelihood, Estimator method, Peak peak) => new(likelihood, method, peak, likelihood.FromWorking(peak.Search.Point));

    internal override bool IsRegular(int i) => peak.Held?[i] != true;

    internal override IntervalMethod DefaultInterval(Quantity quantity) =>
        quantity.SupportEndReached(this) is null ? IntervalMethod.Profile : DefaultIntervals.WithoutLikelihood(quantity);

    private protected override IReadOnlyList<string> FindWarnings()
    {
        IReadOnlyList<string> warnings = Likelihood.Cautions(Values);
        for (int i = 0; i < Values.Length; i++)
        {
            if (double.IsInfinity(peak.Search.Point[i]))
            {
                string family = Likelihood.Limit(i, peak.Search.Point[i] > 0) is { } name ? $", where the model is {name}" : "";
                warnings = [.. warnings, $"The maximum lies on the edge {Likelihood.NameOf(i)} = {Show(Values[i])}{family}. That parameter has no standard error or Wald limits."];
            }
        }

        return warnings;
    }
}
