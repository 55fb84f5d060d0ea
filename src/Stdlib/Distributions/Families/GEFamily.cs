namespace LifeScript.Stdlib;

/// <summary>The generalized exponential of Gupta and Kundu (1999), also called the exponentiated exponential.</summary>
internal sealed class GEFamily() : Family(
    "GE",
    "F(t) = (1 - exp(-lambda*t))^alpha",
    new("alpha") { Narrowing = 100, Meaning = "shape: under 1 the hazard falls, and over 1 it rises" },
    new("lambda") { Role = ParameterRole.Rate, Meaning = "rate, 1/scale" })
{
    internal override Conjugacy Conjugacy => new(Families.Gamma, Raised: Curve.Cdf);

    internal override FamilyClock Clock { get; } = new(Free: 0, p => ClockAt(lambda: p[1]));

    internal override T LogPdf<T>(in Parameters<T> p, in Time<T> t)
    {
        T x = p[1] * t.Value;
        return p.Log[0] + p.Log[1] - x + ((p[0] - 1) * T.Log1mExp(-x));
    }

    internal override T LogReliability<T>(in Parameters<T> p, in Time<T> t) =>
        Real.LogCdfFromLogHazard(p.Log[0] + Real.LogHazardFromLogCdf(-p[1] * t.Value));

    internal override T LogCdf<T>(in Parameters<T> p, in Time<T> t) => p[0] * T.Log1mExp(-p[1] * t.Value);

    internal override T Invert<T>(in Parameters<T> p, T h) => Real.ExponentiatedHazard(h, p[0], p.Log[0]) / p[1];

    /// <summary>The same formula in two passes, so that the processor overlaps the rows' long chains of work.</summary>
    internal override int InvertAll(in Parameters<Scalar> scalars, Span<double> values)
    {
        Span<double> whole = values[..(values.Length - (values.Length % Lanes.Count))];
        double alpha = scalars[0].First, leastHazard = alpha >= 1 ? 1e-250 : 2 * Math.Exp(-600 * alpha);
        if (alpha > 1e100 || !VectorMath.AllBetween(whole, leastHazard, 300))
        {
            return base.InvertAll(scalars, values);
        }

        VectorMath.DivideLog1mExp(whole, -1, alpha);
        VectorMath.DivideLog1mExp(whole, 1, -scalars[1].First);
        return whole.Length;
    }

    internal override double? Mean(ReadOnlySpan<double> p) => Special.Harmonic(p[0]) / p[1];

    internal override double? Variance(ReadOnlySpan<double> p) =>
        p[0] < 1e-4 ? null : (Special.Trigamma(1) - Special.Trigamma(p[0] + 1)) / p[1] / p[1];

    internal override string? Limit(string parameter, bool rising) =>
        parameter == "alpha" && rising ? "LEV" : parameter == "lambda" && !rising ? "Weibull" : null;

    internal override double LogLikelihood(ReadOnlySpan<double> values, ReadOnlySpan<double> working, SampleColumns columns, Span<double> gradient, Span<double> hessian) =>
        GEKernel.Applies(values, columns) ? GEKernel.Sum(values, working, columns, gradient, hessian) : base.LogLikelihood(values, working, columns, gradient, hessian);

    internal override double? Withstands(ReadOnlySpan<double> strength, ReadOnlySpan<double> stress) =>
        strength[1] == stress[1] ? 1 / (1 + (stress[0] / strength[0])) : null;

    internal override void Guess(StartingValues start)
    {
        double logCdf = Math.Log(start.Data.LateCdf);
        double rate = start.Take(1, start.Has(0) ? -Special.Log1mExp(logCdf / start[0]) / start.Data.Late : RateThrough(start.Data));
        start.Take(0, logCdf / Special.Log1mExp(-Math.Min(600, rate * start.Data.Late)));
    }

    /// <summary>Roughly the rate of the member through both landmarks. The cap keeps alpha within the range of a double.</summary>
    private static double RateThrough(in RoughCdf data)
    {
        double ratio = Math.Log(Math.Log(data.EarlyCdf) / Math.Log(data.LateCdf)), rate = ratio / (data.Late - data.Early);
        for (int step = 0; step < 8 && rate * data.Early < 5; step++)
        {
            double early = Math.Exp(-rate * data.Early), late = Math.Exp(-rate * data.Late);
            double logEarly = Special.Log1p(-early), logLate = Special.Log1p(-late), reached = Math.Log(logEarly / logLate);
            double slope = rate * ((data.Early * early / ((1 - early) * logEarly)) - (data.Late * late / ((1 - late) * logLate)));
            double change = Math.Clamp(Math.Log(ratio / reached) * reached / slope, -3, 3);
            rate *= double.IsFinite(change) ? Math.Exp(change) : 1;
            if (!(Math.Abs(change) > 0.3))
            {
                break;
            }
        }

        return Math.Min(rate, 600 / data.Late);
    }

    private static ExponentialClock ClockAt(double lambda) => new(
        LogReading: t => ExponentialClock.LogReadingOf(-lambda * t),
        LogSpeed: t => Math.Log(lambda) - (lambda * t) - Special.Log1mExp(-lambda * t),
        TimeOf: log => -ExponentialClock.LogComplement(log) / lambda,
        RunsBackwards: true);
}
