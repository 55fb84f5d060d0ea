namespace LifeScript.Stdlib;

/// <summary>
/// The posterior mean, standard deviation, credible limits and LINEX estimate of one function g of the parameters.
/// An expectation is first checked for divergence (<see cref="DivergenceCheck"/>), and then summed by
/// <see cref="PosteriorQuadrature"/>. Not safe to share between threads.
/// </summary>
internal sealed class PosteriorSummary
{
    // Where g is infinite or undefined on less of the posterior than this, that is rounding in a far tail.
    private const double NegligibleMass = 1e-7;

    // A mean is taken to diverge if this share of it comes from the outermost scores,
    // and it is this many times the value at the centre.
    private const double DivergentShare = 0.9;
    private const double DivergentRatio = 1e3;

    // A spread this small, relative to the mean, is a few roundings of a constant.
    private const double RoundingSpread = 1e-15;

    // A squared standardised value is taken to carry at least the rounding of a number of this size.
    private const double SizeOfSquares = 10;

    // Parameters are held within 1e±300, so a limit out there stands for one beyond the range of a double.
    private const double LargestLimit = 1e295;
    private const double SmallestLimit = 1e-295;

    // exp overflows a little above this.
    private const double LargestExponent = 700;

    // LINEX is summed directly if the outermost scores give less than this share of it.
    // One score can be strict, as it has the tilted posterior to fall back on.
    private const double OutermostShareForOneScore = 1e-12;
    private const double OutermostShareForMoreScores = 1e-4;

    // With exponents this large at the tilted mode, only rounding has stopped the search for it.
    private const double RunawayExponent = 1e11;

    // A normal has this tail beyond one standard deviation.
    private const double OneSigmaTail = 0.16;

    private readonly ConditionalPosterior[] conditionals;
    private readonly Func<double[], double> function;
    private readonly PosteriorQuadrature quadrature;
    private readonly DivergenceCheck divergenceCheck;

    // g at scores of 0, or 0 if that is not finite. Sums are taken about it, to keep their precision.
    private readonly double centre;
    private double? mean;

    /// <param name="conditionals">The posterior of the coordinates that g reads.</param>
    /// <param name="function">g; NaN where it has no value.</param>
    public PosteriorSummary(ConditionalPosterior[] conditionals, Func<double[], double> function)
    {
        this.conditionals = conditionals;
        this.function = function;
        quadrature = new(conditionals, function);
        divergenceCheck = new(conditionals, function);

        double atCentre = function(conditionals[0].CentralPoint());
        centre = double.IsFinite(atCentre) ? atCentre : 0;

        double undefined = quadrature.GridProbability(double.IsNaN);
        UndefinedMass = undefined > NegligibleMass ? undefined : 0;
    }

    /// <summary>The posterior probability that g has no value.</summary>
    public double UndefinedMass { get; }

    /// <summary>A cautious estimate of the largest relative error in the results so far.</summary>
    public double RelativeError => quadrature.RelativeError;

    /// <summary>Infinite where it diverges one way; NaN where it does so both ways.</summary>
    public double Mean => mean ??= FindMean();

    /// <summary>The standard deviation.</summary>
    public double Deviation
    {
        get
        {
            if (double.IsNaN(Mean))
            {
                return double.NaN;
            }

            if (double.IsInfinity(Mean) || DivergentMoment(order: 2) is not null)
            {
                return double.PositiveInfinity;
            }

            // Scaled by the mean absolute deviation, so that the squares neither overflow nor vanish.
            double middle = Mean;
            double scale = quadrature.GridExpectation(value => Math.Abs(value - middle));
            if (scale <= RoundingSpread * Math.Abs(middle))
            {
                return 0;
            }

            double ScaledSquare(double value)
            {
                double scaled = (value - middle) / scale;
                return scaled * scaled;
            }

            return scale * Math.Sqrt(quadrature.Expectation(ScaledSquare, SizeOfSquares + (Math.Abs(middle) / scale)));
        }
    }

    /// <summary>The value with this probability below it, or above it if <paramref name="sign"/> is −1.</summary>
    public double Limit(double tail, int sign)
    {
        double limit = sign * quadrature.Quantile(tail, sign);
        return Math.Abs(limit) switch
        {
            > LargestLimit => Math.CopySign(double.PositiveInfinity, limit),
            < SmallestLimit => 0,
            _ => limit,
        };
    }

    /// <summary>−log E[exp(−c·g)]/c.</summary>
    /// <exception cref="StatisticsException">The expectation diverges, or lies beyond the resolved tails.</exception>
    public double Linex(double c)
    {
        double Exponent(double value) => -c * (value - centre);
        bool HasInfiniteExponent(double value) => double.IsInfinity(value) && Exponent(value) > 0;
        if (quadrature.GridProbability(HasInfiniteExponent) > NegligibleMass)
        {
            throw LinexDiverges(c);
        }

        bool divergesInTail = divergenceCheck.DivergentTails(Exponent).Any();
        if (!divergesInTail && CanSumExponential(Exponent))
        {
            double excess = quadrature.Expectation(value => Special.Expm1(Exponent(value)), Math.Abs(c * centre));
            return centre - (Special.Log1p(excess) / c);
        }

        if (quadrature.IsUnivariate)
        {
            double logExpectation = LogExpectationByTilting(Exponent) ?? throw LinexDiverges(c);
            return centre - (logExpectation / c);
        }

        throw divergesInTail ? LinexDiverges(c) : LinexOutOfReach(c);
    }

    private static StatisticsException LinexDiverges(double c) => new(
        $"The LINEX estimate does not exist at c = {Show(c)}: the posterior mean of exp(-c * expression) diverges. "
        + "Take c nearer to 0, or of the other sign.");

    private StatisticsException LinexOutOfReach(double c)
    {
        double twoSigmas = Limit(OneSigmaTail, -1) - Limit(OneSigmaTail, 1);
        return new(
            $"At c = {Show(c)} the LINEX estimate rests on the posterior's farthest tail, beyond what is computed. "
            + $"c is in units of 1/expression: try a size near {Show(2 / twoSigmas, 1)}.");
    }

    private double FindMean() =>
        DivergentMoment(order: 1)
        ?? MeanDivergingPastOutermostScores()
        ?? centre + quadrature.Expectation(value => value - centre, Math.Abs(centre));

    /// <summary>Null if E|g|^order is finite. Else ±∞ by the sign of g where it diverges, or NaN for both.</summary>
    private double? DivergentMoment(int order)
    {
        IEnumerable<double> inTails = divergenceCheck.DivergentTails(value => order * Math.Log(Math.Abs(value)));
        List<double> infinities = [.. inTails.Select(value => Math.CopySign(double.PositiveInfinity, value))];
        foreach (double infinity in (double[])[double.NegativeInfinity, double.PositiveInfinity])
        {
            if (quadrature.GridProbability(value => value == infinity) > NegligibleMass)
            {
                infinities.Add(infinity);
            }
        }

        return infinities.Count == 0 ? null : infinities.Sum();
    }

    /// <summary>±∞ for a mean that comes mostly from the outermost scores, and so would grow on; else null.</summary>
    private double? MeanDivergingPastOutermostScores()
    {
        if (centre != 0 && quadrature.OutermostShare(value => value) > DivergentShare)
        {
            double roughMean = quadrature.GridExpectation(value => value);
            if (Math.Abs(roughMean) > DivergentRatio * Math.Abs(centre))
            {
                return Math.CopySign(double.PositiveInfinity, roughMean);
            }
        }

        return null;
    }

    /// <summary>True if exp(exponent) does not overflow, and has its mass well within the scores covered.</summary>
    private bool CanSumExponential(Func<double, double> exponent)
    {
        bool Overflows(double value) => double.IsFinite(value) && exponent(value) > LargestExponent;
        double allowedShare = quadrature.IsUnivariate ? OutermostShareForOneScore : OutermostShareForMoreScores;
        return quadrature.GridProbability(Overflows) == 0
            && quadrature.OutermostShare(value => Math.Exp(exponent(value))) < allowedShare;
    }

    /// <summary>log E[exp(exponent(g))] for one score, by integrating the tilted posterior; null if infinite.</summary>
    private double? LogExpectationByTilting(Func<double, double> exponent)
    {
        double LogFactor(double[] point) => exponent(function(point));
        var weightedLogs = new List<double>();
        foreach (ConditionalPosterior posterior in conditionals)
        {
            (double log, double[] tiltedMode) = posterior.LogExpectation(LogFactor, searchEnds: true);
            if (double.IsNaN(log) || log >= RunawayExponent || LogFactor(tiltedMode) > RunawayExponent)
            {
                return null;
            }

            weightedLogs.Add(posterior.LogWeight + log);
        }

        return weightedLogs.Aggregate(Special.LogSum);
    }
}
