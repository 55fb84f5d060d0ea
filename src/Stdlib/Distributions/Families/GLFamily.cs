namespace LifeScript.Stdlib;

/// <summary>The generalized logistic distribution of type I, on the whole line.</summary>
internal sealed class GLFamily() : Family(
    "GL",
    "F(x) = (1 + exp(-lambda*x))^(-alpha)",
    new("alpha") { Meaning = "shape" },
    new("lambda") { Role = ParameterRole.Rate, Meaning = "rate, 1/scale" })
{
    // Beyond this, two terms of the series of log(1 + e^−x) are exact to a double.
    private const double Far = 20;

    internal override TimeRange Times => TimeRange.WholeLine;

    internal override bool CanBeNarrow => false;

    internal override Conjugacy Conjugacy => new(Families.Gamma, Raised: Curve.Cdf);

    internal override FamilyClock Clock { get; } = new(Free: 0, p => ClockAt(lambda: p[1]));

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t)
    {
        T x = p[1] * t.Value;
        return p.Log[0] + p.Log[1] - Real.Log1pExp(x) - (p[0] * Real.Log1pExp(-x));
    }

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t)
    {
        T x = p[1] * t.Value;
        return Real.LogCdfFromLogHazard(p.Log[0] + T.IfLess(Far, x, -x - (0.5 * T.Exp(-x)), T.Log(Real.Log1pExp(-x))));
    }

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) => -p[0] * Real.Log1pExp(-p[1] * t.Value);

    internal override T Invert<T>(in Parameters<T> p, T h)
    {
        T logCdf = T.Log1mExp(-h) / p[0];
        return (logCdf + Real.ExponentiatedHazard(h, p[0], p.Log[0])) / p[1];
    }

    internal override double? Mean(ReadOnlySpan<double> p) => (Special.Digamma(p[0]) + Special.EulerGamma) / p[1];

    internal override double? Variance(ReadOnlySpan<double> p) =>
        (Special.Trigamma(p[0]) + Special.Trigamma(1)) / p[1] / p[1];

    internal override string? Limit(string parameter, bool rising) => parameter == "alpha" && rising ? "LEV" : null;

    internal override double? Withstands(ReadOnlySpan<double> strength, ReadOnlySpan<double> stress) =>
        strength[1] == stress[1] ? 1 / (1 + (stress[0] / strength[0])) : null;

    internal override void Guess(StartingValues start)
    {
        RoughCdf data = start.Data;
        double slope = (Special.Logit(data.LateCdf) - Special.Logit(data.EarlyCdf)) / (data.Late - data.Early);
        double rate = start.Take(1, Math.Min(slope, StartingValues.MaxExponent / Math.Abs(data.Early)));
        double x = Math.Min(StartingValues.MaxExponent, rate * data.Early);
        start.Take(0, -Math.Log(data.EarlyCdf) / Special.Log1pExp(-x));
    }

    private static ExponentialClock ClockAt(double lambda) => new(
        LogReading: t => LogLog1pExp(-lambda * t),
        LogSpeed: t => Math.Log(lambda) - Special.Log1pExp(lambda * t),
        TimeOf: log => -(Math.Exp(log) + ExponentialClock.LogComplement(log)) / lambda,
        RunsBackwards: true,
        Start: double.NegativeInfinity);

    private static double LogLog1pExp(double x) => x < -Far ? x - (0.5 * Math.Exp(x)) : Math.Log(Special.Log1pExp(x));
}
