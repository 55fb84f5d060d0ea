namespace LifeScript.Stdlib;

/// <summary>The gamma distribution, by shape and rate.</summary>
internal sealed class GammaFamily() : Family(
    "Gamma",
    "f(t) = rate^shape * t^(shape-1) * exp(-rate*t)/gamma(shape)",
    new("shape") { Narrowing = 6, Meaning = "under 1 the hazard falls, and over 1 it rises" },
    new("rate") { Role = ParameterRole.Rate, Meaning = "1/scale" })
{
    internal override void Prepare<T>(ref Parameters<T> p) =>
        p.Shared[0] = (0.5 * p.Log[0]) - StandardNormal.LogRootTwoPi - Real.StirlingError(1 / p[0]);

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t)
    {
        // Stirling's form: the plain one cancels at large shapes.
        T y = t.Log + p.Log[1] - p.Log[0];
        return p.Shared[0] - t.Log - (p[0] * y * y * Real.ExpRemainder(y));
    }

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t) =>
        T.Apply<IncompleteGamma.Upper>(p[0], t.Log + p.Log[1]);

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) =>
        T.Apply<IncompleteGamma.Lower>(p[0], t.Log + p.Log[1]);

    internal override double? Mean(ReadOnlySpan<double> p) => p[0] / p[1];

    internal override double? Variance(ReadOnlySpan<double> p) => p[0] / p[1] / p[1];

    internal override void Guess(StartingValues start)
    {
        // A gamma is about as wide as a Weibull if its shape is this power of the Weibull's, where that is over 1.
        const double MatchingPower = 1.7;

        double weibullShape = start.Data.WeibullShape(0);
        double shape = start.Take(0, weibullShape < 1 ? weibullShape : Math.Pow(weibullShape, MatchingPower));
        start.Take(1, Create(shape, 1).Quantile(start.Data.LateCdf) / start.Data.Late);
    }
}
