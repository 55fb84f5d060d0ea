using static LifeScript.Stdlib.NormalRule;

namespace LifeScript.Stdlib;

/// <summary>
/// Lays parallel lines through the normal scores of a posterior, in the direction in which a function changes most,
/// one through each node of a quadrature rule across that direction. Each line then crosses any level of the function
/// cleanly, and what is left to sum across the lines is smooth: that is why a credible limit is not a step of a grid.
/// </summary>
internal static class ParallelLines
{
    // Beyond this many scores a trapezoid rule would have too many nodes.
    private const int MostTrapezoidDimensions = 6;

    // Even a line that only grazes the ball of scores runs this far each way, to cover 95% of the normal along it.
    private const double LeastHalfLength = 2;

    // More pairs give a truer direction, for two evaluations each.
    private const int DirectionPairsPerDimension = 64;

    // A function that is flat near the centre is tried again on points spread twice, then four times as widely.
    private const double WidestDirectionSpread = 4;

    /// <summary>How often the lines may be made denser: less often where that multiplies their number more.</summary>
    public static int MostRefinements(int dimension) => dimension switch
    {
        < 2 => 0,
        2 => 4,
        3 => 2,
        _ => 1,
    };

    /// <summary>The radius of the ball of scores that the lines fill.</summary>
    public static double Radius(ConditionalPosterior posterior) =>
        Math.Min(posterior.MaxScore, NestedIntegral.MaxScoreFor(posterior.Dimension));

    public static IEnumerable<QuadratureLine> Through(
        ConditionalPosterior posterior, Func<double[], double> function, int refinement)
    {
        int dimension = posterior.Dimension;
        double weight = Math.Exp(posterior.LogWeight);
        double radius = Radius(posterior);
        if (dimension < 2)
        {
            double AtScore(double score) => function(posterior.PointAt([score]));
            return [new(AtScore, radius) { Weight = weight, CoarseWeight = weight }];
        }

        QuadratureNode[] nodes = RuleAcross(dimension, Math.Min(refinement, MostRefinements(dimension)), radius);
        var reflection = new Householder(SteepestDirection(posterior, function));
        double[] direction = reflection.Apply(FirstAxis(dimension));
        QuadratureLine LineThrough(QuadratureNode node)
        {
            double[] origin = reflection.Apply([0, .. node.Scores]);

            // Quasi-Monte Carlo nodes have equal weights, so a far one counts as much as one at the centre.
            double squaredDistance = dimension > MostTrapezoidDimensions ? 0 : SumOfSquares(origin);
            double squaredHalfChord = (radius * radius) - squaredDistance;
            double halfLength = Math.Sqrt(Math.Max(LeastHalfLength * LeastHalfLength, squaredHalfChord));
            return new(AlongLine(posterior, function, origin, direction), halfLength)
            {
                Weight = weight * node.Weight,
                CoarseWeight = weight * node.CoarseWeight,
                SquaredDistance = squaredDistance,
            };
        }

        return nodes.Select(LineThrough);
    }

    /// <summary>
    /// The rule across the lines, in one dimension fewer. With more scores its step grows and its ball shrinks,
    /// which trades accuracy for a number of lines that stays affordable.
    /// </summary>
    private static QuadratureNode[] RuleAcross(int dimension, int refinement, double radius)
    {
        int across = dimension - 1;
        bool isFirst = refinement == 0;
        return dimension switch
        {
            2 => Trapezoid(across, step: 0.4 / Math.Pow(2, refinement), radius, Coarsening.DoubleStep),
            3 => Trapezoid(across, step: 0.5 / Math.Pow(2, refinement), radius, Coarsening.DoubleStep),
            4 => Trapezoid(across, step: isFirst ? 1 : 0.6, radius: 6.2, Coarsening.Chessboard),
            5 => Trapezoid(across, step: isFirst ? 1.2 : 0.85, radius: 5.8, Coarsening.Chessboard),
            MostTrapezoidDimensions =>
                Trapezoid(across, step: isFirst ? 1.35 : 1.05, radius: 5.6, Coarsening.Chessboard),
            _ => QuasiMonteCarlo(across, count: isFirst ? 4096 : 16384),
        };
    }

    private static Func<double, double> AlongLine(
        ConditionalPosterior posterior, Func<double[], double> function, double[] origin, double[] direction)
    {
        var scores = new double[origin.Length];
        return distance =>
        {
            for (int i = 0; i < scores.Length; i++)
            {
                scores[i] = origin[i] + (distance * direction[i]);
            }

            return function(posterior.PointAt(scores));
        };
    }

    /// <summary>
    /// A unit vector towards higher values: the sum of the higher point of each of many mirrored pairs.
    /// It compares values rather than taking a gradient, so a step or an infinity does no harm.
    /// </summary>
    private static double[] SteepestDirection(ConditionalPosterior posterior, Func<double[], double> function)
    {
        double ValueAt(double[] scores, double spread) =>
            function(posterior.PointAt(Array.ConvertAll(scores, score => spread * score)));

        int dimension = posterior.Dimension;
        var sum = new double[dimension];
        for (double spread = 1; spread <= WidestDirectionSpread && sum.All(entry => entry == 0); spread *= 2)
        {
            foreach (double[][] pair in AntitheticPairs(dimension, DirectionPairsPerDimension * dimension))
            {
                int sign = ValueAt(pair[0], spread).CompareTo(ValueAt(pair[1], spread));
                for (int i = 0; i < dimension; i++)
                {
                    sum[i] += sign * pair[0][i];
                }
            }
        }

        double length = Math.Sqrt(SumOfSquares(sum));
        return length > 0 ? Array.ConvertAll(sum, entry => entry / length) : FirstAxis(dimension);
    }

    private static double[] FirstAxis(int dimension) => [1, .. new double[dimension - 1]];

    private static double SumOfSquares(double[] vector) => vector.Sum(entry => entry * entry);

    /// <summary>The reflection that turns the first axis parallel to a unit vector.</summary>
    private sealed class Householder
    {
        private readonly double[] normal;
        private readonly double squaredLength;

        public Householder(double[] unitVector)
        {
            normal = [.. unitVector];
            normal[0] += normal[0] < 0 ? -1 : 1;
            squaredLength = SumOfSquares(normal);
        }

        public double[] Apply(double[] vector)
        {
            double multiple = 2 * vector.Zip(normal, (a, b) => a * b).Sum() / squaredLength;
            return [.. vector.Select((entry, i) => entry - (multiple * normal[i]))];
        }
    }
}
