namespace LifeScript.Stdlib;

/// <summary>Equal density between two ends.</summary>
internal sealed class UniformFamily() : Family(
    "Uniform",
    "F(x) = (x - a)/(b - a)",
    new("a", Domain.Real) { Role = ParameterRole.Threshold, End = SupportEnd.Lower, Meaning = "the lower end" },
    new("b", Domain.Real)
    {
        Role = ParameterRole.Threshold,
        ComparesGroups = true,
        End = SupportEnd.Upper,
        Meaning = "the upper end",
    })
{
    internal override TimeRange Times => TimeRange.WholeLine;

    internal override ProbabilityPaper Paper { get; } = new("Uniform", InLogs: false, p => p);

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t)
    {
        T fromLowerEnd = T.IfLess(p[1], t.Value, double.NegativeInfinity, -T.Log(p[1] - p[0]));
        return T.IfLess(t.Value, p[0], double.NegativeInfinity, fromLowerEnd);
    }

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t) => LogShare(p[1] - t.Value, t.Value - p[0]);

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) => LogShare(t.Value - p[0], p[1] - t.Value);

    internal override T Invert<T>(in Parameters<T> p, T h) =>
        T.IfLess(h, 1, p[0] - ((p[1] - p[0]) * T.Expm1(-h)), p[1] - ((p[1] - p[0]) * T.Exp(-h)));

    internal override string? Conflict(ReadOnlySpan<double> p) =>
        p[0] < p[1] ? null : $"Uniform's a must be below its b, but they are {Show(p[0])} and {Show(p[1])}.";

    internal override (double Lower, double Upper) Support(ReadOnlySpan<double> p) => (p[0], p[1]);

    internal override double? Mean(ReadOnlySpan<double> p) => 0.5 * (p[0] + p[1]);

    internal override double? Variance(ReadOnlySpan<double> p) => (p[1] - p[0]) * (p[1] - p[0]) / 12;

    internal override double? MeanResidualLife(ReadOnlySpan<double> p, double t) => 0.5 * (p[1] - t);

    internal override void Guess(StartingValues start)
    {
        start.Take(0, start.Data.JustBeforeFirst);
        start.Take(1, start.Data.Last + (start.Data.Spread / start.Data.LateCdf));
    }

    /// <summary>log(part/(part + rest)), where a negative length counts as 0.</summary>
    private static T LogShare<T>(T part, T rest) where T : struct, IReal<T> =>
        T.IfLess(0, part, T.IfLess(0, rest, -T.Log1p(rest / part), 0), double.NegativeInfinity);
}
