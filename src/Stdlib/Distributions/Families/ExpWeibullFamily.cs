namespace LifeScript.Stdlib;

/// <summary>The exponentiated Weibull of Mudholkar and Srivastava (1993).</summary>
internal sealed class ExpWeibullFamily() : Family(
    "ExpWeibull",
    "F(t) = (1 - exp(-(t/scale)^shape))^alpha",
    new("alpha") { Meaning = "second shape: the power of the Weibull cdf" },
    new("shape"),
    new("scale") { Role = ParameterRole.Scale })
{
    // Below this log cdf, the Weibull's cumulative hazard equals its cdf to a double.
    private const double TinyLogCdf = -40;

    internal override (int Parameter, double[] Values)? OtherStarts => (0, [0.05, 0.3, 5, 100]);

    internal override double[] NearLimits => [0.005];

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t)
    {
        T z = Z(p, t);
        return p.Log[0] + p.Log[1] - t.Log + z - T.Exp(z) + ((p[0] - 1) * Real.LogCdfFromLogHazard(z));
    }

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t)
    {
        // log(−log G) for the Weibull cdf G, from whichever tail is the smaller.
        T z = Z(p, t);
        T early = T.Log(-Real.LogCdfFromLogHazard(z));
        T late = Real.LogHazardFromLogCdf(-T.Exp(z));
        return Real.LogCdfFromLogHazard(p.Log[0] + T.IfLess(z, 0, early, late));
    }

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) => p[0] * Real.LogCdfFromLogHazard(Z(p, t));

    internal override T Invert<T>(in Parameters<T> p, T h)
    {
        T logCdf = T.Log1mExp(-h) / p[0];
        T z = T.IfLess(logCdf, TinyLogCdf, logCdf, T.Log(Real.ExponentiatedHazard(h, p[0], p.Log[0])));
        return p[2] * T.Exp(z / p[1]);
    }

    internal override string? Limit(string parameter, bool rising) => (parameter, rising) switch
    {
        ("alpha", true) => "the Fréchet (GenGamma with q = -1)",
        ("alpha", false) => "a power law that ends at the largest time",
        _ => null,
    };

    internal override void Guess(StartingValues start)
    {
        RoughCdf data = start.Data;
        double alpha = start.Take(0, 1);
        double OnWeibullPaper(double cdf) => Real.LogHazardFromLogCdf<Scalar>(Math.Log(cdf) / alpha).First;
        double early = OnWeibullPaper(data.EarlyCdf);
        double late = OnWeibullPaper(data.LateCdf);
        double shape = start.Take(1, (late - early) / Math.Log(data.Late / data.Early));
        start.Take(2, data.Late * Math.Exp(-late / shape));
    }

    private static T Z<T>(in Parameters<T> p, in Time<T> t) where T : struct, IReal<T> => p[1] * (t.Log - p.Log[2]);
}
