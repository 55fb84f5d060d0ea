namespace LifeScript.Stdlib;

/// <summary>A function along one straight line through the normal scores, with the values seen so far. Not safe to share between threads.</summary>
internal sealed class Transect
{
    private const double Step = 0.5;

    private readonly Func<double, double> function;
    private readonly List<double> scores = [], values = [];
    private readonly double[] grid, gridWeights;

    /// <param name="function">Its value at a score along the line.</param>
    /// <param name="reach">The line runs this far each way; 0 for a single point.</param>
    public Transect(Func<double, double> function, double reach)
    {
        this.function = function;
        int half = (int)(reach / Step);
        grid = [.. Enumerable.Range(-half, (2 * half) + 1).Select(i => At(i * Step))];
        gridWeights = [.. Enumerable.Range(-half, grid.Length).Select(i => Math.Exp(-0.5 * i * Step * i * Step))];
        double total = gridWeights.Sum();
        gridWeights = Array.ConvertAll(gridWeights, weight => weight / total);
    }

    public double Weight { get; init; }

    /// <summary>The weight in the rule of half the lines.</summary>
    public double HalfWeight { get; init; }

    /// <summary>The squared distance of the line from the centre.</summary>
    public double Offset { get; init; }

    /// <summary>E[h] by the trapezoid rule, over the points at least <paramref name="beyond"/> from the centre. An h that is not finite counts as 0.</summary>
    public double Rough(Func<double, double> h, double beyond = 0)
    {
        double sum = 0;
        for (int i = 0; i < grid.Length; i++)
        {
            double score = (i - (grid.Length / 2)) * Step;
            sum += Offset + (score * score) >= beyond * beyond ? gridWeights[i] * Finite(h(grid[i])) : 0;
        }

        return sum;
    }

    /// <summary>E[h]: by the trapezoid rule where doubling its step changes it by less than <paramref name="smooth"/>, else adaptively.</summary>
    public double Expect(Func<double, double> h, double smooth, double tolerance)
    {
        double fine = Rough(h), coarse = 0, coarseWeight = 0, reach = grid.Length / 2 * Step;
        for (int i = 0; i < grid.Length; i += 2)
        {
            (coarse, coarseWeight) = (coarse + (gridWeights[i] * Finite(h(grid[i]))), coarseWeight + gridWeights[i]);
        }

        if (grid.Length == 1 || Math.Abs(fine - (coarse / coarseWeight)) < smooth)
        {
            return fine;
        }

        double[] knots = [-reach, .. ((double[])[-20, -10, -6, -3, 0, 3, 6, 10, 20]).Where(knot => Math.Abs(knot) < reach), reach];
        return Quadrature.Over(score => Math.Exp(StandardNormal.LogPdf(score)) * Finite(h(At(score))), knots, tolerance) / (1 - (2 * StandardNormal.Cdf(-reach)));
    }

    /// <summary>The probability that sign × the function is at most <paramref name="level"/>, interpolating between the values seen.</summary>
    public double MassUpTo(double level, int sign)
    {
        double mass = 0, from = double.NegativeInfinity;
        bool inside = values.Count > 0 && sign * values[0] <= level;
        for (int i = 1; i < values.Count; i++)
        {
            if (sign * values[i] <= level != inside)
            {
                double fraction = ((sign * level) - values[i - 1]) / (values[i] - values[i - 1]);
                double crossing = scores[i - 1] + ((double.IsFinite(values[i] - values[i - 1]) ? fraction : 0.5) * (scores[i] - scores[i - 1]));
                (mass, from, inside) = (mass + (inside ? MassBetween(from, crossing) : 0), crossing, !inside);
            }
        }

        return mass + (inside ? MassBetween(from, double.PositiveInfinity) : 0);
    }

    /// <summary>Finds each crossing of a level to within a tolerance, so that <see cref="MassUpTo"/> is exact there.</summary>
    public void Pin(double level, double tolerance)
    {
        for (int i = values.Count - 1; i > 0 && double.IsFinite(level); i--)
        {
            if (values[i] < level != values[i - 1] < level && scores[i] - scores[i - 1] > 2 * tolerance)
            {
                Roots.Between(score => At(score) is var value && double.IsNaN(value) ? 0 : value - level, scores[i - 1], values[i - 1] - level, scores[i], values[i] - level, tolerance);
            }
        }
    }

    private static double Finite(double term) => double.IsFinite(term) ? term : 0;

    private static double MassBetween(double a, double b) => a > 0 ? StandardNormal.Cdf(-a) - StandardNormal.Cdf(-b) : StandardNormal.Cdf(b) - StandardNormal.Cdf(a);

    private double At(double score)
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
