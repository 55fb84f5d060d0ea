namespace LifeScript.Stdlib;

/// <summary>A Weibull life that starts at a location.</summary>
internal sealed class Weibull3Family() : Family(
    "Weibull3",
    "R(t) = exp(-((t - location)/scale)^shape)",
    new("shape") { Meaning = "often written beta: under 1 the hazard falls, and over 1 it rises" },
    new("scale")
    {
        Role = ParameterRole.Scale,
        Meaning = "often written eta: the time after the location by which 63.2% fail",
    },
    new("location", Domain.Real) { Role = ParameterRole.Threshold, Meaning = "the time before which none fail" })
{
    internal override TimeRange Times => TimeRange.WholeLine;

    internal override (int Parameter, double[] Values)? OtherStarts => (0, [1.2, 2, 3.5, 8, 30]);

    internal override MovingSupport MovingSupport { get; } = new MovingStart();

    internal override ProbabilityPaper Paper => Families.Weibull.Paper! with { FromThreshold = true };

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t)
    {
        T logAge = T.Log(t.Value - p[2]);
        T z = p[0] * (logAge - p.Log[1]);
        T atStart = T.IfLess(p[0], 1, double.PositiveInfinity, T.IfLess(1, p[0], double.NegativeInfinity, -p.Log[1]));
        T upToStart = T.IfLess(t.Value, p[2], double.NegativeInfinity, atStart);
        return T.IfLess(p[2], t.Value, p.Log[0] - logAge + z - T.Exp(z), upToStart);
    }

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t) =>
        T.IfLess(p[2], t.Value, -T.Exp(Z(p, t)), 0);

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) =>
        T.IfLess(p[2], t.Value, Real.LogCdfFromLogHazard(Z(p, t)), double.NegativeInfinity);

    internal override T Invert<T>(in Parameters<T> p, T h) => p[2] + (p[1] * T.Exp(T.Log(h) / p[0]));

    internal override (double Lower, double Upper) Support(ReadOnlySpan<double> p) => (p[2], double.PositiveInfinity);

    internal override double? Mean(ReadOnlySpan<double> p) => p[2] + Families.Weibull.Mean(p);

    internal override double? Variance(ReadOnlySpan<double> p) => Families.Weibull.Variance(p);

    internal override string? Limit(string parameter, bool rising) => (parameter, rising) switch
    {
        ("shape", true) => "SEV",
        ("shape", false) => "Exponential2",
        _ => null,
    };

    internal override void Guess(StartingValues start)
    {
        // The location is that of the member with this shape through both points: above 1, so clear of the spike.
        const double TrialShape = 1.5;

        // It stays this share of the time between them before the first failure.
        const double LeastGap = 0.02;

        RoughCdf data = start.Data;
        double between = data.Late - data.Early;
        double ageRatio = Math.Pow(data.LateHazard / data.EarlyHazard, 1 / (start.Has(0) ? start[0] : TrialShape));
        double throughBoth = data.Early - (between / (ageRatio - 1));
        double location = start.Take(2, Math.Min(throughBoth, data.First - (LeastGap * between)));
        double shape = start.Take(0, data.WeibullShape(location));
        start.Take(1, (data.Late - location) * Math.Pow(data.LateHazard, -1 / shape));
    }

    private static T Z<T>(in Parameters<T> p, in Time<T> t) where T : struct, IReal<T> =>
        p[0] * (T.Log(t.Value - p[2]) - p.Log[1]);

    private sealed class MovingStart() : MovingSupport(
        shape: 0, leastShape: 1, end: 2, new("the density stays finite (for Weibull3, a shape of 1 or more)"))
    {
        // A search that gives up with log(shape) under this has a shape of about 1 or less, and is in the spike.
        private const double NearlyExponential = 0.1;

        // Smith (1985): the usual asymptotics need a shape above 2.
        public override string? Caution(ReadOnlySpan<double> p) => p[0] <= 2
            ? "With a shape of 2 or less, Weibull3's estimates are not regular: "
                + "standard errors and likelihood intervals may mislead. Check them by bootstrap."
            : null;

        public override string? WhyNoPeak(ReadOnlySpan<double> working) => working[0] < NearlyExponential
            ? "the likelihood grows without bound as location runs into the first failure, and has no peak before it. "
                + $"Fit Weibull, or fix the location, as in {Wording.WithKnown("Weibull3", "location", "0")}."
            : null;

        // With k ties the likelihood goes as gap^(k(shape − 1)), whose area is infinite from a power of −1 down.
        public override string? WhyNoPosterior(SampleColumns columns, (double Lower, double Upper)[] ranges)
        {
            double first = columns.FirstFailure;
            double critical = 1 - (1 / columns.FailuresAt(first));
            bool reachesFailure = ranges[2].Upper >= first && ranges[2].Lower < ranges[2].Upper;
            return reachesFailure && critical > 0 && ranges[0].Lower <= critical
                ? "tied first failures give the likelihood a spike of infinite area. "
                    + $"Use a prior that keeps location below {Show(first)}, or shape above {Show(critical, 3)}."
                : null;
        }
    }
}
