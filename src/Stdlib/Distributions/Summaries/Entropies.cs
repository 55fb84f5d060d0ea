namespace LifeScript.Stdlib;

/// <summary>Rényi and Shannon entropy, in nats.</summary>
public static class Entropies
{
    // Nearer to 1 than this, the logarithm of the integral of f^order is too small to divide by 1 − order.
    private const double NearShannon = 1e-3;

    // No time unit makes a log density this large. It marks a pole or a gap at the median, which is not typical.
    private const double MaxTypicalLogPdf = 1e3;

    // The hazard's error is read at the median alone, so it is given a margin.
    private const double HazardErrorMargin = 10;

    // The integral for a mean near Shannon's entropy is of the size of 1, so its tolerance is absolute.
    // Quadrature.Onward takes a relative one, and is told of a whole so large that the two agree.
    private const double MeanTolerance = Quadrature.Tolerance;
    private const double WholePerTolerance = 1e11;

    // The knots of a narrow density may all be one, and the margins beside them still need a width.
    private const double LeastKnotSpan = 1e-9;

    // The continued density can be read at any coordinate. By this one, even a tail that loses only 0.2% for each
    // unit has died out.
    private const double FarCoordinate = 2e4;

    /// <summary>
    /// log ∫ f^order / (1 − order), which is Shannon's entropy at order 1. It is a sum for a discrete distribution,
    /// and infinite where it diverges.
    /// </summary>
    /// <param name="d">The distribution.</param>
    /// <param name="order">Above 0.</param>
    /// <param name="age">If given, the entropy is that of the life remaining at this age.</param>
    /// <exception cref="StatisticsException">
    /// The order is out of range, no unit reaches the age, or the distribution has no density.
    /// </exception>
    public static double Entropy(this Distribution d, double order = 1, double? age = null)
    {
        ArgumentNullException.ThrowIfNull(d);
        CheckOrder(order);
        Distribution life = age is { } reached && !(reached < d.Support.Lower) ? new ResidualLife(d, reached) : d;
        CheckHasEntropy(life);

        double excess = order - 1;
        if (Math.Abs(excess) < NearShannon)
        {
            return NearOrderOne(life, excess);
        }

        double logIntegral = life.IsDiscrete
            ? LogSumOfPowers(life, order)
            : LogIntegral(life, t => order * LogDensity(life, t));
        return 0 - (logIntegral / excess);
    }

    internal static void CheckOrder(double order)
    {
        if (!(order > 0 && double.IsFinite(order)))
        {
            throw new StatisticsException(
                $"The order of an entropy is a finite number above 0, but this is {Show(order)}.");
        }
    }

    /// <summary>
    /// log ∫ g over the support of a continuous distribution, given log g, which is made from its density.
    /// </summary>
    internal static double LogIntegral(Distribution d, Func<double, double> logIntegrand) => SmoothPiece.Of(d)
        .Select(piece => piece.LogIntegral(logIntegrand, LogDensityError(d)))
        .Aggregate(double.NegativeInfinity, Special.LogSum);

    private static void CheckHasEntropy(Distribution life)
    {
        if (AgeGrid.SomeNeverFail(life))
        {
            throw new StatisticsException(
                "This reliability never reaches 0, so there is no entropy. "
                + "Use a distribution under which every unit fails, such as a fitted Weibull.");
        }

        if (!life.IsDiscrete && double.IsFinite(life.NextAtom(double.NegativeInfinity)))
        {
            throw new StatisticsException(
                "This distribution is partly discrete and partly continuous, so it has no entropy. "
                + "Make its parts all of one kind.");
        }
    }

    /// <summary>
    /// The entropy of order 1 + ε. With y = log f − c for a typical log density c, it is
    /// −c − log(1 + ε·E[(e^(εy) − 1)/ε])/ε, which tends to Shannon's as ε does to 0.
    /// </summary>
    private static double NearOrderOne(Distribution life, double epsilon)
    {
        double atMedian = life.LogPdf(life.Median);
        double centre = Math.Abs(atMedian) < MaxTypicalLogPdf ? atMedian : 0;
        double BoxCox(double logPdf) =>
            epsilon == 0 ? logPdf - centre : Special.Expm1(epsilon * (logPdf - centre)) / epsilon;

        double mean = life.IsDiscrete
            ? Expectations.OverAtoms(life, double.NegativeInfinity, t => BoxCox(life.LogPdf(t)))
            : SmoothPiece.Of(life).Sum(piece => PartialMean(piece, life, BoxCox));
        return 0 - centre - (epsilon == 0 ? mean : Special.Log1p(epsilon * mean) / epsilon);
    }

    /// <summary>
    /// Unlike <see cref="Distribution.LogPdf"/>, this gives a numerical slope even where it is rough, since too little
    /// mass lies there to matter.
    /// </summary>
    private static double LogDensity(Distribution d, double t) =>
        d.Unwrapped is DerivedDistribution derived ? derived.At(t, withHazard: true).LogPdf : d.LogPdf(t);

    private static double LogDensityError(Distribution d) =>
        d.Unwrapped is DerivedDistribution derived ? HazardErrorMargin * derived.HazardError(d.Median) : 0;

    /// <summary>log Σ p^order. The largest mass is taken out first, or a high order would underflow.</summary>
    private static double LogSumOfPowers(Distribution d, double order)
    {
        // The first sum serves only to visit every atom that matters.
        double logLargest = double.NegativeInfinity;
        _ = Expectations.OverAtoms(d, double.NegativeInfinity, t =>
        {
            logLargest = Math.Max(logLargest, d.LogPdf(t));
            return Math.Exp(logLargest);
        });

        double RelativePower(double t) => Math.Exp((order - 1) * (d.LogPdf(t) - logLargest));
        return ((order - 1) * logLargest) + Math.Log(Expectations.OverAtoms(d, double.NegativeInfinity, RelativePower));
    }

    /// <summary>∫ f·g(log f) over a piece, for a g of either sign that is about 1 where most lives end.</summary>
    private static double PartialMean(SmoothPiece piece, Distribution d, Func<double, double> g)
    {
        Func<double, double> logPdfAt = piece.Continued(t => LogDensity(d, t));
        double Term(double x)
        {
            double logPdf = logPdfAt(x);
            double mass = Math.Exp(logPdf + piece.LogJacobian(x));
            return mass > 0 ? mass * g(logPdf) : 0;
        }

        double[] knots = WithMargins(piece.Knots);
        double tolerance = MeanTolerance + LogDensityError(d);
        double whole = WholePerTolerance * tolerance;
        return Quadrature.Over(Term, knots, tolerance)
            + Quadrature.Onward(Term, knots[0], -FarCoordinate, whole)
            + Quadrature.Onward(Term, knots[^1], FarCoordinate, whole);
    }

    /// <summary>
    /// Adds widening panels on both sides. A narrow density has all its knots close together, and a wide first panel
    /// would step over what lies just outside them.
    /// </summary>
    private static double[] WithMargins(double[] knots)
    {
        double span = Math.Clamp(knots[^1] - knots[0], LeastKnotSpan, 1);
        double[] margins = [span / 16, span / 4, span, 1];
        IEnumerable<double> outer = margins
            .Distinct()
            .SelectMany(margin => new[] { knots[0] - margin, knots[^1] + margin });
        return [.. outer.Concat(knots).Order()];
    }
}
