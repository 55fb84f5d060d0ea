namespace LifeScript.Stdlib;

/// <summary>Rényi and Shannon entropy, in nats.</summary>
public static class Entropies
{
    // Nearer to 1 than this, the logarithm of the integral of f^order is too small to divide by 1 − order.
    private const double NearShannon = 1e-3;

    /// <summary>log ∫ f^order / (1 − order), which is Shannon's entropy at order 1. It is a sum for a discrete distribution, and infinite where it diverges.</summary>
    /// <param name="d">The distribution.</param>
    /// <param name="order">Above 0.</param>
    /// <param name="age">If given, the entropy is that of the life remaining at this age.</param>
    /// <exception cref="StatisticsException">The order is out of range, no unit reaches the age, or the distribution has no density.</exception>
    public static double Entropy(this Distribution d, double order = 1, double? age = null)
    {
        CheckOrder(order);
        Distribution life = age is { } reached && !(reached < d.Support.Lower) ? new ResidualLife(d, reached) : d;
        if (AgeGrid.ShareThatFails(life) < 1 - 1e-12)
        {
            throw new StatisticsException(
                "This reliability never reaches 0, so there is no entropy. Use a distribution under which every unit fails, such as a fitted Weibull.");
        }

        if (!life.IsDiscrete && double.IsFinite(life.NextAtom(double.NegativeInfinity)))
        {
            throw new StatisticsException("This distribution is partly discrete and partly continuous, so it has no entropy. Make its parts all of one kind.");
        }

        double excess = order - 1;
        if (Math.Abs(excess) >= NearShannon)
        {
            double log = life.IsDiscrete ? LogSumOfPowers(life, order) : LogIntegral(life, t => order * LogDensity(life, t));
            return 0 - (log / excess);
        }

        // With y = log f − c, the entropy is −c − log(1 + ε·E[(e^(εy) − 1)/ε])/ε, which tends to Shannon's as ε does to 0.
        double centre = life.LogPdf(life.Median) is var middle && Math.Abs(middle) < 1e3 ? middle : 0;
        double Gain(double logPdf) => excess == 0 ? logPdf - centre : Special.Expm1(excess * (logPdf - centre)) / excess;
        double mean = life.IsDiscrete ? Expectations.OverAtoms(life, double.NegativeInfinity, t => Gain(life.LogPdf(t)))
            : Stretch.Of(life).Sum(stretch => Mean(stretch, life, Gain));
        return 0 - centre - (excess == 0 ? mean : Special.Log1p(excess * mean) / excess);
    }

    internal static void CheckOrder(double order)
    {
        if (!(order > 0 && double.IsFinite(order)))
        {
            throw new StatisticsException($"The order of an entropy is a finite number above 0, but this is {Show(order)}.");
        }
    }

    /// <summary>log ∫ g over the support of a continuous distribution, given log g, which is made from its density.</summary>
    internal static double LogIntegral(Distribution d, Func<double, double> logIntegrand) =>
        Stretch.Of(d).Aggregate(double.NegativeInfinity, (sum, stretch) => Special.LogSum(sum, stretch.LogIntegral(logIntegrand, Rounding(d))));

    /// <summary>Unlike <see cref="Distribution.LogPdf"/>, this gives a numerical slope even where it is rough, since too little mass lies there to matter.</summary>
    private static double LogDensity(Distribution d, double t) => d.Unwrapped is DerivedDistribution derived ? derived.At(t, withHazard: true).LogPdf : d.LogPdf(t);

    private static double Rounding(Distribution d) => d.Unwrapped is DerivedDistribution derived ? 10 * derived.HazardError(d.Median) : 0;

    /// <summary>log Σ p^order. The largest mass is taken out first, or a high order would underflow.</summary>
    private static double LogSumOfPowers(Distribution d, double order)
    {
        double top = double.NegativeInfinity;
        _ = Expectations.OverAtoms(d, double.NegativeInfinity, t => Math.Exp(top = Math.Max(top, d.LogPdf(t))));
        return ((order - 1) * top) + Math.Log(Expectations.OverAtoms(d, double.NegativeInfinity, t => Math.Exp((order - 1) * (d.LogPdf(t) - top))));
    }

    /// <summary>∫ f·g(log f) over a stretch, for a g of either sign that is of the size of 1 in the bulk.</summary>
    private static double Mean(Stretch stretch, Distribution d, Func<double, double> g)
    {
        Func<double, double> logPdf = stretch.Continued(t => LogDensity(d, t));
        double Term(double x) => logPdf(x) is var log && Math.Exp(log + stretch.LogSlope(x)) is > 0 and var mass ? mass * g(log) : 0;

        // A narrow density has all its knots close together, and a wide first panel would step over what lies just outside them.
        double width = Math.Clamp(stretch.Knots[^1] - stretch.Knots[0], 1e-9, 1);
        double[] margins = [.. new[] { width / 16, width / 4, width, 1 }.Distinct()];
        double[] knots = [.. margins.SelectMany(margin => new[] { stretch.Knots[0] - margin, stretch.Knots[^1] + margin }).Concat(stretch.Knots).Order()];
        double tolerance = 1e-11 + Rounding(d), size = 1e11 * tolerance;
        return Quadrature.Over(Term, knots, tolerance) + Quadrature.Onward(Term, knots[0], -2e4, size) + Quadrature.Onward(Term, knots[^1], 2e4, size);
    }
}
