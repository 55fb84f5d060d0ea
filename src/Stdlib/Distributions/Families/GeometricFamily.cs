namespace LifeScript.Stdlib;

/// <summary>The number of cycles up to and including the first failure.</summary>
internal sealed class GeometricFamily() : Family(
    "Geometric",
    "R(k) = (1 - p)^k, k = 1, 2, ...",
    new Parameter("p", Domain.Probability)
    {
        IncludesUpper = true,
        Meaning = "the probability of failing at each step",
    })
{
    // A start stays clear of p = 1, where the logit is infinite.
    private const double GreatestStart = 0.9;

    internal override bool IsDiscrete => true;

    internal override ProbabilityPaper? Paper => Families.Exponential.Paper;

    internal override bool IsMemoryless => true;

    internal override Conjugacy Conjugacy => new(Families.Beta, Raised: Curve.Reliability);

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t) =>
        p.Log[0] + T.IfLess(1, t.Value, (t.Value - 1) * T.Log1p(-p[0]), 0);

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t) => t.Value * T.Log1p(-p[0]);

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) => T.Log1mExp(LogReliability(p, t));

    internal override T Invert<T>(in Parameters<T> p, T h)
    {
        T unrounded = -h / T.Log1p(-p[0]);
        return T.Map(unrounded, cycles => Math.Max(1, Math.Ceiling(cycles * (1 - Discrete.Roundoff))));
    }

    internal override (double Lower, double Upper) Support(ReadOnlySpan<double> p) => (1, double.PositiveInfinity);

    internal override double? Mean(ReadOnlySpan<double> p) => 1 / p[0];

    internal override double? Variance(ReadOnlySpan<double> p) => (1 - p[0]) / p[0] / p[0];

    internal override double? MeanResidualLife(ReadOnlySpan<double> p, double t) => (1 / p[0]) + Math.Floor(t) - t;

    internal override double? Withstands(ReadOnlySpan<double> strength, ReadOnlySpan<double> stress) =>
        stress[0] * (1 - strength[0]) / (stress[0] + (strength[0] * (1 - stress[0])));

    internal override void Guess(StartingValues start) =>
        start.Take(0, Math.Min(GreatestStart, -Special.Expm1(-start.Data.LateHazard / start.Data.Late)));
}
