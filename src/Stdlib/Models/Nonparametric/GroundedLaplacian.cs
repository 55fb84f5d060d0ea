namespace LifeScript.Stdlib;

/// <summary>
/// The Laplacian of a weighted graph on nodes 0…n with node 0 held at zero, solved roughly by conjugate gradients.
/// Its tridiagonal part is the preconditioner. Math.NET's sparse solvers have no such one, and need the matrix assembled.
/// </summary>
internal sealed class GroundedLaplacian
{
    private const int MaxSteps = 200;

    // Of the squared residual. An outer Newton iteration mends the rest.
    private const double Reduction = 1e-5;

    private readonly (int From, int To, double Weight)[] edges;
    private readonly double[] links, pivots;

    public GroundedLaplacian(int nodes, (int From, int To, double Weight)[] edges)
    {
        (this.edges, links, pivots) = (edges, new double[nodes + 2], new double[nodes + 1]);
        foreach ((int from, int to, double weight) in edges)
        {
            if (to == from + 1)
            {
                links[to] += weight;
            }
            else
            {
                pivots[from] += weight;
                pivots[to] += weight;
            }
        }

        // Elimination as conductances in series, which never subtracts.
        double toGround = 0;
        for (int k = 1; k <= nodes; k++)
        {
            toGround = pivots[k] + (k == 1 ? links[k] : links[k] * toGround / pivots[k - 1]) + 1e-12;
            pivots[k] = toGround + links[k + 1];
        }
    }

    /// <summary>Both vectors have an entry for node 0, which is 0.</summary>
    public double[] Solve(double[] right)
    {
        double[] solution = new double[right.Length], residual = [.. right], direction = Precondition(right);
        double size = Dot(residual, direction), goal = Reduction * size;
        for (int step = 0; step < MaxSteps && size > goal; step++)
        {
            Computation.CheckCancelled();
            double[] image = Multiply(direction);
            double length = size / Dot(direction, image);
            if (!(length > 0 && double.IsFinite(length)))
            {
                break;
            }

            for (int k = 1; k < right.Length; k++)
            {
                solution[k] += length * direction[k];
                residual[k] -= length * image[k];
            }

            double[] next = Precondition(residual);
            double ratio = Dot(residual, next) / size;
            size *= ratio;
            for (int k = 1; k < right.Length; k++)
            {
                direction[k] = next[k] + (ratio * direction[k]);
            }
        }

        return solution;
    }

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int k = 1; k < a.Length; k++)
        {
            sum += a[k] * b[k];
        }

        return sum;
    }

    private double[] Multiply(double[] vector)
    {
        var image = new double[vector.Length];
        foreach ((int from, int to, double weight) in edges)
        {
            double flow = weight * (vector[to] - vector[from]);
            image[to] += flow;
            image[from] -= flow;
        }

        return image;
    }

    private double[] Precondition(double[] vector)
    {
        var result = new double[vector.Length];
        for (int k = 1; k < vector.Length; k++)
        {
            result[k] = (vector[k] + (links[k] * result[k - 1])) / pivots[k];
        }

        for (int k = vector.Length - 2; k > 0; k--)
        {
            result[k] += links[k + 1] * result[k + 1] / pivots[k];
        }

        return result;
    }
}
