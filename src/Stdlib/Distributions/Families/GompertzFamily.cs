namespace LifeScript.Stdlib;

/// <summary>
/// A hazard that grows exponentially. At a negative shape it dies away, and the share exp(rate/shape) never fails.
/// </summary>
internal sealed class GompertzFamily() : Family(
    "Gompertz",
    "h(t) = rate*exp(shape*t)",
    new("shape", Domain.Real)
    {
        Role = ParameterRole.Rate,
        Narrowing = 3,
        Meaning = "the growth of log(hazard) in a unit of time; below 0, the share exp(rate/shape) never fails",
    },
    new("rate") { Role = ParameterRole.Rate, ComparesGroups = true, Meaning = "the hazard at time 0" })
{
    internal override TimeRange Times => TimeRange.NonNegative;

    // log(rate/|shape|). At a shape of 0 it is infinite, and no formula reads it.
    internal override void Prepare<T>(ref Parameters<T> p) =>
        p.Shared[0] = p.Log[1] - T.Log(T.IfLess(p[0], 0, -p[0], p[0]));

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t) =>
        p.Log[1] + (p[0] * t.Value) + LogReliability(p, t);

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t)
    {
        // H = rate/shape·(e^x − 1), in one form that bears a shape near 0 and one that bears a tiny rate.
        T x = p[0] * t.Value;
        T size = T.IfLess(x, 0, -x, x);
        T early = p[1] * t.Value * (1 + (x * Real.ExpRemainder(x)));
        T late = T.Exp(p.Shared[0] + T.IfLess(x, 0, 0, x)) * -T.Expm1(-size);
        return -T.IfLess(size, 1, early, late);
    }

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) => T.Log1mExp(LogReliability(p, t));

    internal override T Invert<T>(in Parameters<T> p, T h)
    {
        // t = log(1 + y)/shape, with y = h·shape/rate. From y = −1 down the hazard never gets that far.
        T logSize = T.Log(h) - p.Shared[0];
        T y = T.IfLess(p[0], 0, -T.Exp(logSize), T.Exp(logSize));
        T early = h / p[1] * Real.Log1pRatio(y);
        T late = T.IfLess(0, p[0], Real.Log1pExp(logSize) / p[0], double.PositiveInfinity);
        return T.IfLess(logSize, 0, early, late);
    }

    internal override double LogNeverFail(ReadOnlySpan<double> p) => p[0] < 0 ? p[1] / p[0] : double.NegativeInfinity;

    internal override double? Mean(ReadOnlySpan<double> p) => p[0] < 0 ? double.PositiveInfinity : null;

    internal override double? MeanResidualLife(ReadOnlySpan<double> p, double t) => Mean(p);

    internal override string? Limit(string parameter, bool rising) =>
        (parameter, rising) is ("rate", false) ? "SEV" : null;

    internal override void Guess(StartingValues start)
    {
        // A start's log hazard rises by at least this over the data, so that it gives no late failure an absurd
        // likelihood. Where the hazard falls, the search crosses 0 without trouble.
        const double LeastRise = 0.3;

        // The growth of the average hazard H/t stands in for that of the hazard.
        RoughCdf data = start.Data;
        double rise = Math.Log(data.LateHazard / data.EarlyHazard * data.Early / data.Late);
        double growth = rise / (data.Late - data.Early);
        double shape = start.Take(0, Math.Clamp(growth, LeastRise / data.Late, StartingValues.MaxExponent / data.Late));
        double exposure = shape == 0 ? data.Late : Special.Expm1(shape * data.Late) / shape;
        start.Take(1, data.LateHazard / exposure);
    }
}
