namespace LifeScript.Stdlib;

internal enum CurveReadingKind
{
    Level,
    Quantile,
    Mean,
    Other,
}

/// <summary>One number that an expression takes from a curve: log R at a time, the time at a log R, or the mean.</summary>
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

/// <summary>Stands in for a curve inside an expression, so that each number read from it can be seen and replaced.</summary>
internal sealed class CurveProbe(StepCurve curve, Func<CurveReading, double> answer) : Distribution
{
    public override (double Lower, double Upper) Support => curve.Support;

    public override bool IsDiscrete => true;

    public override double Mean => answer(new(curve, CurveReadingKind.Mean));

    public override double Variance => Whole.Variance;

    internal override IEnumerable<double> Breakpoints => Whole.Breakpoints;

    /// <summary>The curve itself, for a use that no single reading describes.</summary>
    public StepCurve Whole
    {
        get
        {
            answer(new(curve, CurveReadingKind.Other));
            return curve;
        }
    }

    public override double LogPdf(double t) => Whole.LogPdf(t);

    public override double LogCdf(double t) => LogReliability(t) is var level && double.IsNaN(level) ? level : Special.LogDifference(0, level);

    public override double LogReliability(double t) => answer(new(curve, CurveReadingKind.Level, t));

    public override double MeanResidualLife(double t) => Whole.MeanResidualLife(t);

    public override double Moment(double k) => Whole.Moment(k);

    public override double Mgf(double s) => Whole.Mgf(s);

    public override double Quantile(double p) => p is 0 or 1 ? Whole.Quantile(p) : base.Quantile(p);

    internal override double TimeAt(double logReliability) => answer(new(curve, CurveReadingKind.Quantile, logReliability));

    internal override double NextAtom(double t) => Whole.NextAtom(t);
}
