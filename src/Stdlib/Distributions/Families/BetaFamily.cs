namespace LifeScript.Stdlib;

/// <summary>The beta distribution, on 0 to 1.</summary>
internal sealed class BetaFamily() : Family(
    "Beta",
    "f(x) = x^(a-1) * (1 - x)^(b-1)/B(a, b)",
    new("a") { Narrowing = double.PositiveInfinity, Meaning = "shape" },
    new("b") { Narrowing = double.PositiveInfinity, ComparesGroups = true, Meaning = "shape" })
{
    internal override double Greatest => 1;

    internal override void Prepare<T>(ref Parameters<T> p) =>
        p.Shared[0] = T.LogGamma(p[0]) + T.LogGamma(p[1]) - T.LogGamma(p[0] + p[1]);

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t)
    {
        T right = (p[1] - 1) * T.Log1p(-t.Value);
        return ((p[0] - 1) * t.Log) + T.IfLess(0, (p[1] - 1) * (p[1] - 1), right, T.IfLess(t.Value, 1, right, 0)) - p.Shared[0];
    }

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t) =>
        IncompleteBeta.LogTail(p[1], p[0], 1 - t.Value, T.Log1p(-t.Value), t.Log, p.Shared[0]);

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) =>
        IncompleteBeta.LogTail(p[0], p[1], t.Value, t.Log, T.Log1p(-t.Value), p.Shared[0]);

    internal override (double Lower, double Upper) Support(ReadOnlySpan<double> p) => (0, 1);

    internal override double? Mean(ReadOnlySpan<double> p) => p[0] / (p[0] + p[1]);

    internal override double? Variance(ReadOnlySpan<double> p) =>
        p[0] * p[1] / ((p[0] + p[1]) * (p[0] + p[1]) * (p[0] + p[1] + 1));

    internal override void Guess(StartingValues start)
    {
        start.Take(0, 1);
        start.Take(1, 1);
    }
}
