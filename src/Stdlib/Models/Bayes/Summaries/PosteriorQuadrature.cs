namespace LifeScript.Stdlib;

/// <summary>
/// Posterior expectations and quantiles of one function g of the parameters, as weighted sums over
/// <see cref="ParallelLines"/>. Each sum is compared with that of a coarse rule on some of the lines. If the two
/// disagree, denser lines are laid; once that is too dear, the gap is reported in <see cref="RelativeError"/>.
/// Not safe to share between threads.
/// </summary>
internal sealed class PosteriorQuadrature
{
    // Bounds the time and the memory. A refinement multiplies the lines by less than eight.
    private const double MostLines = 3e5;
    private const double MostLinesToRefine = MostLines / 8;

    // For a forecast of the number of lines: each further score multiplies it by about this much, up to a ceiling.
    private const double LinesPerScore = 20;
    private const double MostLinesForecast = 6000;

    // The full rule is far closer than the coarse one, since its error falls geometrically.
    // So it is cautious to report this share of their gap.
    private const double ErrorPerGap = 0.5;

    // A difference of two numbers carries some hundreds of their roundings. The floor keeps the noise above 0.
    private const double RelativeRounding = 1e-13;
    private const double LeastNoise = 1e-305;

    // A gap is measured against at least this many times the noise, so that rounding alone asks for no refinement.
    private const double NoiseMargin = 1e4;

    // Turns a relative gap in the tail's probability into a rough shift of the limit, in standard deviations.
    // For a normal at the usual levels the ratio is under a half.
    private const double LimitShiftPerTailError = 0.2;

    // Stops a search for a quantile that does not settle.
    private const int MostQuantileRounds = 40;

    // With one score each line is the whole integral, so it is always adaptive, and as precise as the density.
    private static readonly Tolerances ForOneScore = new(
        Grid: 0, Adaptive: 1e-10, TailProbability: 1e-10, Crossing: 1e-9, LeastLineWeight: 1e-14);

    // With more, the rule across the lines errs by 1e-4 or so, and to be much finer along them would only cost time.
    private static readonly Tolerances ForMoreScores = new(
        Grid: 3e-4, Adaptive: 1e-6, TailProbability: 1e-5, Crossing: 3e-4, LeastLineWeight: 4e-5);

    private readonly ConditionalPosterior[] conditionals;
    private readonly Func<double[], double> function;
    private readonly int dimension;
    private readonly Tolerances tolerances;
    private QuadratureLine[] lines;
    private int refinement;

    /// <param name="conditionals">The posterior of the coordinates that g reads.</param>
    /// <param name="function">g; NaN where it has no value.</param>
    public PosteriorQuadrature(ConditionalPosterior[] conditionals, Func<double[], double> function)
    {
        if (conditionals.Sum(ForecastLines) > MostLines)
        {
            throw new StatisticsException(
                "The expression reaches too many discrete and continuous parameters at once. "
                + "Use fewer values in the Discrete priors, or continuous priors.");
        }

        this.conditionals = conditionals;
        this.function = function;
        dimension = conditionals.Max(posterior => posterior.Dimension);
        tolerances = IsUnivariate ? ForOneScore : ForMoreScores;
        lines = LayLines();
        RelativeError = conditionals.Sum(posterior => Math.Exp(posterior.LogWeight) * posterior.Error);
    }

    /// <summary>True if g depends on one score at most.</summary>
    public bool IsUnivariate => dimension < 2;

    /// <summary>A cautious estimate of the largest relative error in the results so far.</summary>
    public double RelativeError { get; private set; }

    /// <summary>The relative gap to the coarse rule that needs no refinement. More scores settle for less.</summary>
    private double AcceptableGap
    {
        get
        {
            const double UpToTwoScores = 2e-4, ThreeScores = 1e-3, MoreScores = 4e-3;
            return dimension switch
            {
                <= 2 => UpToTwoScores,
                3 => ThreeScores,
                _ => MoreScores,
            };
        }
    }

    /// <summary>A quick E[h(g)] from the lines' grids, unchecked. An h that is not finite counts as 0.</summary>
    public double GridExpectation(Func<double, double> h, double beyond = 0) =>
        lines.Sum(line => line.Weight * line.GridExpectation(h, beyond));

    /// <summary>The rough posterior probability that the value of g meets a condition.</summary>
    public double GridProbability(Func<double, bool> holds) => GridExpectation(value => holds(value) ? 1 : 0);

    /// <summary>
    /// The share of E|h(g)| that comes from scores within 1 of the largest covered.
    /// If it is large, the scores that are not covered probably matter too.
    /// </summary>
    public double OutermostShare(Func<double, double> h)
    {
        double Size(double value) => Math.Abs(h(value));
        double whole = GridExpectation(Size);
        double[] radii = [.. conditionals.Where(posterior => posterior.Dimension > 0).Select(ParallelLines.Radius)];
        return whole == 0 || radii.Length == 0 ? 0 : GridExpectation(Size, beyond: radii.Min() - 1) / whole;
    }

    /// <summary>E[h(g)]; NaN if g has a pole inside the posterior.</summary>
    /// <param name="h">The integrand.</param>
    /// <param name="size">h is a difference of numbers of this size, whose rounding limits the precision.</param>
    public double Expectation(Func<double, double> h, double size)
    {
        double noise = (RelativeRounding * size) + LeastNoise;
        while (true)
        {
            double scale = GridExpectation(value => Math.Abs(h(value)));
            double fine, coarse;
            try
            {
                (fine, coarse) = SumOverLines(line => ExpectationAlong(line, h, scale, noise));
            }
            catch (StatisticsException)
            {
                // Adaptive quadrature gives up at a pole.
                return double.NaN;
            }

            double gap = Math.Abs(fine - coarse) / (scale + (NoiseMargin * noise));
            if (AcceptOrRefine(gap))
            {
                RelativeError = Math.Max(RelativeError, OutermostShare(h));
                return fine;
            }
        }
    }

    /// <summary>
    /// The quantile of sign·g. Each round takes it from the values seen so far, and then locates its crossings on
    /// every line, until the probability below it is right.
    /// </summary>
    public double Quantile(double tail, int sign)
    {
        double previous = double.NaN;
        for (int round = 0; round < MostQuantileRounds; round++)
        {
            double level = InterpolatedQuantile(tail, sign);
            foreach (QuadratureLine line in lines.Where(line => line.Weight > tolerances.LeastLineWeight * tail))
            {
                line.LocateCrossings(sign * level, tolerances.Crossing);
            }

            (double fine, double coarse) = SumOverLines(line => line.ProbabilityUpTo(level, sign));
            bool hasSettled = level == previous || Math.Abs(fine - tail) <= tolerances.TailProbability * tail;
            if (!hasSettled)
            {
                previous = level;
                continue;
            }

            double gap = LimitShiftPerTailError * Math.Abs(fine - coarse) / Math.Max(fine, tail);
            if (AcceptOrRefine(gap))
            {
                break;
            }

            previous = double.NaN;
        }

        return InterpolatedQuantile(tail, sign);
    }

    private static double ForecastLines(ConditionalPosterior posterior) =>
        Math.Min(MostLinesForecast, Math.Pow(LinesPerScore, posterior.Dimension - 1));

    /// <summary>Counts the doubles in their own order, from 0 at rank 0.</summary>
    private static double DoubleOfRank(long rank) =>
        Math.CopySign(BitConverter.Int64BitsToDouble(Math.Abs(rank)), rank);

    private QuadratureLine[] LayLines() =>
        [.. conditionals.SelectMany(posterior => ParallelLines.Through(posterior, function, refinement))];

    private (double Fine, double Coarse) SumOverLines(Func<QuadratureLine, double> term)
    {
        double fine = 0;
        double coarse = 0;
        foreach (QuadratureLine line in lines)
        {
            double value = term(line);
            fine += line.Weight * value;
            coarse += line.CoarseWeight * value;
        }

        return (fine, coarse);
    }

    private double ExpectationAlong(QuadratureLine line, Func<double, double> h, double scale, double noise)
    {
        // A line far from the centre may be rougher, by the square root of the factor by which it is lighter.
        double slack = Math.Exp(0.25 * line.SquaredDistance);
        double gridTolerance = IsUnivariate ? 0 : (tolerances.Grid * scale * slack) + noise;
        return line.Expectation(h, gridTolerance, (tolerances.Adaptive * scale * slack) + noise);
    }

    /// <summary>Accepts a result and notes its error, or else lays denser lines for another try.</summary>
    /// <param name="gap">The relative gap between the rule and the coarse one.</param>
    private bool AcceptOrRefine(double gap)
    {
        bool canRefine = refinement < ParallelLines.MostRefinements(dimension) && lines.Length <= MostLinesToRefine;
        if (gap < AcceptableGap || !canRefine)
        {
            RelativeError = Math.Max(RelativeError, ErrorPerGap * gap);
            return true;
        }

        refinement++;
        lines = LayLines();
        return false;
    }

    /// <summary>
    /// The least level at which P(sign·g ≤ level) reaches the tail, going by the values seen so far.
    /// It bisects the doubles in their own order, which finds a value of any size, and an atom exactly.
    /// </summary>
    private double InterpolatedQuantile(double tail, int sign)
    {
        QuadratureLine[] weighty = Array.FindAll(lines, line => line.Weight > RelativeRounding * tail);
        long high = BitConverter.DoubleToInt64Bits(double.PositiveInfinity);
        long low = -high - 1;
        while (low + 1 < high)
        {
            Computation.CheckCancelled();

            // The mean of the two, whose sum could overflow.
            long middle = (low >> 1) + (high >> 1) + (low & high & 1);
            double level = DoubleOfRank(middle);
            double probability = weighty.Sum(line => line.Weight * line.ProbabilityUpTo(level, sign));
            (low, high) = probability >= tail * (1 - RelativeRounding) ? (low, middle) : (middle, high);
        }

        return DoubleOfRank(high);
    }

    /// <param name="Grid">The change, relative to E|h|, up to which a line's trapezoid rule stands.</param>
    /// <param name="Adaptive">The error allowed in a line's adaptive integral, relative to E|h|.</param>
    /// <param name="TailProbability">The relative error allowed in the probability below a quantile.</param>
    /// <param name="Crossing">The error allowed in the score at which a line crosses a quantile.</param>
    /// <param name="LeastLineWeight">Relative to the tail. On lighter lines a crossing is only interpolated.</param>
    private sealed record Tolerances(
        double Grid, double Adaptive, double TailProbability, double Crossing, double LeastLineWeight);
}
