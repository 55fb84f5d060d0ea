namespace LifeScript.Stdlib;

internal enum CurveReadingKind
{
    Level,
    Quantile,
    Mean,

    /// <summary>Any other average over the curve, such as the variance or the mean life beyond an age.</summary>
    Average,

    /// <summary>Any other use of the curve.</summary>
    Other,
}

/// <summary>Confidence limits of a curve, each at a normal score: negative for the side of short life.</summary>
internal interface ICurveLimits
{
    /// <summary>The limit of log R(t).</summary>
    double LogLimit(double t, double z);

    /// <summary>
    /// The first time at which that limit falls to a level: an end of the interval of Brookmeyer and Crowley (1982).
    /// </summary>
    double TimeAtLimit(double logReliability, double z);
}

/// <summary>One number that is read from a curve: log R at a time, the time at a log R, or the mean.</summary>
internal readonly record struct CurveReading(StepCurve Curve, CurveReadingKind Kind, double At = 0)
{
    public double Value => Kind switch
    {
        CurveReadingKind.Level => Curve.LogReliability(At),
        CurveReadingKind.Quantile => Curve.TimeAt(At),
        _ => Curve.Mean,
    };

    /// <summary>What a reader must be told where it depends on life past the data; else null.</summary>
    public string? Caution => Kind switch
    {
        _ when Curve.ReachesZero => null,
        CurveReadingKind.Level when At > Curve.End =>
            $"The data end at {Show(Curve.End)}. The curve is merely held level after that, and may be as low as 0. "
            + "Fit a family to look further.",
        CurveReadingKind.Mean or CurveReadingKind.Average =>
            $"The curve does not reach 0, so this counts life only up to {Show(Curve.End)}, the largest observed time. "
            + "The data put no upper bound on the mean of the whole life.",
        _ => null,
    };

    /// <summary>Greenwood's limit, <paramref name="z"/> standard errors towards longer life.</summary>
    public double GreenwoodLimit(double z) =>
        Kind == CurveReadingKind.Mean ? Curve.Errors!.MeanLimit(z) : Limit(Curve.Errors!, z);

    /// <summary>The beta product limit of a level or a quantile, at that normal score.</summary>
    public double BetaProductLimit(double z) => Limit(Curve.Errors!.BetaProduct, z);

    /// <summary>Its value moved by a small fraction of a standard error. A quantile of steps has none.</summary>
    public double Nudged(double fraction) => Kind switch
    {
        CurveReadingKind.Level => Value + Special.Log1p(fraction * Curve.Errors!.LogError(Curve.StepsUpTo(At))),
        CurveReadingKind.Quantile => double.NaN,
        _ => Curve.Mean + (fraction * Curve.Errors!.MeanError()),
    };

    private double Limit(ICurveLimits limits, double z) =>
        Kind == CurveReadingKind.Level ? limits.LogLimit(At, z) : limits.TimeAtLimit(At, z);
}
