namespace LifeScript.Stdlib;

/// <summary>A hazard that grows exponentially.</summary>
internal sealed class GompertzFamily() : Family(
    "Gompertz",
    "h(t) = rate*exp(shape*t)",
    new("shape") { Role = ParameterRole.Rate, Narrowing = 3, Meaning = "the growth of log(hazard) in a unit of time" },
    new("rate") { Role = ParameterRole.Rate, ComparesGroups = true, Meaning = "the hazard at time 0" })
{
    internal override TimeRange Times => TimeRange.NonNegative;

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t) =>
        p.Log[1] + (p[0] * t.Value) + LogReliability(p, t);

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t)
    {
        // H = rate/shape·(e^x − 1), in one form that bears a tiny shape and one that bears a tiny rate.
        T x = p[0] * t.Value;
        T early = p[1] * t.Value * (1 + (x * Real.ExpRemainder(x)));
        T late = T.Exp(p.Log[1] - p.Log[0] + x) * -T.Expm1(-x);
        return -T.IfLess(x, 1, early, late);
    }

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) => T.Log1mExp(LogReliability(p, t));

    internal override T Invert<T>(in Parameters<T> p, T h) => Real.Log1pExp(T.Log(h) + p.Log[0] - p.Log[1]) / p[0];

    internal override string? Limit(string parameter, bool rising) => (parameter, rising) switch
    {
        ("shape", false) => "Exponential",
        ("rate", false) => "SEV",
        _ => null,
    };

    internal override void Guess(StartingValues start)
    {
        // The shape must be positive, so a start's log hazard rises by at least this over the data.
        const double LeastRise = 0.3;

        // The growth of the average hazard H/t stands in for that of the hazard.
        RoughCdf data = start.Data;
        double rise = Math.Log(data.LateHazard / data.EarlyHazard * data.Early / data.Late);
        double growth = rise / (data.Late - data.Early);
        double shape = start.Take(0, Math.Clamp(growth, LeastRise / data.Late, StartingValues.MaxExponent / data.Late));
        start.Take(1, data.LateHazard * shape / Special.Expm1(shape * data.Late));
    }
}
