namespace LifeScript.Stdlib;

/// <summary>The normal distribution.</summary>
internal sealed class NormalFamily() : Family(
    "Normal",
    "F(t) = Phi((t - mu)/sigma)",
    new("mu", Domain.Real) { Role = ParameterRole.Location, Meaning = "location: the mean" },
    new("sigma") { Role = ParameterRole.Spread, Meaning = "scale: the standard deviation" })
{
    internal override TimeRange Times => TimeRange.WholeLine;

    internal override ProbabilityPaper Paper { get; } = new("Normal", InLogs: false, ProbabilityPaper.Probit);

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t)
    {
        T z = Z(p, t);
        return -StandardNormal.LogRootTwoPi - p.Log[1] - (0.5 * z * z);
    }

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t) => T.LogNormalCdf(-Z(p, t));

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) => T.LogNormalCdf(Z(p, t));

    internal override T Invert<T>(in Parameters<T> p, T h) => p[0] - (p[1] * T.Map(-h, StandardNormal.QuantileOfLog));

    internal override double? Mean(ReadOnlySpan<double> p) => p[0];

    internal override double? Variance(ReadOnlySpan<double> p) => p[1] * p[1];

    internal override double? Withstands(ReadOnlySpan<double> strength, ReadOnlySpan<double> stress) =>
        StandardNormal.Cdf((strength[0] - stress[0]) / double.Hypot(strength[1], stress[1]));

    internal override void Guess(StartingValues start) =>
        start.TakeLocationScale(StandardNormal.Quantile, inLogs: false);

    private static T Z<T>(in Parameters<T> p, in Time<T> t) where T : struct, IReal<T> => (t.Value - p[0]) / p[1];
}
