namespace LifeScript.Stdlib;

/// <summary>The longest of a geometric number of GE lives (Hakamipour and Rezaei, 2011).</summary>
internal sealed class MaxEEGFamily() : Family(
    "MaxEEG",
    "F(t) = (1 - p)*G/(1 - p*G), G the cdf of GE(alpha, beta)",
    new("alpha") { Meaning = "shape" },
    new("beta") { Role = ParameterRole.Rate, Meaning = "rate, 1/scale" },
    new("p", Domain.Probability)
    {
        IncludesLower = true,
        Meaning = "shape: a life is the longest of a geometric number of GE lives, 1/(1 - p) on average",
    })
{
    internal override (int Parameter, double[] Values)? OtherStarts => (2, [0.1, 0.9, 0.995]);

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t) =>
        Families.GE.LogPdf(p, t) - T.Log1p(-p[2]) - (2 * T.Log1p(Excess(p, Families.GE.LogReliability(p, t))));

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t)
    {
        T logCdf = Families.GE.LogCdf(p, t);
        T logR = Families.GE.LogReliability(p, t);
        return -Real.Log1pExp(T.Log1p(-p[2]) + logCdf - logR);
    }

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t)
    {
        T logCdf = Families.GE.LogCdf(p, t);
        T logR = Families.GE.LogReliability(p, t);
        return -Real.Log1pExp(logR - logCdf - T.Log1p(-p[2]));
    }

    internal override T Invert<T>(in Parameters<T> p, T h) =>
        Families.GE.Invert(p, Real.Log1pExp(h + T.Log1mExp(-h) - T.Log1p(-p[2])));

    internal override string? Limit(string parameter, bool rising) => parameter == "p" && !rising ? "GE" : null;

    internal override void Guess(StartingValues start)
    {
        // The two points of G follow from those of F, and GE starts from them.
        RoughCdf data = start.Data;
        double p = start.Take(2, 0.5);
        double Inner(double cdf) => cdf / (1 - p + (p * cdf));
        RoughCdf inner = data with { EarlyCdf = Inner(data.EarlyCdf), LateCdf = Inner(data.LateCdf) };
        Families.GE.Guess(start.With(inner));
    }

    /// <summary>(1 − pG)/(1 − p) − 1, from the GE's log R.</summary>
    private static T Excess<T>(in Parameters<T> p, T logR) where T : struct, IReal<T> =>
        p[2] * T.Exp(logR) / (1 - p[2]);
}
