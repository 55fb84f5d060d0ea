namespace LifeScript.Stdlib;

internal enum CurveReadingKind
{
    Level,
    Quantile,
    Mean,

    /// <summary>Any other use of the curve, for which there is no interval in closed form.</summary>
    Other,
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

    /// <summary>Its confidence limit <paramref name="z"/> standard errors towards longer life.</summary>
    public double Limit(double z) => Kind switch
    {
        CurveReadingKind.Level => Curve.Errors!.LogLimit(At, z),
        CurveReadingKind.Quantile => Curve.Errors!.TimeAtLimit(At, z),
        _ => Math.Clamp(Curve.Mean + (z * Curve.Errors!.MeanError()), 0, Curve.End),
    };

    /// <summary>Its value moved by a small fraction of a standard error. A quantile of steps has none.</summary>
    public double Nudged(double fraction) => Kind switch
    {
        CurveReadingKind.Level => Value + Special.Log1p(fraction * Curve.Errors!.LogError(Curve.StepsUpTo(At))),
        CurveReadingKind.Quantile => double.NaN,
        _ => Curve.Mean + (fraction * Curve.Errors!.MeanError()),
    };
}
