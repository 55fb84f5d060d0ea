namespace LifeScript.Stdlib;

/// <summary>The logistic distribution.</summary>
internal sealed class LogisticFamily() : Family(
    "Logistic",
    "R(t) = 1/(1 + exp((t - location)/scale))",
    new("location", Domain.Real) { Role = ParameterRole.Location, Meaning = "the median" },
    new("scale") { Role = ParameterRole.Spread })
{
    internal override TimeRange Times => TimeRange.WholeLine;

    internal override ProbabilityPaper Paper { get; } = new("Logistic", InLogs: false, Special.Logit);

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t)
    {
        T z = Z(p, t);
        return z - p.Log[1] - (2 * Real.Log1pExp(z));
    }

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t) => -Real.Log1pExp(Z(p, t));

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) => -Real.Log1pExp(-Z(p, t));

    internal override T Invert<T>(in Parameters<T> p, T h) => p[0] + (p[1] * (h + T.Log1mExp(-h)));

    internal override double? Mean(ReadOnlySpan<double> p) => p[0];

    internal override double? Variance(ReadOnlySpan<double> p) => Math.Pow(Math.PI * p[1], 2) / 3;

    internal override void Guess(StartingValues start) => start.TakeLocationScale(Special.Logit, inLogs: false);

    private static T Z<T>(in Parameters<T> p, in Time<T> t) where T : struct, IReal<T> => (t.Value - p[0]) / p[1];
}
