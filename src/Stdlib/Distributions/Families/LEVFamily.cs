namespace LifeScript.Stdlib;

/// <summary>The largest extreme value (Gumbel) distribution.</summary>
internal sealed class LEVFamily() : Family(
    "LEV",
    "F(t) = exp(-exp(-(t - location)/scale))",
    new("location", Domain.Real) { Role = ParameterRole.Location, Meaning = "the mode" },
    new("scale") { Role = ParameterRole.Spread })
{
    internal override TimeRange Times => TimeRange.WholeLine;

    internal override ProbabilityPaper Paper { get; } =
        new("Largest extreme value", InLogs: false, p => -Math.Log(-Math.Log(p)));

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t)
    {
        T z = Z(p, t);
        return -z - T.Exp(-z) - p.Log[1];
    }

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t) => Real.LogCdfFromLogHazard(-Z(p, t));

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) => -T.Exp(-Z(p, t));

    internal override T Invert<T>(in Parameters<T> p, T h) => p[0] - (p[1] * Real.LogHazardFromLogCdf(-h));

    internal override double? Mean(ReadOnlySpan<double> p) => p[0] + (Special.EulerGamma * p[1]);

    internal override double? Variance(ReadOnlySpan<double> p) => Math.Pow(Math.PI * p[1], 2) / 6;

    internal override void Guess(StartingValues start) =>
        start.TakeLocationScale(p => -Math.Log(-Math.Log(p)), inLogs: false);

    private static T Z<T>(in Parameters<T> p, in Time<T> t) where T : struct, IReal<T> => (t.Value - p[0]) / p[1];
}
