namespace LifeScript.Stdlib;

/// <summary>
/// Maximum likelihood estimates. Their covariance, from the observed information, is computed when first read.
/// </summary>
internal sealed class LikelihoodMaximum : FittedParameters
{
    private readonly Peak peak;

    private LikelihoodMaximum(Likelihood likelihood, Peak peak)
        : base(likelihood, likelihood.FromWorking(peak.Point)) => this.peak = peak;

    public override double LogLikelihood => peak.Height;

    public override double[] Working => peak.Point;

    public override double[]? WorkingCovariance => field ??= peak.InverseInformation();

    public override LikelihoodMaximum Maximum => this;

    /// <summary>The same estimates with exact limits, which take the place of Wald's; null if there are none.</summary>
    public FittedParameters? Exact { get; private init; }

    public override string LimitsMethod => Exact?.LimitsMethod ?? base.LimitsMethod;

    /// <exception cref="StatisticsException">There is no maximum. The message says why, and what to try.</exception>
    public static LikelihoodMaximum Of(Likelihood likelihood) => new(likelihood, PeakFinder.Find(likelihood));

    /// <summary>The maximum at which some estimates with exact limits lie.</summary>
    public static LikelihoodMaximum At(FittedParameters exact) =>
        new(exact.Likelihood, PeakFinder.Find(exact.Likelihood)) { Exact = exact };

    public override (double Lower, double Upper) Limits(int i) => Exact?.Limits(i) ?? base.Limits(i);

    public override bool IsRegular(int i) => !peak.IsHeld(i);

    /// <summary>What should make a reader doubt them.</summary>
    public IReadOnlyList<string> Warnings()
    {
        IReadOnlyList<string> warnings = Likelihood.Cautions(Values);
        if (warnings.Count == 0 && peak.Beyond is { } beyond)
        {
            warnings = [NoMaximum.LocalPeak(Likelihood, Working, beyond)];
        }

        for (int i = 0; i < Count; i++)
        {
            if (double.IsInfinity(Working[i]))
            {
                warnings = [.. warnings, EdgeWarning(i)];
            }
        }

        return warnings;
    }

    private string EdgeWarning(int i)
    {
        string family = Likelihood.Limit(i, rising: Working[i] > 0) is { } name ? $", where the model is {name}" : "";
        return $"The maximum lies on the edge {Likelihood.NameOf(i)} = {Show(Values[i])}{family}. "
            + "That parameter has no standard error or Wald limits.";
    }
}
