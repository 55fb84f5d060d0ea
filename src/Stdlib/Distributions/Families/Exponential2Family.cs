namespace LifeScript.Stdlib;

/// <summary>A constant hazard after a failure-free period.</summary>
internal sealed class Exponential2Family() : Family(
    "Exponential2",
    "R(t) = exp(-(t - location)/scale)",
    new("location", Domain.Real)
    {
        Role = ParameterRole.Threshold,
        End = SupportEnd.Lower,
        Meaning = "the time before which none fail",
    },
    new("scale") { Role = ParameterRole.Spread })
{
    internal override TimeRange Times => TimeRange.WholeLine;

    internal override ProbabilityPaper? Paper => Families.Exponential.Paper;

    internal override FamilyClock Clock { get; } = new(Free: 1, p => ExponentialClock.From(p[0]) with { Power = -1 });

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t) =>
        T.IfLess(t.Value, p[0], double.NegativeInfinity, ((p[0] - t.Value) / p[1]) - p.Log[1]);

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t) =>
        T.IfLess(p[0], t.Value, (p[0] - t.Value) / p[1], 0);

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) =>
        T.IfLess(p[0], t.Value, T.Log1mExp((p[0] - t.Value) / p[1]), double.NegativeInfinity);

    internal override T Invert<T>(in Parameters<T> p, T h) => p[0] + (p[1] * h);

    internal override (double Lower, double Upper) Support(ReadOnlySpan<double> p) => (p[0], double.PositiveInfinity);

    internal override double? Mean(ReadOnlySpan<double> p) => p[0] + p[1];

    internal override double? Variance(ReadOnlySpan<double> p) => p[1] * p[1];

    internal override double? MeanResidualLife(ReadOnlySpan<double> p, double t) => p[1];

    internal override void Guess(StartingValues start)
    {
        double location = start.Take(0, start.Data.JustBeforeFirst);
        start.Take(1, Math.Abs(start.Data.Late - location) / start.Data.LateHazard);
    }
}
