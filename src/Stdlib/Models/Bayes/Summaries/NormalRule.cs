namespace LifeScript.Stdlib;

/// <summary>A node of a rule for the standard normal.</summary>
/// <param name="Scores">Its place.</param>
/// <param name="Weight">The weights of a rule sum to 1.</param>
/// <param name="HalfWeight">Its weight in a coarser rule, whose disagreement measures the error.</param>
internal readonly record struct NormalNode(double[] Scores, double Weight, double HalfWeight);

/// <summary>Deterministic rules for expectations under the standard normal in several dimensions.</summary>
internal static class NormalRule
{
    /// <summary>The trapezoid rule inside a ball, which converges geometrically for a smooth integrand.</summary>
    /// <remarks>Its coarse rule doubles the step; or, where that would leave too few nodes, takes those of one colour of a chessboard.</remarks>
    public static NormalNode[] Lattice(int dimension, double step, double radius, bool chessboard)
    {
        var nodes = new List<NormalNode>();
        var scores = new double[dimension];
        void Fill(int axis, double squares, int parity)
        {
            if (axis == dimension)
            {
                double weight = Math.Exp(-0.5 * squares);
                nodes.Add(new([.. scores], weight, parity % 2 == 0 ? weight : 0));
                return;
            }

            int most = (int)(Math.Sqrt(Math.Max(0, (radius * radius) - squares)) / step);
            for (int i = -most; i <= most; i++)
            {
                scores[axis] = i * step;
                Fill(axis + 1, squares + (scores[axis] * scores[axis]), chessboard ? parity + i : parity | i);
            }
        }

        Fill(0, 0, 0);
        (double total, double half) = (nodes.Sum(node => node.Weight), nodes.Sum(node => node.HalfWeight));
        return [.. nodes.Select(node => new NormalNode(node.Scores, node.Weight / total, node.HalfWeight / half))];
    }

    /// <summary>Equal weights on <see cref="Scattered"/> points, for dimensions where a lattice would be too large.</summary>
    /// <remarks>Each half is adjusted to have exactly the normal's covariance, so that the rule is exact for cubics.</remarks>
    public static NormalNode[] Sequence(int dimension, int count) =>
        [.. Scattered(dimension, count).Chunk(count / 2).SelectMany((half, i) => Whiten(half).Select(scores => new NormalNode(scores, 1.0 / count, i == 0 ? 2.0 / count : 0)))];

    /// <summary>Richtmyer's low-discrepancy sequence as normal scores, each point followed by its mirror image.</summary>
    public static IEnumerable<double[]> Scattered(int dimension, int count)
    {
        double[] strides = [.. Enumerable.Range(2, int.MaxValue - 2).Where(n => Enumerable.Range(2, (int)Math.Sqrt(n) - 1).All(d => n % d != 0)).Take(dimension).Select(prime => Math.Sqrt(prime))];
        for (int i = 0; i < count / 2; i++)
        {
            double[] scores = Array.ConvertAll(strides, stride => StandardNormal.Quantile((i + 0.5) * stride % 1));
            yield return scores;
            yield return Array.ConvertAll(scores, score => -score);
        }
    }

    private static double[][] Whiten(double[][] points)
    {
        for (int i = 0; i < points[0].Length; i++)
        {
            Computation.CheckCancelled();
            for (int j = 0; j <= i; j++)
            {
                double product = points.Average(point => point[i] * point[j]);
                Array.ForEach(points, point => point[i] = j < i ? point[i] - (product * point[j]) : point[i] / Math.Sqrt(product));
            }
        }

        return points;
    }
}
