namespace LifeScript.Stdlib;

/// <summary>
/// Small symmetric systems, row-major, in the caller's memory. Math.NET allocates its matrices and throws
/// on one that is not positive definite; inside Newton both are too costly.
/// </summary>
internal static class Cholesky
{
    // A pivot this small beside its diagonal entry is rounding noise: the matrix is singular.
    private const double LeastPivot = 2e-14;

    // Up to this order a working copy, then 512 bytes, is on the stack.
    private const int MaxStackOrder = 8;

    // Up to this order the whole job takes microseconds, and is not worth interrupting.
    private const int MaxUninterruptedOrder = 32;

    /// <summary>
    /// Overwrites the lower triangle with L and D of L·D·Lᵀ; false if the matrix is not positive definite.
    /// </summary>
    public static bool Factor(Span<double> matrix, int n)
    {
        for (int j = 0; j < n; j++)
        {
            CheckCancelledIfLarge(n);
            Span<double> row = matrix.Slice(j * n, n);
            double pivot = row[j];
            for (int k = 0; k < j; k++)
            {
                double entry = row[k];
                for (int m = 0; m < k; m++)
                {
                    entry -= row[m] * matrix[(m * n) + m] * matrix[(k * n) + m];
                }

                row[k] = entry / matrix[(k * n) + k];
                pivot -= entry * row[k];
            }

            if (!(pivot > LeastPivot * row[j] && pivot > 0))
            {
                return false;
            }

            row[j] = pivot;
        }

        return true;
    }

    /// <summary>
    /// Replaces <paramref name="vector"/> with the solution, given the result of <see cref="Factor"/>.
    /// </summary>
    public static void Solve(ReadOnlySpan<double> factor, Span<double> vector)
    {
        int n = vector.Length;
        for (int i = 1; i < n; i++)
        {
            for (int k = 0; k < i; k++)
            {
                vector[i] -= factor[(i * n) + k] * vector[k];
            }
        }

        for (int i = n - 1; i >= 0; i--)
        {
            vector[i] /= factor[(i * n) + i];
            for (int k = i + 1; k < n; k++)
            {
                vector[i] -= factor[(k * n) + i] * vector[k];
            }
        }
    }

    /// <summary>The inverse, or null if the matrix is not positive definite.</summary>
    public static double[]? Invert(ReadOnlySpan<double> matrix, int n)
    {
        Span<double> factor = n <= MaxStackOrder ? stackalloc double[n * n] : new double[n * n];
        matrix.CopyTo(factor);
        if (!Factor(factor, n))
        {
            return null;
        }

        var inverse = new double[n * n];
        for (int i = 0; i < n; i++)
        {
            CheckCancelledIfLarge(n);
            inverse[(i * n) + i] = 1;
            Solve(factor, inverse.AsSpan(i * n, n));
        }

        return inverse;
    }

    /// <summary>The logarithm of the determinant; NaN if the matrix is not positive definite.</summary>
    public static double LogDeterminant(ReadOnlySpan<double> matrix, int n)
    {
        double[] factor = matrix.ToArray();
        return Factor(factor, n) ? Enumerable.Range(0, n).Sum(i => Math.Log(factor[(i * n) + i])) : double.NaN;
    }

    /// <summary>
    /// Overwrites a covariance with the lower triangular A for which it is A·Aᵀ. A variable that has no variance of
    /// its own gets a column of zeros.
    /// </summary>
    public static void Root(Span<double> matrix, int n)
    {
        for (int j = 0; j < n; j++)
        {
            CheckCancelledIfLarge(n);
            Span<double> row = matrix.Slice(j * n, n);
            for (int k = 0; k < j; k++)
            {
                ReadOnlySpan<double> earlier = matrix.Slice(k * n, n);
                row[k] = earlier[k] > 0 ? (row[k] - SmallMatrix.Dot(row[..k], earlier)) / earlier[k] : 0;
            }

            double pivot = row[j] - SmallMatrix.Dot(row[..j], row);
            row[j] = pivot > LeastPivot * row[j] ? Math.Sqrt(pivot) : 0;
            row[(j + 1)..].Clear();
        }
    }

    private static void CheckCancelledIfLarge(int n)
    {
        if (n > MaxUninterruptedOrder)
        {
            Computation.CheckCancelled();
        }
    }
}
