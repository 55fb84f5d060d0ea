namespace LifeScript.Stdlib;

/// <summary>The chi-square distribution.</summary>
internal sealed class ChiSquareFamily() : Family(
    "ChiSquare",
    "Gamma(df/2, 1/2)",
    new Parameter("df") { Meaning = "degrees of freedom" })
{
    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t) => Families.Gamma.LogPdf(AsGamma(p), t);

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t) =>
        Families.Gamma.LogReliability(AsGamma(p), t);

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) => Families.Gamma.LogCdf(AsGamma(p), t);

    internal override double? Mean(ReadOnlySpan<double> p) => p[0];

    internal override double? Variance(ReadOnlySpan<double> p) => 2 * p[0];

    internal override void Guess(StartingValues start) => start.Take(0, start.Data.Early);

    private static Parameters<T> AsGamma<T>(in Parameters<T> p) where T : struct, IReal<T> =>
        Families.Gamma.FromWorking<T>([p.Log[0] - Special.Ln2, -Special.Ln2]);
}
