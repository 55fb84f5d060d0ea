namespace LifeScript.Stdlib;

/// <summary>A life whose logarithm is logistic.</summary>
internal sealed class LogLogisticFamily() : Family(
    "LogLogistic",
    "R(t) = 1/(1 + (t/scale)^shape)",
    new("shape"),
    new("scale") { Role = ParameterRole.Scale, Meaning = "the median" })
{
    internal override ProbabilityPaper Paper { get; } = new("Log-logistic", InLogs: true, Special.Logit);

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t)
    {
        T z = Z(p, t);
        return p.Log[0] - t.Log + z - (2 * Real.Log1pExp(z));
    }

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t) => -Real.Log1pExp(Z(p, t));

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) => -Real.Log1pExp(-Z(p, t));

    internal override T Invert<T>(in Parameters<T> p, T h) => p[1] * T.Exp((h + T.Log1mExp(-h)) / p[0]);

    internal override double? Mean(ReadOnlySpan<double> p) =>
        p[0] > 1 ? p[1] * Math.PI / p[0] / double.SinPi(1 / p[0]) : double.PositiveInfinity;

    internal override double? Variance(ReadOnlySpan<double> p) => p[0] > 2 ? null : double.PositiveInfinity;

    internal override void Guess(StartingValues start)
    {
        RoughCdf data = start.Data;
        double late = Special.Logit(data.LateCdf);
        double shape = start.Take(0, (late - Special.Logit(data.EarlyCdf)) / Math.Log(data.Late / data.Early));
        start.Take(1, data.Late * Math.Exp(-late / shape));
    }

    private static T Z<T>(in Parameters<T> p, in Time<T> t) where T : struct, IReal<T> => p[0] * (t.Log - p.Log[1]);
}
