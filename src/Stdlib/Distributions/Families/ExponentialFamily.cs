namespace LifeScript.Stdlib;

/// <summary>A constant hazard.</summary>
internal sealed class ExponentialFamily() : Family(
    "Exponential",
    "R(t) = exp(-rate*t)",
    new Parameter("rate") { Role = ParameterRole.Rate, Meaning = "the constant hazard, 1/mean" })
{
    internal override TimeRange Times => TimeRange.NonNegative;

    internal override ProbabilityPaper Paper { get; } = new("Exponential", InLogs: false, ProbabilityPaper.Hazard);

    internal override bool IsMemoryless => true;

    internal override Conjugacy Conjugacy => new(Families.Gamma, Raised: Curve.Reliability);

    internal override FamilyClock Clock { get; } = new(Free: 0, _ => ExponentialClock.Plain);

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t) => p.Log[0] - (p[0] * t.Value);

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t) => -p[0] * t.Value;

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) => T.Log1mExp(-p[0] * t.Value);

    internal override T Invert<T>(in Parameters<T> p, T h) => h / p[0];

    internal override double? Mean(ReadOnlySpan<double> p) => 1 / p[0];

    internal override double? Variance(ReadOnlySpan<double> p) => 1 / p[0] / p[0];

    internal override double? MeanResidualLife(ReadOnlySpan<double> p, double t) => 1 / p[0];

    internal override double? Withstands(ReadOnlySpan<double> strength, ReadOnlySpan<double> stress) =>
        1 / (1 + (strength[0] / stress[0]));

    internal override void Guess(StartingValues start) => start.Take(0, start.Data.LateHazard / start.Data.Late);
}
