using MathNet.Numerics.LinearAlgebra;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace LifeScript.Stdlib;

/// <summary>
/// Twice the fall of the log likelihood from its maximum, with exact derivatives. It is infinite where undefined.
/// </summary>
internal sealed record Deviance(Vector Point, double Value, Vector Gradient, Matrix<double> Hessian)
{
    /// <summary>
    /// In step units. Along a flat direction a standard error is endless, and this is already a factor of 20 in a
    /// positive parameter.
    /// </summary>
    public const double LongestAxis = 3;

    /// <summary>The principal axes of the curvature here, as columns, each one standard error long or less.</summary>
    public Matrix<double> Axes(double longest = LongestAxis)
    {
        (Matrix<double> directions, double[] information) = SymmetricEigen.Of(Hessian / 2);
        return directions.MapIndexed((_, k, entry) => entry * Math.Min(longest, 1 / Math.Sqrt(information[k])));
    }
}
