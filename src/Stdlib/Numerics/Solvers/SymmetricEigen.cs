using MathNet.Numerics.LinearAlgebra;

namespace LifeScript.Stdlib;

/// <summary>
/// Math.NET's decomposition, guarded: it runs off its arrays on a matrix that is undefined, or whose squares overflow
/// or underflow.
/// </summary>
internal static class SymmetricEigen
{
    // Beside the largest entry, one this small changes no result. It becomes 0, well before its square would underflow.
    private const double NegligibleEntry = 1e-100;

    /// <summary>
    /// The eigenvectors as columns, with the sizes of their eigenvalues. An undefined matrix counts as the identity.
    /// </summary>
    public static (Matrix<double> Vectors, double[] Sizes) Of(Matrix<double> matrix)
    {
        double largest = matrix.Enumerate().Aggregate(0.0, (most, entry) => Math.Max(most, Math.Abs(entry)));
        if (largest is not (> 0 and < double.PositiveInfinity))
        {
            int order = matrix.RowCount;
            double size = largest == 0 ? 0 : 1;
            return (Matrix<double>.Build.DenseIdentity(order), [.. Enumerable.Repeat(size, order)]);
        }

        Matrix<double> scaled = matrix.Map(entry => Math.Abs(entry / largest) < NegligibleEntry ? 0 : entry / largest);
        var eigen = scaled.Evd(Symmetricity.Symmetric);
        return (eigen.EigenVectors, [.. eigen.EigenValues.Select(value => Math.Abs(value.Real) * largest)]);
    }
}
