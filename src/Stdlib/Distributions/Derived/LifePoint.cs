namespace LifeScript.Stdlib;

/// <summary>
/// A distribution at one time. F and R are both carried, so that a small one never comes from a subtraction,
/// and the hazard stands in for the density, since log f − log R cancels in the far tail.
/// </summary>
/// <param name="LogCdf">log F.</param>
/// <param name="LogReliability">log R.</param>
/// <param name="LogHazard">
/// The log hazard of the continuous part; −∞ where R is 0, and meaningless where it was not asked for.
/// </param>
internal readonly record struct LifePoint(double LogCdf, double LogReliability, double LogHazard)
{
    public static readonly LifePoint Working = new(double.NegativeInfinity, 0, double.NegativeInfinity);
    public static readonly LifePoint Failed = new(0, double.NegativeInfinity, double.NegativeInfinity);

    // Past this, log f − log R cancels more than three digits.
    private const double DeepTail = -1000;

    public bool HasFailed => double.IsNegativeInfinity(LogReliability);

    /// <summary>log(−log R), also where R rounds to 1.</summary>
    public double LogCumulativeHazard => LogCdf < Special.LogNegligible ? LogCdf : Math.Log(-LogReliability);

    public double Hazard => HasFailed ? double.NaN : Math.Exp(LogHazard);

    public double LogPdf => LogHazard + LogReliability;

    public static LifePoint Of(Distribution d, double t, bool withHazard)
    {
        if (d.Unwrapped is DerivedDistribution derived)
        {
            return derived.At(t, withHazard);
        }

        double logR = d.LogReliability(t);
        if (double.IsNegativeInfinity(logR))
        {
            return Failed;
        }

        double logCdf = logR < -Special.Ln2 ? Special.Log1mExp(logR) : d.LogCdf(t);
        if (!withHazard || d.IsDiscrete)
        {
            return new(logCdf, logR, double.NegativeInfinity);
        }

        double logHazard = logR < DeepTail ? Math.Log(Math.Min(d.Hazard(t), double.MaxValue)) : d.LogPdf(t) - logR;
        return new(logCdf, logR, logHazard);
    }

    /// <summary>The point at a cumulative hazard H that is given by its logarithm.</summary>
    public static LifePoint AtLogCumulativeHazard(double logH, double logHazard)
    {
        double logR = -Math.Exp(logH);
        double logCdf = logH < Special.LogNegligible ? logH : Special.Log1mExp(logR);
        return new(logCdf, logR, logHazard);
    }

    /// <summary>
    /// Takes the larger of F and R from the smaller, which is the one known to full relative precision.
    /// </summary>
    public static LifePoint FromSmaller(double logCdf, double logReliability, double logHazard) =>
        logCdf < logReliability
            ? new(logCdf, Special.Log1mExp(logCdf), logHazard)
            : new(Special.Log1mExp(logReliability), logReliability, logHazard);

    /// <summary>log(R − the other's R), as a difference of whichever tails are smaller.</summary>
    public double LogExcessOver(LifePoint weaker) => weaker.LogCdf < LogReliability
        ? Special.LogDifference(weaker.LogCdf, LogCdf)
        : Special.LogDifference(LogReliability, weaker.LogReliability);
}
