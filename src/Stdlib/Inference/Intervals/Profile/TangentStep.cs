using MathNet.Numerics.LinearAlgebra;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace LifeScript.Stdlib;

/// <summary>
/// Newton's step for the Lagrangian, target − multiplier × deviance, within the tangent plane of a region's border.
/// Vectors are in terms of the deviance's principal axes. The target is divided by its steepest slope along them,
/// so that its scale drops out.
/// </summary>
/// <param name="Move">The step.</param>
/// <param name="Normal">The border's outward unit normal.</param>
/// <param name="Multiplier">The target's gain for a unit of deviance; negative where it rises inward.</param>
/// <param name="PromisedGain">What the step would gain if the target were linear.</param>
internal readonly record struct TangentStep(Vector Move, Vector Normal, double Multiplier, double PromisedGain)
{
    // The square of a curvature beyond this is not far from overflow.
    private const double MostCurvature = 1e100;

    // It only keeps 0/0 out where the target is level along the border.
    private const double LeastCurvature = 1e-300;

    /// <summary>The step from a point of the border; null where the derivatives are not finite.</summary>
    public static TangentStep? From(Deviance at, Matrix<double> axes, TargetDerivatives target)
    {
        double steepest = target.Gradient.Largest();
        Vector ascent = target.Gradient.Map(entry => entry / steepest);
        Vector devianceGradient = axes.TransposeThisAndMultiply(at.Gradient);
        double multiplier = ascent * devianceGradient / (devianceGradient * devianceGradient);

        Matrix<double> ofBorder = Math.Abs(multiplier) * axes.TransposeThisAndMultiply(at.Hessian) * axes;
        Matrix<double> curvature = ofBorder - target.Hessian.Map(entry => entry / steepest);
        if (!(curvature.InfinityNorm() < MostCurvature && double.IsFinite(curvature.RowSums().Sum())))
        {
            return null;
        }

        // Projections onto the normal and onto the tangent plane. Adding the first makes the system invertible.
        Vector normal = devianceGradient.Normalize(2);
        Matrix<double> across = normal.OuterProduct(normal);
        Matrix<double> along = Matrix<double>.Build.DenseIdentity(normal.Count) - across;
        Vector slope = along * ascent;
        Vector move = Uphill(slope, (along * curvature * along) + across);
        return new(move, normal, multiplier, PromisedGain: move * slope);
    }

    /// <summary>
    /// Solves curvature × move = slope. Each eigenvalue is taken as positive, so that the move goes uphill,
    /// and as no less than the slope, so that it is at most one axis long.
    /// </summary>
    private static Vector Uphill(Vector slope, Matrix<double> curvature)
    {
        (Matrix<double> vectors, double[] sizes) = SymmetricEigen.Of((curvature + curvature.Transpose()) / 2);
        double least = slope.L2Norm() + LeastCurvature;
        Vector rotated = vectors.TransposeThisAndMultiply(slope);
        return vectors * rotated.MapIndexed((k, entry) => entry / Math.Max(least, sizes[k]));
    }
}
