using MathNet.Numerics.LinearAlgebra;

namespace LifeScript.Stdlib;

/// <summary>Math.NET's decomposition, guarded: it runs off its arrays on a matrix that is undefined, or whose squares overflow or underflow.</summary>
internal static class SymmetricEigen
{
    /// <summary>The eigenvectors as columns, with the sizes of their eigenvalues. An undefined matrix counts as the identity.</summary>
    public static (Matrix<double> Vectors, double[] Sizes) Of(Matrix<double> matrix)
    {
        double largest = matrix.Enumerate().Aggregate(0.0, (most, entry) => Math.Max(most, Math.Abs(entry)));
        if (largest is not (> 0 and < double.PositiveInfinity))
        {
            return (Matrix<double>.Build.DenseIdentity(matrix.RowCount), [.. Enumerable.Repeat(largest == 0 ? 0.0 : 1, matrix.RowCount)]);
        }

        var eigen = matrix.Map(entry => Math.Abs(entry / largest) < 1e-100 ? 0 : entry / largest).Evd(Symmetricity.Symmetric);
        return (eigen.EigenVectors, [.. eigen.EigenValues.Select(value => Math.Abs(value.Real) * largest)]);
    }
}
