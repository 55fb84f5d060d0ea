namespace LifeScript.Stdlib;

/// <summary>A life whose logarithm is normal.</summary>
internal sealed class LognormalFamily() : Family(
    "Lognormal",
    "F(t) = Phi((log(t) - mu)/sigma)",
    new("mu", Domain.Real) { Role = ParameterRole.LogScale, Meaning = "location of log(t): its mean" },
    new("sigma") { Role = ParameterRole.Spread, Meaning = "scale of log(t): its standard deviation" })
{
    internal override ProbabilityPaper Paper { get; } = new("Lognormal", InLogs: true, ProbabilityPaper.Probit);

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t)
    {
        T z = Z(p, t);
        return -StandardNormal.LogRootTwoPi - p.Log[1] - t.Log - (0.5 * z * z);
    }

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t) => T.LogNormalCdf(-Z(p, t));

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) => T.LogNormalCdf(Z(p, t));

    internal override T Invert<T>(in Parameters<T> p, T h) =>
        T.Exp(p[0] - (p[1] * T.Map(-h, StandardNormal.QuantileOfLog)));

    internal override double? Mean(ReadOnlySpan<double> p) => Math.Exp(p[0] + (0.5 * p[1] * p[1]));

    internal override double? Variance(ReadOnlySpan<double> p) =>
        Special.Expm1(p[1] * p[1]) * Math.Exp((2 * p[0]) + (p[1] * p[1]));

    internal override double? Withstands(ReadOnlySpan<double> strength, ReadOnlySpan<double> stress) =>
        Families.Normal.Withstands(strength, stress);

    internal override void Guess(StartingValues start) =>
        start.TakeLocationScale(StandardNormal.Quantile, inLogs: true);

    private static T Z<T>(in Parameters<T> p, in Time<T> t) where T : struct, IReal<T> => (t.Log - p[0]) / p[1];
}
