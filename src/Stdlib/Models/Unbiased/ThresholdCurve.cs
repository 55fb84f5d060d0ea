namespace LifeScript.Stdlib;

/// <summary>
/// The UMVUE of Exponential2's distribution. At y past the first failure, R = (1 − 1/n)(1 − y/S)^(r − 2), or with the
/// scale known (1 − 1/n)·exp(−y/scale).
/// </summary>
internal sealed class ThresholdCurve(ThresholdPivot pivot) : Distribution
{
    // A probability that rounding has left a hair past the step at the first failure is still on it.
    private const double StepSlack = 1e-15;

    private readonly double logAfterStep = Special.Log1p(-1 / pivot.Units);
    private readonly double power = pivot.Shape - 1;
    private readonly double end = pivot.IsScaleKnown ? double.PositiveInfinity : pivot.First + pivot.Total;

    public override (double Lower, double Upper) Support => (pivot.First, end);

    internal override IEnumerable<double> Breakpoints => pivot.IsScaleKnown ? [pivot.First] : [pivot.First, end];

    public override double LogPdf(double t)
    {
        if (t < pivot.First || t >= end)
        {
            return double.NegativeInfinity;
        }

        double hazard = pivot.IsScaleKnown ? 1 / pivot.KnownScale : power / (end - t);
        return LogReliability(t) + Math.Log(hazard);
    }

    public override double LogCdf(double t) => Special.Log1mExp(LogReliability(t));

    public override double LogReliability(double t)
    {
        if (t < pivot.First)
        {
            return 0;
        }

        return t >= end ? double.NegativeInfinity : logAfterStep + LogDecay(t);
    }

    public override string ToString() => "Unbiased estimate of the distribution";

    internal override double TimeAt(double logReliability)
    {
        double fall = logAfterStep - logReliability;
        if (!(fall > StepSlack))
        {
            return pivot.First;
        }

        double pastFirst = pivot.IsScaleKnown ? pivot.KnownScale * fall : -pivot.Total * Special.Expm1(-fall / power);
        return pivot.First + pastFirst;
    }

    private double LogDecay(double t)
    {
        if (pivot.IsScaleKnown)
        {
            return (pivot.First - t) / pivot.KnownScale;
        }

        return power == 0 ? 0 : power * Special.Log1p(Math.Max(-1, (pivot.First - t) / pivot.Total));
    }
}
