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

    /// <exception cref="StatisticsException">There is no maximum. The message says why, and what to try.</exception>
    public static LikelihoodMaximum Of(Likelihood likelihood) => new(likelihood, PeakFinder.Find(likelihood));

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
