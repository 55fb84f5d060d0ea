namespace LifeScript.Stdlib;

/// <summary>The generalized gamma in the form of Prentice (1974): Weibull at q = 1, lognormal at q = 0.</summary>
internal sealed class GenGammaFamily() : Family(
    "GenGamma",
    "F(t) = P(1/q^2, exp(q*w)/q^2), w = (log(t) - mu)/sigma",
    new("mu", Domain.Real) { Role = ParameterRole.LogScale, Meaning = "location of log(t)" },
    new("sigma") { Role = ParameterRole.Spread, Meaning = "scale of log(t)" },
    new("q", Domain.Real) { Meaning = "shape: 1 gives the Weibull, and 0 the lognormal" })
{
    internal override (int Parameter, double[] Values)? OtherStarts => (2, [-2.5, -0.7, 1, 3]);

    internal override double[] NearLimits => [-12, 12];

    internal override void Prepare<T>(ref Parameters<T> p) =>
        p.Shared[0] = -p.Log[1] - StandardNormal.LogRootTwoPi - Real.StirlingError(p[2] * p[2]);

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t)
    {
        T w = Z(p, t);
        return p.Shared[0] - t.Log - (w * w * Real.ExpRemainder(p[2] * w));
    }

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t) =>
        T.Apply<IncompleteGamma.PrenticeUpper>(p[2], Z(p, t));

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) =>
        T.Apply<IncompleteGamma.PrenticeUpper>(-p[2], -Z(p, t));

    internal override string? Limit(string parameter, bool rising) => (parameter, rising) switch
    {
        ("q", true) => "a power law that ends at the largest time",
        ("q", false) => "a Pareto law that starts at the first failure",
        _ => null,
    };

    internal override void Guess(StartingValues start)
    {
        // Between the lognormal and the Weibull. The other starts lie on either side.
        const double FirstQ = 0.2;

        FamilyMember standard = Create(0, 1, start.Take(2, FirstQ));
        start.TakeLocationScale(p => Math.Log(standard.Quantile(p)), inLogs: true);
    }

    private static T Z<T>(in Parameters<T> p, in Time<T> t) where T : struct, IReal<T> => (t.Log - p[0]) / p[1];
}
