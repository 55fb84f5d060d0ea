namespace LifeScript.Stdlib;

internal readonly record struct WeightedEdge(int From, int To, double Weight);

/// <summary>
/// The Laplacian of a weighted graph on nodes 0…n with node 0 held at zero, solved roughly by conjugate gradients.
/// Its tridiagonal part is the preconditioner. Math.NET's sparse solvers lack that, and need the matrix assembled.
/// </summary>
internal sealed class GroundedLaplacian
{
    // The search ends after this many steps, or once the squared residual has shrunk by this factor.
    // A rough solution will do, since an outer Newton iteration mends the rest.
    private const int MaxSteps = 200;
    private const double Reduction = 1e-5;

    // Added to the preconditioner's diagonal, so that a node with no edges has no zero pivot.
    private const double Ridge = 1e-12;

    private readonly WeightedEdge[] edges;

    // The preconditioner: the weight that joins each node to the one before, and the pivots of its elimination.
    private readonly double[] links;
    private readonly double[] pivots;

    public GroundedLaplacian(int nodes, WeightedEdge[] edges)
    {
        this.edges = edges;
        links = new double[nodes + 2];
        pivots = new double[nodes + 1];

        // An edge that skips nodes counts only on the diagonal, where the pivots start out.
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
            double throughPrevious = k == 1 ? links[k] : links[k] * toGround / pivots[k - 1];
            toGround = pivots[k] + throughPrevious + Ridge;
            pivots[k] = toGround + links[k + 1];
        }
    }

    /// <summary>The x for which L·x is about <paramref name="right"/>. Both have a 0 for node 0.</summary>
    public double[] Solve(double[] right)
    {
        var solution = new double[right.Length];
        double[] residual = [.. right];
        double[] direction = Precondition(right);
        double squaredResidual = Dot(residual, direction);
        double goal = Reduction * squaredResidual;
        for (int step = 0; step < MaxSteps && squaredResidual > goal; step++)
        {
            Computation.CheckCancelled();
            double[] image = Multiply(direction);
            double length = squaredResidual / Dot(direction, image);
            if (!(length > 0 && double.IsFinite(length)))
            {
                break;
            }

            for (int k = 1; k < right.Length; k++)
            {
                solution[k] += length * direction[k];
                residual[k] -= length * image[k];
            }

            double[] preconditioned = Precondition(residual);
            double ratio = Dot(residual, preconditioned) / squaredResidual;
            squaredResidual *= ratio;
            for (int k = 1; k < right.Length; k++)
            {
                direction[k] = preconditioned[k] + (ratio * direction[k]);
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

    /// <summary>Solves the tridiagonal part, by forward and back substitution.</summary>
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
