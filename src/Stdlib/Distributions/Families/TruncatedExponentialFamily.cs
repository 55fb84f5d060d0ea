namespace LifeScript.Stdlib;

/// <summary>An exponential life cut off at a limit.</summary>
internal sealed class TruncatedExponentialFamily() : Family(
    "TruncatedExponential",
    "F(t) = (1 - exp(-rate*t))/(1 - exp(-rate*limit))",
    new("rate") { Role = ParameterRole.Rate, Meaning = "1/scale" },
    new("limit") { Role = ParameterRole.Threshold, End = SupportEnd.Upper, Meaning = "the time by which all fail" })
{
    // Below R = e^−0.5 = 0.61, log R is more precise from its own formula than from 1 − F.
    private const double UpperTail = -0.5;

    internal override TimeRange Times => TimeRange.NonNegative;

    // Shared[0] is the log probability that the whole exponential life ends by the limit.
    internal override void Prepare<T>(ref Parameters<T> p) => p.Shared[0] = T.Log1mExp(-p[0] * p[1]);

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t) =>
        T.IfLess(p[1], t.Value, double.NegativeInfinity, p.Log[0] - (p[0] * t.Value) - p.Shared[0]);

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t)
    {
        T early = T.Log1mExp(T.Log1mExp(-p[0] * t.Value) - p.Shared[0]);
        T late = T.Log1mExp(p[0] * (t.Value - p[1])) - (p[0] * t.Value) - p.Shared[0];
        return T.IfLess(t.Value, p[1], T.IfLess(late, UpperTail, late, early), double.NegativeInfinity);
    }

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) =>
        T.IfLess(t.Value, p[1], T.Log1mExp(-p[0] * t.Value) - p.Shared[0], 0);

    internal override T Invert<T>(in Parameters<T> p, T h) => -T.Log1mExp(T.Log1mExp(-h) + p.Shared[0]) / p[0];

    internal override (double Lower, double Upper) Support(ReadOnlySpan<double> p) => (0, p[1]);

    internal override string? Limit(string parameter, bool rising) => (parameter, rising) switch
    {
        ("limit", true) => "Exponential",
        ("rate", false) => "Uniform",
        _ => null,
    };

    internal override void Guess(StartingValues start)
    {
        start.Take(0, 0.5 * start.Data.LateHazard / start.Data.Late);
        start.Take(1, start.Data.Last * (1 + (1 / start.Data.LateCdf)));
    }
}
