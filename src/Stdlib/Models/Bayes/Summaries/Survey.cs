namespace LifeScript.Stdlib;

/// <summary>
/// Lays parallel lines through a slice, in the direction in which a function changes most. Each line then crosses any level of it
/// cleanly, and what is left to sum across the lines is smooth: that is why a credible limit is not a step of a grid.
/// </summary>
internal static class Survey
{
    private const int MostLatticeDimensions = 6;

    /// <summary>The number of times the lines may be made denser.</summary>
    public static int Refinements(int dimension) => dimension switch { < 2 => 0, 2 => 4, 3 => 2, _ => 1 };

    /// <summary>The radius of the ball of scores that the lines fill.</summary>
    public static double Radius(PosteriorSlice slice) => Math.Min(slice.Reach, slice.Dimension switch { < 2 => 36, 2 => 12, _ => 7 });

    public static IEnumerable<Transect> Lines(PosteriorSlice slice, Func<double[], double> function, int refinement)
    {
        int dimension = slice.Dimension, level = Math.Min(refinement, Refinements(dimension));
        double weight = Math.Exp(slice.LogWeight), radius = Radius(slice);
        if (dimension < 2)
        {
            return [new(score => function(slice.PointAt([score])), radius) { Weight = weight, HalfWeight = weight }];
        }

        NormalNode[] across = dimension switch
        {
            2 => NormalRule.Lattice(1, 0.4 / Math.Pow(2, level), radius, chessboard: false),
            3 => NormalRule.Lattice(2, 0.5 / Math.Pow(2, level), radius, chessboard: false),
            4 => NormalRule.Lattice(3, level == 0 ? 1 : 0.6, 6.2, chessboard: true),
            5 => NormalRule.Lattice(4, level == 0 ? 1.2 : 0.85, 5.8, chessboard: true),
            MostLatticeDimensions => NormalRule.Lattice(5, level == 0 ? 1.35 : 1.05, 5.6, chessboard: true),
            _ => NormalRule.Sequence(dimension - 1, level == 0 ? 4096 : 16384),
        };

        // A reflection in this mirror turns the first axis to the direction of the lines.
        double[] mirror = Direction(slice, function);
        mirror[0] += mirror[0] < 0 ? -1 : 1;
        double size = mirror.Sum(entry => entry * entry);
        double[] Turned(double[] scores)
        {
            double projection = 2 * scores.Zip(mirror, (a, b) => a * b).Sum() / size;
            return [.. scores.Select((score, i) => score - (projection * mirror[i]))];
        }

        double[] along = Turned([1, .. new double[dimension - 1]]);
        return across.Select(node =>
        {
            double[] foot = Turned([0, .. node.Scores]), scores = new double[dimension];
            double offset = dimension > MostLatticeDimensions ? 0 : foot.Sum(score => score * score);
            double At(double distance)
            {
                for (int i = 0; i < dimension; i++)
                {
                    scores[i] = foot[i] + (distance * along[i]);
                }

                return function(slice.PointAt(scores));
            }

            return new Transect(At, Math.Sqrt(Math.Max(4, (radius * radius) - offset))) { Weight = weight * node.Weight, HalfWeight = weight * node.HalfWeight, Offset = offset };
        });
    }

    /// <summary>A unit vector towards higher values. It compares mirrored points rather than taking a gradient, so a step or an infinity does no harm.</summary>
    private static double[] Direction(PosteriorSlice slice, Func<double[], double> function)
    {
        var sum = new double[slice.Dimension];
        for (double scale = 1; scale < 5 && sum.All(entry => entry == 0); scale *= 2)
        {
            foreach (double[][] pair in NormalRule.Scattered(slice.Dimension, 128 * slice.Dimension).Chunk(2))
            {
                double Value(double[] scores) => function(slice.PointAt(Array.ConvertAll(scores, score => scale * score)));
                int side = Value(pair[0]).CompareTo(Value(pair[1]));
                sum = [.. sum.Zip(pair[0], (entry, score) => entry + (side * score))];
            }
        }

        double length = Math.Sqrt(sum.Sum(entry => entry * entry));
        return length > 0 ? Array.ConvertAll(sum, entry => entry / length) : [1, .. new double[slice.Dimension - 1]];
    }
}
