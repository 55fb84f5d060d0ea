namespace LifeScript.Stdlib;

/// <summary>A node of a quadrature rule for the standard normal.</summary>
/// <param name="Scores">Its place.</param>
/// <param name="Weight">The weights of a rule sum to 1.</param>
/// <param name="CoarseWeight">Its weight in a rule on some of the nodes, whose disagreement measures the error.</param>
internal readonly record struct QuadratureNode(double[] Scores, double Weight, double CoarseWeight);

/// <summary>Deterministic quadrature rules for expectations under the standard normal in several dimensions.</summary>
internal static class NormalRule
{
    /// <summary>The nodes of a trapezoid rule that its coarse rule keeps.</summary>
    public enum Coarsening
    {
        /// <summary>Every second node along each axis.</summary>
        DoubleStep,

        /// <summary>One colour of a chessboard, for where doubling the step would leave too few nodes.</summary>
        Chessboard,
    }

    /// <summary>The trapezoid rule inside a ball, which converges geometrically for a smooth integrand.</summary>
    public static QuadratureNode[] Trapezoid(int dimension, double step, double radius, Coarsening coarsening)
    {
        var nodes = new List<QuadratureNode>();
        var scores = new double[dimension];

        // The parity is even for the nodes of the coarse rule.
        void AddNodes(int axis, double sumOfSquares, int parity)
        {
            if (axis == dimension)
            {
                double weight = Math.Exp(-0.5 * sumOfSquares);
                nodes.Add(new([.. scores], weight, parity % 2 == 0 ? weight : 0));
                return;
            }

            int last = (int)(Math.Sqrt(Math.Max(0, (radius * radius) - sumOfSquares)) / step);
            for (int i = -last; i <= last; i++)
            {
                double score = i * step;
                scores[axis] = score;
                int nextParity = coarsening == Coarsening.Chessboard ? parity + i : parity | i;
                AddNodes(axis + 1, sumOfSquares + (score * score), nextParity);
            }
        }

        AddNodes(axis: 0, sumOfSquares: 0, parity: 0);
        double total = nodes.Sum(node => node.Weight);
        double coarseTotal = nodes.Sum(node => node.CoarseWeight);
        return [.. nodes.Select(node => node with
        {
            Weight = node.Weight / total,
            CoarseWeight = node.CoarseWeight / coarseTotal,
        })];
    }

    /// <summary>
    /// Equal weights on <see cref="AntitheticPairs"/>, for dimensions where a trapezoid rule would be too large.
    /// The first half is the coarse rule. Each half is adjusted to have exactly the normal's covariance,
    /// so that the rule is exact for cubics.
    /// </summary>
    public static QuadratureNode[] QuasiMonteCarlo(int dimension, int count)
    {
        double[][] points = [.. AntitheticPairs(dimension, count / 2).SelectMany(pair => pair)];
        double[][] firstHalf = points[..(count / 2)];
        double[][] secondHalf = points[(count / 2)..];
        Whiten(firstHalf);
        Whiten(secondHalf);
        return
        [
            .. firstHalf.Select(scores => new QuadratureNode(scores, 1.0 / count, CoarseWeight: 2.0 / count)),
            .. secondHalf.Select(scores => new QuadratureNode(scores, 1.0 / count, CoarseWeight: 0)),
        ];
    }

    /// <summary>Richtmyer's low-discrepancy sequence as normal scores, each point with its mirror image.</summary>
    public static IEnumerable<double[][]> AntitheticPairs(int dimension, int pairCount)
    {
        double[] strides = [.. Primes().Take(dimension).Select(prime => Math.Sqrt(prime))];
        for (int i = 0; i < pairCount; i++)
        {
            double[] scores = Array.ConvertAll(strides, stride => StandardNormal.Quantile((i + 0.5) * stride % 1));
            yield return [scores, Array.ConvertAll(scores, score => -score)];
        }
    }

    private static IEnumerable<int> Primes() => Enumerable.Range(2, int.MaxValue - 2).Where(IsPrime);

    private static bool IsPrime(int n) => Enumerable.Range(2, (int)Math.Sqrt(n) - 1).All(divisor => n % divisor != 0);

    /// <summary>Makes the coordinates uncorrelated and of variance 1, in place, by Gram-Schmidt.</summary>
    private static void Whiten(double[][] points)
    {
        double Covariance(int i, int j) => points.Average(point => point[i] * point[j]);
        for (int i = 0; i < points[0].Length; i++)
        {
            Computation.CheckCancelled();
            for (int j = 0; j < i; j++)
            {
                double covariance = Covariance(i, j);
                foreach (double[] point in points)
                {
                    point[i] -= covariance * point[j];
                }
            }

            double deviation = Math.Sqrt(Covariance(i, i));
            foreach (double[] point in points)
            {
                point[i] /= deviation;
            }
        }
    }
}
