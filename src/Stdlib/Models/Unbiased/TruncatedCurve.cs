namespace LifeScript.Stdlib;

/// <summary>
/// Omer and Abdulkhalek's estimate of a truncated exponential's distribution. Given an end M and their sum, the k times
/// before M are uniforms conditioned on that sum, whatever the rate. Each holds 1/n of the probability; the rest lies
/// at M or beyond all the data.
/// </summary>
/// <param name="end">M.</param>
/// <param name="count">k.</param>
/// <param name="sum">The sum of the k times over M.</param>
/// <param name="units">n.</param>
/// <param name="atEnd">The units that fail at M itself: 1 or 0.</param>
internal sealed class TruncatedCurve(double end, double count, double sum, double units, double atEnd) : Distribution
{
    // A probability that rounding has left a hair past a step has reached it.
    private const double StepSlack = 1e-12;

    private readonly double logScale = Math.Log(count / units) - UniformSum.LogDensity(count, sum);
    private readonly double neverSeen = (units - count - atEnd) / units;

    public override (double Lower, double Upper) Support => (0, neverSeen > 0 ? double.PositiveInfinity : end);

    public override double Mean => neverSeen > 0 ? double.PositiveInfinity : end * (sum + atEnd) / units;

    internal override IEnumerable<double> Breakpoints => [0, end * (sum - Math.Floor(sum)), end];

    public override double LogPdf(double t)
    {
        if (t < 0 || t >= end)
        {
            return double.NegativeInfinity;
        }

        return double.IsNaN(t) ? t : logScale + UniformSum.LogDensity(count - 1, sum - (t / end)) - Math.Log(end);
    }

    public override double LogCdf(double t)
    {
        if (t <= 0 || t >= end)
        {
            return t <= 0 ? double.NegativeInfinity : Special.Log1p(-neverSeen);
        }

        // The smaller tail keeps its digits, so the larger is taken from it.
        double logBefore = LogBefore(t);
        return logBefore > -Special.Ln2 ? Special.Log1mExp(LogAfter(t)) : logBefore;
    }

    public override double LogReliability(double t)
    {
        if (t <= 0 || t >= end)
        {
            return t <= 0 ? 0 : Math.Log(neverSeen);
        }

        double logBefore = LogBefore(t);
        return logBefore > -Special.Ln2 ? LogAfter(t) : Special.Log1mExp(logBefore);
    }

    public override string ToString() => "Unbiased estimate of the distribution";

    internal override double TimeAt(double logReliability)
    {
        double reliability = Math.Exp(logReliability);
        if (reliability < neverSeen - StepSlack)
        {
            return double.PositiveInfinity;
        }

        return reliability <= 1 - (count / units) ? end : Math.Min(end, base.TimeAt(logReliability));
    }

    private double LogBefore(double t) =>
        double.IsNaN(t) ? t : logScale + Math.Log(t / end) + UniformSum.LogDensity(count - 1, sum, t / end);

    private double LogAfter(double t)
    {
        double rest = (end - t) / end;
        double logUpToEnd = logScale + Math.Log(rest) + UniformSum.LogDensity(count - 1, sum - 1 + rest, rest);
        double logFromEnd = Math.Log((units - count) / units);
        return Special.LogSum(logFromEnd, logUpToEnd);
    }
}
