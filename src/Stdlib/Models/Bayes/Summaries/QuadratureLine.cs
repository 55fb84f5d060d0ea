namespace LifeScript.Stdlib;

/// <summary>
/// A function g along one straight line through the normal scores, where the position is itself a standard normal
/// score. It gives expectations and probabilities along the line. It starts with g on an even grid, and keeps every
/// value that it computes later. Not safe to share between threads.
/// </summary>
internal sealed class QuadratureLine
{
    // The trapezoid rule against the normal is very accurate at this step for a smooth g, and still good at twice it,
    // which is the check.
    private const double Step = 0.5;

    // Adaptive quadrature starts from pieces that are short where the normal has its mass.
    private static readonly double[] InnerKnots = [-20, -10, -6, -3, 0, 3, 6, 10, 20];

    private readonly Func<double, double> function;
    private readonly double[] gridValues;
    private readonly double[] gridWeights;

    // Every score so far at which g has a value, ascending, and those values.
    private readonly List<double> scores = [];
    private readonly List<double> values = [];

    /// <param name="function">g at a score along the line.</param>
    /// <param name="halfLength">The line runs this far each way; 0 for a single point.</param>
    public QuadratureLine(Func<double, double> function, double halfLength)
    {
        this.function = function;
        int stepsEachWay = (int)(halfLength / Step);
        gridValues = new double[(2 * stepsEachWay) + 1];
        gridWeights = new double[gridValues.Length];
        for (int i = 0; i < gridValues.Length; i++)
        {
            double score = GridScore(i);
            gridValues[i] = ValueAt(score);
            gridWeights[i] = Math.Exp(-0.5 * score * score);
        }

        double total = gridWeights.Sum();
        for (int i = 0; i < gridWeights.Length; i++)
        {
            gridWeights[i] /= total;
        }
    }

    /// <summary>The line's weight in the rule across the lines.</summary>
    public double Weight { get; init; }

    /// <summary>Its weight in the coarse rule, which uses only some of the lines.</summary>
    public double CoarseWeight { get; init; }

    /// <summary>The squared distance of the line from the centre.</summary>
    public double SquaredDistance { get; init; }

    /// <summary>E[h(g)] by the trapezoid rule. An h that is not finite counts as 0.</summary>
    /// <param name="h">The integrand.</param>
    /// <param name="beyond">Only the points at least this far from the centre count.</param>
    public double GridExpectation(Func<double, double> h, double beyond = 0)
    {
        double sum = 0;
        for (int i = 0; i < gridValues.Length; i++)
        {
            double score = GridScore(i);
            if (SquaredDistance + (score * score) >= beyond * beyond)
            {
                sum += gridWeights[i] * FiniteOrZero(h(gridValues[i]));
            }
        }

        return sum;
    }

    /// <summary>E[h(g)] by the trapezoid rule if that is good enough, else adaptively.</summary>
    /// <param name="h">The integrand.</param>
    /// <param name="gridTolerance">The trapezoid rule stands if doubling its step changes it by less than this.</param>
    /// <param name="adaptiveTolerance">The absolute error allowed otherwise.</param>
    public double Expectation(Func<double, double> h, double gridTolerance, double adaptiveTolerance)
    {
        double onGrid = GridExpectation(h);
        if (gridValues.Length == 1 || Math.Abs(onGrid - DoubleStepExpectation(h)) < gridTolerance)
        {
            return onGrid;
        }

        double Integrand(double score) => Math.Exp(StandardNormal.LogPdf(score)) * FiniteOrZero(h(ValueAt(score)));
        double end = GridScore(gridValues.Length - 1);
        double[] knots = [-end, .. InnerKnots.Where(knot => Math.Abs(knot) < end), end];
        double massCovered = 1 - (2 * StandardNormal.Cdf(-end));
        return Quadrature.Over(Integrand, knots, adaptiveTolerance) / massCovered;
    }

    /// <summary>P(sign·g ≤ level), with g interpolated linearly between the values seen.</summary>
    public double ProbabilityUpTo(double level, int sign)
    {
        double probability = 0;
        double lastCrossing = double.NegativeInfinity;
        bool wasBelow = values.Count > 0 && sign * values[0] <= level;
        for (int i = 1; i < values.Count; i++)
        {
            bool isBelow = sign * values[i] <= level;
            if (isBelow != wasBelow)
            {
                double crossing = InterpolateCrossing(i, sign * level);
                probability += wasBelow ? NormalMass(lastCrossing, crossing) : 0;
                lastCrossing = crossing;
                wasBelow = isBelow;
            }
        }

        return probability + (wasBelow ? NormalMass(lastCrossing, double.PositiveInfinity) : 0);
    }

    /// <summary>Finds where g crosses a level, so that <see cref="ProbabilityUpTo"/> is exact there.</summary>
    public void LocateCrossings(double level, double tolerance)
    {
        if (!double.IsFinite(level))
        {
            return;
        }

        double Excess(double score)
        {
            double value = ValueAt(score);
            return double.IsNaN(value) ? 0 : value - level;
        }

        // The search matters for the values that it leaves behind. Going downwards, these shift no index still to come.
        for (int i = values.Count - 1; i > 0; i--)
        {
            bool crosses = (values[i] < level) != (values[i - 1] < level);
            if (crosses && scores[i] - scores[i - 1] > 2 * tolerance)
            {
                Roots.Between(Excess, scores[i - 1], values[i - 1] - level, scores[i], values[i] - level, tolerance);
            }
        }
    }

    private static double FiniteOrZero(double term) => double.IsFinite(term) ? term : 0;

    /// <summary>Taken from the nearer tail, which keeps its precision.</summary>
    private static double NormalMass(double from, double to) => from > 0
        ? StandardNormal.Cdf(-from) - StandardNormal.Cdf(-to)
        : StandardNormal.Cdf(to) - StandardNormal.Cdf(from);

    private double GridScore(int i) => (i - (gridValues.Length / 2)) * Step;

    private double DoubleStepExpectation(Func<double, double> h)
    {
        double sum = 0;
        double weight = 0;
        for (int i = 0; i < gridValues.Length; i += 2)
        {
            sum += gridWeights[i] * FiniteOrZero(h(gridValues[i]));
            weight += gridWeights[i];
        }

        return sum / weight;
    }

    /// <summary>Where g reaches a level between the scores i − 1 and i; midway if g is infinite at either.</summary>
    private double InterpolateCrossing(int i, double level)
    {
        double rise = values[i] - values[i - 1];
        double fraction = double.IsFinite(rise) ? (level - values[i - 1]) / rise : 0.5;
        return scores[i - 1] + (fraction * (scores[i] - scores[i - 1]));
    }

    private double ValueAt(double score)
    {
        int index = scores.BinarySearch(score);
        if (index >= 0)
        {
            return values[index];
        }

        double value = function(score);
        if (!double.IsNaN(value))
        {
            scores.Insert(~index, score);
            values.Insert(~index, value);
        }

        return value;
    }
}
