namespace LifeScript.Stdlib;

/// <summary>A Weibull life that starts at a location.</summary>
internal sealed class Weibull3Family() : Family(
    "Weibull3",
    "R(t) = exp(-((t - location)/scale)^shape)",
    new("shape") { Meaning = "often written beta: under 1 the hazard falls, and over 1 it rises" },
    new("scale") { Meaning = "often written eta: the time after the location by which 63.2% fail" },
    new("location", Domain.Real) { IsTime = true, Meaning = "the time before which none fail" })
{
    internal override TimeRange Times => TimeRange.WholeLine;

    internal override (int Parameter, double[] Values)? Probes => (0, [1.2, 2, 3.5, 8, 30]);

    internal override double? SpikeBelow => 1;

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t)
    {
        T logAge = T.Log(t.Value - p[2]), z = p[0] * (logAge - p.Log[1]);
        T atStart = T.IfLess(p[0], 1, double.PositiveInfinity, T.IfLess(1, p[0], double.NegativeInfinity, -p.Log[1]));
        return T.IfLess(p[2], t.Value, p.Log[0] - logAge + z - T.Exp(z), T.IfLess(t.Value, p[2], double.NegativeInfinity, atStart));
    }

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t) => T.IfLess(p[2], t.Value, -T.Exp(Z(p, t)), 0);

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) =>
        T.IfLess(p[2], t.Value, Real.LogCdfFromLogHazard(Z(p, t)), double.NegativeInfinity);

    internal override T Invert<T>(in Parameters<T> p, T h) => p[2] + (p[1] * T.Exp(T.Log(h) / p[0]));

    internal override (double Lower, double Upper) Support(ReadOnlySpan<double> p) => (p[2], double.PositiveInfinity);

    internal override double? Mean(ReadOnlySpan<double> p) => p[2] + Families.Weibull.Mean(p);

    internal override double? Variance(ReadOnlySpan<double> p) => Families.Weibull.Variance(p);

    internal override string? Limit(string parameter, bool rising) =>
        parameter == "shape" ? (rising ? "SEV" : "Exponential2") : null;

    internal override void Guess(Start start)
    {
        Landmarks data = start.Data;
        double ratio = Math.Pow(data.LateHazard / data.EarlyHazard, 1 / (start.Has(0) ? start[0] : 1.5));
        double location = start.Take(2, Math.Min(data.Early - ((data.Late - data.Early) / (ratio - 1)), data.First - (0.02 * (data.Late - data.Early))));
        double shape = start.Take(0, data.WeibullShape(location));
        start.Take(1, (data.Late - location) * Math.Pow(data.LateHazard, -1 / shape));
    }

    private static T Z<T>(in Parameters<T> p, in Time<T> t) where T : struct, IReal<T> => p[0] * (T.Log(t.Value - p[2]) - p.Log[1]);
}
