using LifeScript.Stdlib;

namespace LifeScript.Tests;

/// <summary>The family that docs/architecture.md adds.</summary>
internal sealed class FrechetFamily() : Family(
    "Frechet", "F(t) = exp(-(t/scale)^-shape)", new("shape"), new("scale") { Role = ParameterRole.Scale })
{
    internal override ProbabilityPaper Paper { get; } = new("Frechet", InLogs: true, p => -Math.Log(-Math.Log(p)));

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t) => p.Log[0] - t.Log + Z(p, t) - T.Exp(Z(p, t));

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t) => Real.LogCdfFromLogHazard(Z(p, t));

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) => -T.Exp(Z(p, t));

    private static T Z<T>(in Parameters<T> p, in Time<T> t) where T : struct, IReal<T> => p[0] * (p.Log[1] - t.Log);
}
