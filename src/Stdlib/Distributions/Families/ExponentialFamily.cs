namespace LifeScript.Stdlib;

/// <summary>A constant hazard.</summary>
internal sealed class ExponentialFamily() : Family(
    "Exponential",
    "R(t) = exp(-rate*t)",
    new Parameter("rate") { Meaning = "the constant hazard, 1/mean" })
{
    internal override TimeRange Times => TimeRange.NonNegative;

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t) => p.Log[0] - (p[0] * t.Value);

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t) => -p[0] * t.Value;

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) => T.Log1mExp(-p[0] * t.Value);

    internal override T Invert<T>(in Parameters<T> p, T h) => h / p[0];

    internal override double? Mean(ReadOnlySpan<double> p) => 1 / p[0];

    internal override double? Variance(ReadOnlySpan<double> p) => 1 / p[0] / p[0];

    internal override double? MeanResidualLife(ReadOnlySpan<double> p, double t) => 1 / p[0];

    internal override void Guess(Start start) => start.Take(0, start.Data.LateHazard / start.Data.Late);
}
