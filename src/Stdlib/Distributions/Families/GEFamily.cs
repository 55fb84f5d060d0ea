namespace LifeScript.Stdlib;

/// <summary>The generalized exponential of Gupta and Kundu (1999), or exponentiated exponential.</summary>
internal sealed class GEFamily() : Family(
    "GE",
    "F(t) = (1 - exp(-lambda*t))^alpha",
    new("alpha") { Narrowing = 100, Meaning = "shape: under 1 the hazard falls, and over 1 it rises" },
    new("lambda") { Role = ParameterRole.Rate, Meaning = "rate, 1/scale" })
{
    // Below this alpha, the two trigammas of the variance cancel four digits, and the integral is better.
    private const double LeastAlphaForVariance = 1e-4;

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
        // Within these limits log F/α neither underflows nor leaves the range of the second pass's exponential.
        const double GreatestAlpha = 1e100;
        const double GreatestHazard = 300;
        const double LeastHazard = 1e-250;
        const double LeastExponent = -600;

        Span<double> whole = values[..(values.Length - (values.Length % Lanes.Count))];
        double alpha = scalars[0].First;
        double leastHazard = alpha >= 1 ? LeastHazard : 2 * Math.Exp(LeastExponent * alpha);
        if (alpha > GreatestAlpha || !VectorMath.AllBetween(whole, leastHazard, GreatestHazard))
        {
            return base.InvertAll(scalars, values);
        }

        VectorMath.DivideLog1mExp(whole, -1, alpha);
        VectorMath.DivideLog1mExp(whole, 1, -scalars[1].First);
        return whole.Length;
    }

    internal override double? Mean(ReadOnlySpan<double> p) => Special.Harmonic(p[0]) / p[1];

    internal override double? Variance(ReadOnlySpan<double> p) =>
        p[0] < LeastAlphaForVariance ? null : (Special.Trigamma(1) - Special.Trigamma(p[0] + 1)) / p[1] / p[1];

    internal override string? Limit(string parameter, bool rising) => (parameter, rising) switch
    {
        ("alpha", true) => "LEV",
        ("lambda", false) => "Weibull",
        _ => null,
    };

    internal override double LogLikelihood(
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> working,
        SampleColumns columns,
        Span<double> gradient,
        Span<double> hessian) => GEKernel.Applies(values, columns)
            ? GEKernel.Sum(values, working, columns, gradient, hessian)
            : base.LogLikelihood(values, working, columns, gradient, hessian);

    internal override double? Withstands(ReadOnlySpan<double> strength, ReadOnlySpan<double> stress) =>
        strength[1] == stress[1] ? 1 / (1 + (stress[0] / strength[0])) : null;

    internal override void Guess(StartingValues start)
    {
        RoughCdf data = start.Data;
        double logCdf = Math.Log(data.LateCdf);
        double guess = start.Has(0) ? -Special.Log1mExp(logCdf / start[0]) / data.Late : RateThrough(data);
        double rate = start.Take(1, guess);
        start.Take(0, logCdf / Special.Log1mExp(-Math.Min(StartingValues.MaxExponent, rate * data.Late)));
    }

    /// <summary>
    /// Roughly the rate of the member through both points, by Newton's method in log rate. The ratio of log F at the
    /// two is free of alpha.
    /// </summary>
    private static double RateThrough(in RoughCdf data)
    {
        // A start need only be within about a third, which takes few steps. None goes beyond a factor of e³ = 20.
        const double CloseEnough = 0.3;
        const int MostSteps = 8;
        const double LongestStep = 3;

        // From this rate·t on, log(1 − e^−x) is −e^−x within 0.4%, and the first guess, which assumes so, stands.
        const double UpperTail = 5;

        double wanted = Math.Log(Math.Log(data.EarlyCdf) / Math.Log(data.LateCdf));
        double rate = wanted / (data.Late - data.Early);
        for (int step = 0; step < MostSteps && rate * data.Early < UpperTail; step++)
        {
            double early = Math.Exp(-rate * data.Early);
            double late = Math.Exp(-rate * data.Late);
            double logEarly = Special.Log1p(-early);
            double logLate = Special.Log1p(-late);
            double reached = Math.Log(logEarly / logLate);

            double earlySlope = data.Early * early / ((1 - early) * logEarly);
            double lateSlope = data.Late * late / ((1 - late) * logLate);
            double slope = rate * (earlySlope - lateSlope);
            double change = Math.Clamp(Math.Log(wanted / reached) * reached / slope, -LongestStep, LongestStep);
            rate *= double.IsFinite(change) ? Math.Exp(change) : 1;
            if (!(Math.Abs(change) > CloseEnough))
            {
                break;
            }
        }

        // Alpha goes as e^(rate·t), and must fit in a double.
        return Math.Min(rate, StartingValues.MaxExponent / data.Late);
    }

    private static ExponentialClock ClockAt(double lambda) => new(
        LogReading: t => ExponentialClock.LogReadingOf(-lambda * t),
        LogSpeed: t => Math.Log(lambda) - (lambda * t) - Special.Log1mExp(-lambda * t),
        TimeOf: log => -ExponentialClock.LogComplement(log) / lambda,
        RunsBackwards: true);
}
