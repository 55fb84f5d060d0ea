namespace LifeScript.Stdlib;

/// <summary>The beta distribution, on 0 to 1.</summary>
internal sealed class BetaFamily() : Family(
    "Beta",
    "f(x) = x^(a-1) * (1 - x)^(b-1)/B(a, b)",
    new("a") { Narrowing = double.PositiveInfinity, Meaning = "shape" },
    new("b") { Narrowing = double.PositiveInfinity, ComparesGroups = true, Meaning = "shape" })
{
    internal override double Greatest => 1;

    // Shared[0] is log B(a, b).
    internal override void Prepare<T>(ref Parameters<T> p) =>
        p.Shared[0] = T.LogGamma(p[0]) + T.LogGamma(p[1]) - T.LogGamma(p[0] + p[1]);

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t)
    {
        // At x = 1 with b = 1, the factor (1 − x)^(b − 1) is 1, but its logarithm would be 0·∞.
        T power = p[1] - 1;
        T product = power * T.Log1p(-t.Value);
        T right = T.IfLess(0, power * power, product, T.IfLess(t.Value, 1, product, 0));
        return ((p[0] - 1) * t.Log) + right - p.Shared[0];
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
