namespace LifeScript.Stdlib;

/// <summary>Stands in for a curve in an expression, so that each number read can be seen and replaced.</summary>
internal sealed class CurveProbe(StepCurve curve, Func<CurveReading, double> answer) : Distribution
{
    public override (double Lower, double Upper) Support => curve.Support;

    public override bool IsDiscrete => true;

    public override double Mean => answer(new(curve, CurveReadingKind.Mean));

    public override double Variance => Averaged().Variance;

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

    public override double LogCdf(double t)
    {
        double logReliability = LogReliability(t);
        return double.IsNaN(logReliability) ? logReliability : Special.LogDifference(0, logReliability);
    }

    public override double LogReliability(double t) => answer(new(curve, CurveReadingKind.Level, t));

    public override double MeanResidualLife(double t) => Averaged(t).MeanResidualLife(t);

    public override double Moment(double k) => Averaged().Moment(k);

    public override double Mgf(double s) => Averaged().Mgf(s);

    public override double Quantile(double p) => p is 0 or 1 ? Whole.Quantile(p) : base.Quantile(p);

    internal override double TimeAt(double logReliability) =>
        answer(new(curve, CurveReadingKind.Quantile, logReliability));

    internal override double NextAtom(double t) => Whole.NextAtom(t);

    private StepCurve Averaged(double beyond = 0)
    {
        answer(new(curve, CurveReadingKind.Average, beyond));
        return curve;
    }
}
