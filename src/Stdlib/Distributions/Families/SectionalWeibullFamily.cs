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

    // Shared holds the log time at which the sections join, then the cumulative hazard of each Weibull there.
    internal override void Prepare<T>(ref Parameters<T> p)
    {
        T logJoin = (p.Log[1] + (p[1] * p.Log[0]) - p.Log[3] - (p[3] * p.Log[2])) / (p[3] - p[1]);
        p.Shared[0] = logJoin;
        p.Shared[1] = T.Exp(EarlyZ(p, logJoin));
        p.Shared[2] = T.Exp(LateZ(p, logJoin));
    }

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t)
    {
        T early = p.Log[1] + EarlyZ(p, t.Log);
        T late = p.Log[3] + LateZ(p, t.Log);
        return T.IfLess(t.Log, p.Shared[0], early, late) - t.Log + LogReliability(p, t);
    }

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t)
    {
        T early = T.Exp(EarlyZ(p, t.Log));
        T late = T.Exp(LateZ(p, t.Log)) + p.Shared[1] - p.Shared[2];
        return -T.IfLess(t.Log, p.Shared[0], early, late);
    }

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) => T.Log1mExp(LogReliability(p, t));

    internal override T Invert<T>(in Parameters<T> p, T h)
    {
        T early = T.Exp(T.Log(h) / p[1]) / p[0];
        T late = T.Exp(T.Log(h - p.Shared[1] + p.Shared[2]) / p[3]) / p[2];
        return T.IfLess(h, p.Shared[1], early, late);
    }

    internal override string? Conflict(ReadOnlySpan<double> p) => p[1] == p[3]
        ? "SectionalWeibull's b and d must differ, or its two hazards never meet. For one section use Weibull."
        : null;

    internal override double[] Breakpoints(ReadOnlySpan<double> p) => [Math.Exp(Constants<Scalar>(p).Shared[0].First)];

    internal override string? Limit(string parameter, bool rising) => "Weibull";

    internal override void Guess(StartingValues start)
    {
        // The shapes must differ, so they start on either side of a single Weibull's, at these multiples of it.
        const double EarlyShape = 0.8;
        const double SteeperLateShape = 1.6;
        const double FlatterLateShape = 0.6;

        RoughCdf data = start.Data;
        double single = data.WeibullShape(0);
        double b = start.Take(1, EarlyShape * single);
        double a = start.Take(0, Math.Pow(data.EarlyHazard, 1 / b) / data.Early);
        double d = start.Take(3, single * (b < single ? SteeperLateShape : FlatterLateShape));

        // The sections meet between the two points.
        double join = Math.Sqrt(data.Early * data.Late);
        start.Take(2, Math.Pow(b / d * Math.Pow(a * join, b), 1 / d) / join);
    }

    /// <summary>The log cumulative hazard of the early Weibull, b·log(a·t).</summary>
    private static T EarlyZ<T>(in Parameters<T> p, in T logTime) where T : struct, IReal<T> =>
        p[1] * (p.Log[0] + logTime);

    /// <summary>That of the late one, d·log(c·t).</summary>
    private static T LateZ<T>(in Parameters<T> p, in T logTime) where T : struct, IReal<T> =>
        p[3] * (p.Log[2] + logTime);
}
