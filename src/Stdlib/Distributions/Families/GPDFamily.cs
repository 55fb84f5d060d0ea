namespace LifeScript.Stdlib;

/// <summary>The generalized Pareto of Hall and Wellner (1981), whose mean residual life is a·t + b.</summary>
internal sealed class GPDFamily() : Family(
    "GPD",
    "R(t) = (b/(a*t + b))^(1/a + 1)",
    new("a", Domain.AboveMinusOne) { Meaning = "shape: the slope of the mean residual life" },
    new("b") { Role = ParameterRole.Scale, Meaning = "scale: the mean" })
{
    // Up to this size of y, (e^y − 1)/a comes from a series, which holds at a = 0 too.
    private const double SeriesLimit = 0.5;

    internal override TimeRange Times => TimeRange.NonNegative;

    internal override (int Parameter, double[] Values)? OtherStarts => (0, [-0.3, 3]);

    internal override MovingSupport MovingSupport { get; } = new MovingEnd();

    internal override bool CanBeNarrow => false;

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t)
    {
        T y = p[0] * t.Value / p[1];
        T inside = T.Log1p(p[0]) - p.Log[1] - ((1 + (2 * p[0])) * t.Value / p[1] * Real.Log1pRatio(y));
        return T.IfLess(-1, y, inside, double.NegativeInfinity);
    }

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t)
    {
        T y = p[0] * t.Value / p[1];
        return T.IfLess(-1, y, -(1 + p[0]) * t.Value / p[1] * Real.Log1pRatio(y), double.NegativeInfinity);
    }

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) =>
        T.IfLess(-1, p[0] * t.Value / p[1], T.Log1mExp(LogReliability(p, t)), 0);

    internal override T Invert<T>(in Parameters<T> p, T h)
    {
        T reduced = h / (1 + p[0]);
        T y = p[0] * reduced;
        T series = reduced * (1 + (y * Real.ExpRemainder(y)));
        return p[1] * T.IfLess(y * y, SeriesLimit * SeriesLimit, series, T.Expm1(y) / p[0]);
    }

    internal override (double Lower, double Upper) Support(ReadOnlySpan<double> p) =>
        (0, p[0] < 0 ? -p[1] / p[0] : double.PositiveInfinity);

    internal override double? Mean(ReadOnlySpan<double> p) => p[1];

    internal override double? Variance(ReadOnlySpan<double> p) =>
        p[0] < 1 ? p[1] * p[1] * (1 + p[0]) / (1 - p[0]) : double.PositiveInfinity;

    internal override double? MeanResidualLife(ReadOnlySpan<double> p, double t) => (p[0] * t) + p[1];

    internal override string? Limit(string parameter, bool rising) => (parameter, rising) switch
    {
        ("a", true) => "Lomax",
        ("a", false) => "Uniform",
        _ => null,
    };

    internal override void Guess(StartingValues start)
    {
        // Close to the exponential at a = 0, on the side where the support has no end.
        const double FirstShape = 0.1;

        // Where it has one, at −b/a, that starts 10% beyond the last time.
        const double EndToLast = 1.1;

        RoughCdf data = start.Data;
        double a = start.Take(0, FirstShape);
        double throughLate = data.Late / Create(a, 1).Quantile(data.LateCdf);
        start.Take(1, Math.Max(throughLate, -EndToLast * a * data.Last));
    }

    private sealed class MovingEnd() : MovingSupport(
        shape: 0, leastShape: -0.5, end: 1, new("the density stays finite (for GPD, an a of -0.5 or more)"))
    {
        public override bool LinksParameters => true;

        // a·t + b must be above 0 at every time reached.
        public override double Floor(int parameter, ReadOnlySpan<double> p, double reached) =>
            parameter == 0 ? -p[1] / reached : -p[0] * reached;

        // With k ties the likelihood goes as gap^(−k(2 + 1/a)), whose area is infinite from a power of −1 down.
        public override string? WhyNoPosterior(SampleColumns columns, (double Lower, double Upper)[] ranges)
        {
            double ties = columns.FailuresAt(columns.Reached);
            double critical = -ties / ((2 * ties) - 1);
            bool reachesFailure = ranges[1].Lower <= -ranges[0].Lower * columns.Reached;
            return reachesFailure && ties > 1 && ranges[0].Lower <= critical
                ? "tied last failures give the likelihood a spike of infinite area. "
                    + $"Use a prior that keeps a above {Show(critical, 3)}."
                : null;
        }
    }
}
