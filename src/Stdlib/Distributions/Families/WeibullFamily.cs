namespace LifeScript.Stdlib;

/// <summary>A hazard that is a power of time.</summary>
internal sealed class WeibullFamily() : Family(
    "Weibull",
    "R(t) = exp(-(t/scale)^shape)",
    new("shape") { Meaning = "often written beta: under 1 the hazard falls, and over 1 it rises" },
    new("scale") { Role = ParameterRole.Scale, Meaning = "often written eta: the time by which 63.2% fail" })
{
    // Above this shape, the two log gammas of the variance nearly cancel, and the integral is better.
    private const double GreatestShapeForVariance = 50;

    internal override ProbabilityPaper Paper { get; } = new("Weibull", InLogs: true, ProbabilityPaper.LogHazard);

    internal override FamilyClock Clock { get; } = new(Free: 1, p => ClockAt(shape: p[0]));

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t)
    {
        T z = Z(p, t);
        return p.Log[0] - t.Log + z - T.Exp(z);
    }

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t) => -T.Exp(Z(p, t));

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) => Real.LogCdfFromLogHazard(Z(p, t));

    internal override T Invert<T>(in Parameters<T> p, T h) => p[1] * T.Exp(T.Log(h) / p[0]);

    internal override double? Mean(ReadOnlySpan<double> p) => p[1] * Math.Exp(Special.LogGamma(1 + (1 / p[0])));

    internal override double? Variance(ReadOnlySpan<double> p)
    {
        if (p[0] > GreatestShapeForVariance)
        {
            return null;
        }

        double logMomentRatio = Special.LogGamma(1 + (2 / p[0])) - (2 * Special.LogGamma(1 + (1 / p[0])));
        return Math.Pow(Mean(p) ?? 0, 2) * Special.Expm1(logMomentRatio);
    }

    internal override double LogLikelihood(
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> working,
        SampleColumns columns,
        Span<double> gradient,
        Span<double> hessian) => WeibullKernel.Applies(values, working, columns)
            ? WeibullKernel.Sum(values, working, columns, gradient, hessian)
            : base.LogLikelihood(values, working, columns, gradient, hessian);

    internal override double? Withstands(ReadOnlySpan<double> strength, ReadOnlySpan<double> stress) =>
        strength[0] == stress[0] ? Special.Logistic(strength[0] * Math.Log(strength[1] / stress[1])) : null;

    internal override void Guess(StartingValues start)
    {
        double shape = start.Take(0, start.Data.WeibullShape(0));
        start.Take(1, start.Data.Late * Math.Pow(start.Data.LateHazard, -1 / shape));
    }

    private static T Z<T>(in Parameters<T> p, in Time<T> t) where T : struct, IReal<T> => p[0] * (t.Log - p.Log[1]);

    private static ExponentialClock ClockAt(double shape) => new(
        LogReading: t => shape * Math.Log(t),
        LogSpeed: t => Math.Log(shape) + (shape == 1 ? 0 : (shape - 1) * Math.Log(t)),
        TimeOf: log => Math.Exp(log / shape),
        Power: -1 / shape);
}
