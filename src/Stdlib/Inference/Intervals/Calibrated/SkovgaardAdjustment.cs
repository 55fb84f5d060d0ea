using static LifeScript.Stdlib.SmallMatrix;

namespace LifeScript.Stdlib;

/// <summary>
/// Skovgaard's (1996) correction to r, the signed root of the deviance: r* = r + log(u/r)/r is standard normal to a
/// higher order than r. With K a basis of the directions in which the quantity is level at the profile's point,
/// u = |det[î⁻¹q, î⁻¹SK]|/√det(K′(j + κ∇²g)K). The information at the maximum is the identity here, and drops out.
/// </summary>
internal sealed class SkovgaardAdjustment(StandardizedLikelihood likelihood, SimulatedScores[] simulated)
{
    private readonly int n = likelihood.Dimension;
    private readonly LevelSet surface = new(likelihood);

    /// <summary>log(u/r)/r at a profile bound; NaN where the quantity is not smooth, or the point no maximum.</summary>
    /// <param name="item">Which of the quantity's numbers.</param>
    /// <param name="root">The signed root of the deviance there.</param>
    /// <param name="point">The bound's point.</param>
    public double At(int item, double root, double[] point)
    {
        var gradient = new double[n];
        var information = new double[n * n];
        likelihood.Fall(point, gradient, information);

        // The likelihood's own gradient is the level set's normal at a bound, so the differences start from it.
        double Function(double[] at) => Math.Sign(root) * likelihood.QuantityAt(at)[item];
        if (!surface.Lay(1, gradient) || !surface.Touch(Function, point, Function(point)))
        {
            return double.NaN;
        }

        surface.Bend(Function, point, isPrecise: true);
        var restricted = new double[(n - 1) * (n - 1)];
        surface.Restrict(information, Dot(gradient, surface.Normal), restricted);
        double logU = LogVolume(SampleSpaceDerivatives(point)) - (Cholesky.LogDeterminant(restricted, n - 1) / 2);
        return (logU - Math.Log(Math.Abs(root))) / root;
    }

    /// <summary>The logarithm of |det|, from the matrix of inner products.</summary>
    private double LogVolume(double[][] columns)
    {
        double[] products = [.. columns.SelectMany(first => columns.Select(second => Dot(first, second)))];
        return Cholesky.LogDeterminant(products, n) / 2;
    }

    /// <summary>The columns of [î⁻¹q, î⁻¹SK]. The fits are independent, so each has a block of its own.</summary>
    private double[][] SampleSpaceDerivatives(double[] point)
    {
        double[] working = likelihood.WorkingAt(point).ToArray();
        double[][] columns = [.. Enumerable.Range(0, n).Select(_ => new double[n])];
        int first = 0;
        for (int fit = 0; fit < simulated.Length; fit++)
        {
            int size = likelihood.Fits[fit].Parameters.Count;
            double[][] slopes = simulated[fit].Regress(working[first..(first + size)]);
            slopes[0].CopyTo(columns[0], first);
            for (int k = 1; k < n; k++)
            {
                for (int i = 0; i < size; i++)
                {
                    Add(columns[k].AsSpan(first), surface.Tangent(k - 1)[first + i], slopes[i + 1]);
                }
            }

            first += size;
        }

        return columns;
    }
}
