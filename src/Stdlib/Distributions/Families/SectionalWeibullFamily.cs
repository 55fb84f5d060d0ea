namespace LifeScript.Stdlib;

/// <summary>Two Weibull hazards joined where they are equal.</summary>
internal sealed class SectionalWeibullFamily() : Family(
    "SectionalWeibull",
    "h(t) = a*b*(a*t)^(b-1), then c*d*(c*t)^(d-1) from where they meet",
    new("a") { Role = ParameterRole.Rate, Meaning = "rate of the early section, 1/scale" },
    new("b") { Narrowing = double.PositiveInfinity, ComparesGroups = true, Meaning = "shape of the early section" },
    new("c") { Role = ParameterRole.Rate, Meaning = "rate of the late section, 1/scale" },
    new("d") { Narrowing = double.PositiveInfinity, Meaning = "shape of the late section" })
{
    internal override (int Parameter, double[] Values)? OtherStarts => (1, [0.3, 0.6, 1, 1.5, 2.5, 5]);

    internal override void Prepare<T>(ref Parameters<T> p)
    {
        T logJoin = (p.Log[1] + (p[1] * p.Log[0]) - p.Log[3] - (p[3] * p.Log[2])) / (p[3] - p[1]);
        (p.Shared[0], p.Shared[1], p.Shared[2]) = (logJoin, T.Exp(p[1] * (p.Log[0] + logJoin)), T.Exp(p[3] * (p.Log[2] + logJoin)));
    }

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t)
    {
        T early = p.Log[1] + (p[1] * (p.Log[0] + t.Log)), late = p.Log[3] + (p[3] * (p.Log[2] + t.Log));
        return T.IfLess(t.Log, p.Shared[0], early, late) - t.Log + LogReliability(p, t);
    }

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t) =>
        -T.IfLess(t.Log, p.Shared[0], T.Exp(p[1] * (p.Log[0] + t.Log)), T.Exp(p[3] * (p.Log[2] + t.Log)) + p.Shared[1] - p.Shared[2]);

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) => T.Log1mExp(LogReliability(p, t));

    internal override T Invert<T>(in Parameters<T> p, T h) =>
        T.IfLess(h, p.Shared[1], T.Exp(T.Log(h) / p[1]) / p[0], T.Exp(T.Log(h - p.Shared[1] + p.Shared[2]) / p[3]) / p[2]);

    internal override string? Conflict(ReadOnlySpan<double> p) =>
        p[1] == p[3] ? "SectionalWeibull's b and d must differ, or its two hazards never meet. For one section use Weibull." : null;

    internal override double[] Breakpoints(ReadOnlySpan<double> p) => [Math.Exp(Constants<Scalar>(p).Shared[0].First)];

    internal override string? Limit(string parameter, bool rising) => "Weibull";

    internal override void Guess(StartingValues start)
    {
        // The sections meet between the landmarks, and their shapes straddle the single Weibull's.
        RoughCdf data = start.Data;
        double single = data.WeibullShape(0), join = Math.Sqrt(data.Early * data.Late);
        double b = start.Take(1, 0.8 * single), a = start.Take(0, Math.Pow(data.EarlyHazard, 1 / b) / data.Early);
        double d = start.Take(3, single * (b < single ? 1.6 : 0.6));
        start.Take(2, Math.Pow(b / d * Math.Pow(a * join, b), 1 / d) / join);
    }
}
