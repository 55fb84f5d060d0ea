using MathNet.Numerics.LinearAlgebra;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace LifeScript.Stdlib;

/// <summary>The first and second derivatives of a <see cref="TargetFunction"/> along given axes.</summary>
internal readonly record struct TargetDerivatives(Vector Gradient, Matrix<double> Hessian);

/// <summary>
/// The function to be maximised over a likelihood region. It may be any expression, so only its values are known,
/// and they are NaN where it has none.
/// </summary>
internal sealed class TargetFunction(Func<Vector, double> function, Vector centre)
{
    // This share of an axis, or of a step unit if that is shorter. A central difference is then good to about 1e-6,
    // and a second difference still keeps ten digits.
    private const double DifferenceStep = 1e-3;

    // The logarithm is differenced where its second differences are under this share of the function's own.
    private const double ClearlyStraighter = 0.5;

    /// <summary>Its value at the maximum of the likelihood.</summary>
    public double Estimate { get; } = function(centre);

    public double At(Vector point) => function(point);

    /// <summary>
    /// Finite differences about a point whose value is known. Only the function's level sets matter, so where its
    /// logarithm is the straighter, as for a far tail probability, that is differenced, scaled to the same slope.
    /// </summary>
    public TargetDerivatives Differentiate(Vector point, double value, Matrix<double> axes, bool withHessian)
    {
        int n = point.Count;
        double[] h = [.. axes.EnumerateColumns().Select(axis => DifferenceStep / Math.Max(1, axis.Largest()))];
        Vector[] steps = [.. axes.EnumerateColumns().Select((axis, i) => axis * h[i])];
        double[] above = Array.ConvertAll(steps, step => At(point + step));
        double[] below = Array.ConvertAll(steps, step => At(point - step));
        bool inLogs = IsStraighterInLogs(value, above, below);
        double Rise(double to) => inLogs ? value * Math.Log(to / value) : to - value;

        Vector gradient = Vector.Build.Dense(n, i => (Rise(above[i]) - Rise(below[i])) / (2 * h[i]));
        Matrix<double> hessian = Matrix<double>.Build.Dense(n, n);
        for (int i = 0; i < n && withHessian; i++)
        {
            hessian[i, i] = (Rise(above[i]) + Rise(below[i])) / (h[i] * h[i]);
            for (int j = 0; j < i; j++)
            {
                double aboveBoth = At(point + steps[i] + steps[j]);
                hessian[i, j] = (Rise(aboveBoth) - Rise(above[i]) - Rise(above[j])) / (h[i] * h[j]);
                hessian[j, i] = hessian[i, j];
            }
        }

        return new(gradient, hessian);
    }

    private static bool IsStraighterInLogs(double value, double[] above, double[] below)
    {
        double excess = 0;
        for (int i = 0; i < above.Length; i++)
        {
            double bendInLogs = value * Math.Log(above[i] / value * (below[i] / value));
            double bend = above[i] - value + (below[i] - value);
            excess += Math.Abs(bendInLogs) - (ClearlyStraighter * Math.Abs(bend));
        }

        return excess < 0;
    }
}
