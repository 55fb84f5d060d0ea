namespace LifeScript.Stdlib;

/// <summary>A constant hazard after a failure-free period.</summary>
internal sealed class Exponential2Family() : Family(
    "Exponential2",
    "R(t) = exp(-(t - location)/scale)",
    new("location", Domain.Real) { IsTime = true, End = SupportEnd.Lower, Meaning = "the time before which none fail" },
    new("scale"))
{
    internal override TimeRange Times => TimeRange.WholeLine;

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t) =>
        T.IfLess(t.Value, p[0], double.NegativeInfinity, ((p[0] - t.Value) / p[1]) - p.Log[1]);

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t) => T.IfLess(p[0], t.Value, (p[0] - t.Value) / p[1], 0);

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) =>
        T.IfLess(p[0], t.Value, T.Log1mExp((p[0] - t.Value) / p[1]), double.NegativeInfinity);

    internal override T Invert<T>(in Parameters<T> p, T h) => p[0] + (p[1] * h);

    internal override (double Lower, double Upper) Support(ReadOnlySpan<double> p) => (p[0], double.PositiveInfinity);

    internal override double? Mean(ReadOnlySpan<double> p) => p[0] + p[1];

    internal override double? Variance(ReadOnlySpan<double> p) => p[1] * p[1];

    internal override double? MeanResidualLife(ReadOnlySpan<double> p, double t) => p[1];

    internal override void Guess(Start start)
    {
        double location = start.Take(0, start.Data.First - (0.1 * start.Data.Spread));
        start.Take(1, Math.Abs(start.Data.Late - location) / start.Data.LateHazard);
    }
}
