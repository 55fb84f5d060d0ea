namespace LifeScript.Stdlib;

/// <summary>1 with probability p, else 0.</summary>
internal sealed class BernoulliFamily() : Family(
    "Bernoulli",
    "P(X = 1) = p, P(X = 0) = 1 - p",
    new Parameter("p", Domain.Probability)
    {
        IncludesLower = true,
        IncludesUpper = true,
        Meaning = "the probability of a 1",
    })
{
    internal override TimeRange Times => TimeRange.NonNegative;

    internal override bool IsDiscrete => true;

    internal override double Greatest => 1;

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t) => T.IfLess(t.Value, 0.5, T.Log1p(-p[0]), p.Log[0]);

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t) =>
        T.IfLess(t.Value, 1, p.Log[0], double.NegativeInfinity);

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) => T.IfLess(t.Value, 1, T.Log1p(-p[0]), 0);

    internal override T Invert<T>(in Parameters<T> p, T h) => T.IfLess(-h * (1 - Discrete.Roundoff), p.Log[0], 1, 0);

    internal override (double Lower, double Upper) Support(ReadOnlySpan<double> p) => (0, 1);

    internal override double? Mean(ReadOnlySpan<double> p) => p[0];

    internal override double? Variance(ReadOnlySpan<double> p) => p[0] * (1 - p[0]);

    internal override void Guess(StartingValues start) => start.Take(0, 0.5);
}
