using static LifeScript.Stdlib.SmallMatrix;

namespace LifeScript.Stdlib;

/// <summary>
/// The surface on which a function keeps the value that it has at a point of a <see cref="StandardizedLikelihood"/>,
/// from differences. It is the same for any rising transform of the function, so 1e-8 is handled as well as 0.5.
/// </summary>
internal sealed class LevelSet
{
    // In standard errors, or in step units if those are shorter. The first gives the normal to five digits. Within the
    // surface the function hardly changes, so second differences can afford the longer step.
    private const double SlopeStep = 1e-5;
    private const double BendStep = 1e-2;

    // Over the first the function must change by this share of itself, or its rounding turns the normal.
    private const double LeastChange = 3e-12;

    private readonly int n;
    private readonly double unit;
    private readonly double[] normal, tangents, curvature, moved, changes;

    // The axis that has no tangent of its own.
    private int pivot;

    public LevelSet(StandardizedLikelihood likelihood)
    {
        n = likelihood.Dimension;
        unit = 1 / Math.Max(1, likelihood.LargestError);
        normal = new double[n];
        moved = new double[n];
        changes = new double[n];
        tangents = new double[(n - 1) * n];
        curvature = new double[(n - 1) * (n - 1)];
    }

    /// <summary>The unit vector along which the function rises.</summary>
    public ReadOnlySpan<double> Normal => normal;

    /// <summary>The function's second derivatives along the tangents, divided by its slope along the normal.</summary>
    public ReadOnlySpan<double> Curvature => curvature;

    private double Value { get; set; }

    private double Slope { get; set; }

    /// <summary>One of the n − 1 orthonormal directions within the surface.</summary>
    public ReadOnlySpan<double> Tangent(int index) => tangents.AsSpan(index * n, n);

    /// <summary>Makes it the plane with this gradient; false if that has no direction.</summary>
    public bool Lay(double sign, ReadOnlySpan<double> gradient)
    {
        for (int i = 0; i < n; i++)
        {
            normal[i] = sign * gradient[i];
        }

        curvature.AsSpan().Clear();
        pivot = -1;
        return Orient() > 0;
    }

    /// <summary>Moves it to a point, with its last curvature; false if the function has no slope there.</summary>
    /// <param name="function">The function.</param>
    /// <param name="point">The point.</param>
    /// <param name="value">The function's value there.</param>
    /// <param name="keepsSlope">True after a short move, to spare the difference along the normal.</param>
    public bool Touch(Func<double[], double> function, double[] point, double value, bool keepsSlope = false)
    {
        // Along the last tangents, which are nearly level here too, a steep transform adds no error.
        double step = SlopeStep * unit;
        changes.AsSpan().Clear();
        for (int i = 0; i < n; i++)
        {
            ReadOnlySpan<double> direction = i < n - 1 ? Tangent(i) : normal;
            point.CopyTo(moved);
            Add(moved, step, direction);
            Add(changes, keepsSlope && i == n - 1 ? Slope * step : function(moved) - value, direction);
        }

        changes.CopyTo(normal);

        double change = Orient();
        Value = value;
        Slope = change / step;
        return change > LeastChange * Math.Abs(value) && double.IsFinite(change);
    }

    /// <summary>Finds the curvature, after <see cref="Touch"/> at the same point.</summary>
    /// <param name="function">The function.</param>
    /// <param name="point">The point.</param>
    /// <param name="isPrecise">False for differences to one side, which cost half and are good to about 1%.</param>
    public void Bend(Func<double[], double> function, double[] point, bool isPrecise)
    {
        double Along(int first, int second) => isPrecise
            ? (Rise(function, point, first, second, side: 1) + Rise(function, point, first, second, side: -1)) / 2
            : Rise(function, point, first, second, side: 1);

        int m = n - 1;
        for (int i = 0; i < m; i++)
        {
            double own = Along(i, i) / 4;
            curvature[(i * m) + i] = own;
            for (int j = 0; j < i; j++)
            {
                // Among many groups, most directions do not move the function at all.
                double other = curvature[(j * m) + j];
                double mixed = own == 0 || other == 0 ? 0 : (Along(i, j) - own - other) / 2;
                curvature[(i * m) + j] = curvature[(j * m) + i] = mixed;
            }
        }
    }

    /// <summary>
    /// The Hessian, along the tangents, of the fall of the likelihood less a multiple of the function.
    /// At the multiplier that makes their gradients equal, it is the information within the surface.
    /// </summary>
    public void Restrict(ReadOnlySpan<double> information, double multiplier, Span<double> restricted)
    {
        int m = n - 1;
        for (int i = 0; i < m; i++)
        {
            Multiply(information, Tangent(i), moved);
            for (int j = 0; j < m; j++)
            {
                restricted[(i * m) + j] = Dot(moved, Tangent(j)) - (multiplier * curvature[(i * m) + j]);
            }
        }
    }

    /// <summary>The curvature along the sum of two tangents, from the rise over a step to one side.</summary>
    private double Rise(Func<double[], double> function, double[] point, int first, int second, int side)
    {
        double step = side * BendStep * unit / 2;
        for (int i = 0; i < n; i++)
        {
            moved[i] = point[i] + (step * (tangents[(first * n) + i] + tangents[(second * n) + i]));
        }

        return 2 * (function(moved) - Value) / Slope / (step * step);
    }

    /// <summary>
    /// Scales the normal, whose length it gives. The tangents are the other axes, under the Householder reflection that
    /// takes a near axis to the normal.
    /// </summary>
    private double Orient()
    {
        double length = Normalize(normal);
        for (int i = 0; i < n; i++)
        {
            // A near rival does not take over, so that after a short move each tangent is nearly what it was.
            pivot = pivot < 0 || Math.Abs(normal[i]) > 2 * Math.Abs(normal[pivot]) ? i : pivot;
        }

        for (int k = 0; k < n - 1; k++)
        {
            int axis = k < pivot ? k : k + 1;
            double share = normal[axis] / (1 + Math.Abs(normal[pivot]));
            for (int i = 0; i < n; i++)
            {
                tangents[(k * n) + i] = (i == axis ? 1 : 0) - (share * normal[i]);
            }

            tangents[(k * n) + pivot] -= normal[pivot] < 0 ? -share : share;
        }

        return length;
    }
}
