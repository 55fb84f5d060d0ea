namespace LifeScript.Stdlib;

/// <summary>The Pareto distribution of the second kind.</summary>
internal sealed class LomaxFamily() : Family(
    "Lomax",
    "R(t) = (1 + t/beta)^(-alpha)",
    new("alpha") { Meaning = "shape" },
    new("beta") { Role = ParameterRole.Scale, Meaning = "scale" })
{
    internal override TimeRange Times => TimeRange.NonNegative;

    internal override (int Parameter, double[] Values)? OtherStarts => (0, [0.15, 1000]);

    internal override bool CanBeNarrow => false;

    internal override Conjugacy Conjugacy => new(Families.Gamma, Raised: Curve.Reliability);

    internal override FamilyClock Clock { get; } = new(Free: 0, p => ClockAt(beta: p[1]));

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t) =>
        p.Log[0] - p.Log[1] - ((p[0] + 1) * T.Log1p(t.Value / p[1]));

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t) => -p[0] * T.Log1p(t.Value / p[1]);

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) => T.Log1mExp(LogReliability(p, t));

    internal override T Invert<T>(in Parameters<T> p, T h) => p[1] * T.Expm1(h / p[0]);

    internal override double? Mean(ReadOnlySpan<double> p) => MeanResidualLife(p, 0);

    internal override double? Variance(ReadOnlySpan<double> p) =>
        p[0] > 2 ? Math.Pow(p[1] / (p[0] - 1), 2) * p[0] / (p[0] - 2) : double.PositiveInfinity;

    internal override double? MeanResidualLife(ReadOnlySpan<double> p, double t) =>
        p[0] > 1 ? (p[1] + t) / (p[0] - 1) : double.PositiveInfinity;

    internal override string? Limit(string parameter, bool rising) => rising ? "Exponential" : null;

    internal override void Guess(StartingValues start)
    {
        RoughCdf data = start.Data;
        double guess = start.Has(0) ? data.Early / Special.Expm1(data.EarlyHazard / start[0]) : 2 * data.Early;
        double beta = start.Take(1, guess);
        start.Take(0, data.LateHazard / Special.Log1p(data.Late / beta));
    }

    private static ExponentialClock ClockAt(double beta) => new(
        LogReading: t => Math.Log(Special.Log1p(t / beta)),
        LogSpeed: t => -Math.Log(beta + t),
        TimeOf: log => beta * Special.Expm1(Math.Exp(log)));
}
