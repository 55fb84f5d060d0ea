using static LifeScript.Stdlib.SmallMatrix;

namespace LifeScript.Stdlib;

/// <summary>
/// Newton's method for the point at which a <see cref="LevelSet"/> of a function touches the border of a likelihood
/// region, after Venzon and Moolgavkar (1988). It finds a local maximum of the function, or nothing.
/// </summary>
internal sealed class LagrangeSearch
{
    // Near an ellipse it takes three steps, and on a bent region a dozen. More is evidence of a corner or a ridge.
    private const int MaxSteps = 30;
    private const int MaxHalvings = 12;

    // A step may leave the region, up to this multiple of the border's deviance. From there the next one returns.
    private const double MostOvershoot = 4;

    // In step units: a factor of 20 in a positive parameter.
    private const double LongestStep = 3;

    // In standard errors. After a step this short, the level set's last slope and curvature serve again.
    private const double ShortStep = 0.05;

    private readonly StandardizedLikelihood likelihood;
    private readonly int n;
    private readonly double radius;

    // The derivatives of the likelihood's fall at the present point.
    private readonly double[] gradient, information;

    // The step, and what it is made from.
    private readonly double[] step, path, restricted, within, turned;
    private double fall;

    /// <param name="likelihood">The likelihood.</param>
    /// <param name="radius">The root of the deviance on the border.</param>
    public LagrangeSearch(StandardizedLikelihood likelihood, double radius)
    {
        this.likelihood = likelihood;
        this.radius = radius;
        n = likelihood.Dimension;
        Surface = new(likelihood);
        gradient = new double[n];
        information = new double[n * n];
        step = new double[n];
        path = new double[n];
        turned = new double[n];
        within = new double[n - 1];
        restricted = new double[(n - 1) * (n - 1)];
    }

    /// <summary>The caller puts it at the start, and the search carries it along.</summary>
    public LevelSet Surface { get; }

    private double Level => radius * radius / 2;

    /// <summary>Half the deviance at any point.</summary>
    public double FallAt(double[] point) => likelihood.Fall(point, gradient, information);

    /// <summary>The point at which the function is highest; null if the search does not settle.</summary>
    /// <param name="start">Null for the maximum of the likelihood.</param>
    /// <param name="function">Null for a linear one, whose <see cref="Surface"/> never turns.</param>
    /// <param name="tolerance">The search ends with a step shorter than this, in standard errors.</param>
    public double[]? Highest(double[]? start, Func<double[], double>? function, double tolerance)
    {
        // From the maximum the first step is to Wald's bound. Any other start is taken as it is, however far outside.
        double[] point = start is null ? new double[n] : [.. start];
        fall = start is null ? 0 : double.MaxValue;
        step.AsSpan().Clear();
        Add(step, start is null ? radius : 0, Surface.Normal);
        double length = double.PositiveInfinity;
        bool isLastStep = false;
        for (int i = 0; i < MaxSteps && Advance(point); i++)
        {
            if (isLastStep && ToBorder(point, tolerance))
            {
                return point;
            }

            bool isFar = length > ShortStep;
            if (function is not null && !Surface.Touch(function, point, function(point), keepsSlope: !isFar))
            {
                break;
            }

            if (function is not null && isFar)
            {
                Surface.Bend(function, point, isPrecise: false);
            }

            bool isPeak = FindStep();
            double last = length;
            length = Math.Sqrt(Math.Max(Dot(step, step), Math.Abs(Form(step, information, step))));
            if (!(length > tolerance))
            {
                Add(point, 1, step);
                return isPeak && double.IsFinite(length) ? point : null;
            }

            // Each of Newton's steps is about the square of the one before, times a constant that is rarely under 1.
            double next = length * length * Math.Max(1, length / (last * last));
            isLastStep = isPeak && i > 0 && length < ShortStep && next < tolerance;
        }

        return null;
    }

    /// <summary>
    /// The step to the highest likelihood within the level set, and then along the profile path to the border.
    /// False unless the point meets the second-order conditions for a maximum.
    /// </summary>
    private bool FindStep()
    {
        ReadOnlySpan<double> normal = Surface.Normal;
        double multiplier = Dot(gradient, normal);
        bool isPeak = FactorInformation(Math.Max(0, multiplier));

        step.AsSpan().Clear();
        DescendWithin(gradient, step);
        normal.CopyTo(path);
        Multiply(information, normal, turned);
        DescendWithin(turned, path);

        // Along the path the fall is nearly a parabola, whose outer crossing of the level is the border.
        Multiply(information, step, turned);
        double excess = fall + Dot(gradient, step) + (Dot(step, turned) / 2) - Level;
        double slope = Dot(gradient, path) + Dot(path, turned);
        double bend = Form(path, information, path);
        double discriminant = (slope * slope) - (2 * bend * excess);
        double distance = slope > 0
            ? -2 * excess / (slope + (discriminant > 0 ? Math.Sqrt(discriminant) : slope))
            : (Math.Sqrt(Math.Max(0, discriminant)) - slope) / Math.Abs(bend);
        Add(step, distance, path);
        return isPeak && multiplier > 0 && slope > 0;
    }

    /// <summary>
    /// Moves a point straight to the border, if it is that near. What error is left lies along the border, where the
    /// function hardly changes.
    /// </summary>
    private bool ToBorder(double[] point, double tolerance)
    {
        ReadOnlySpan<double> normal = Surface.Normal;
        double slope = Dot(gradient, normal);
        double distance = (Level - fall) / slope;
        distance -= Form(normal, information, normal) * distance * distance / (2 * slope);
        bool isNear = Math.Abs(distance) < tolerance;
        Add(point, isNear ? distance : 0, normal);
        return isNear;
    }

    /// <summary>Factors the information within the level set; false if it had to be made positive definite.</summary>
    private bool FactorInformation(double multiplier)
    {
        int m = n - 1;
        double raise = 0;
        for (int attempt = 0; attempt < MaxSteps; attempt++)
        {
            Surface.Restrict(information, multiplier, restricted);
            for (int i = 0; i < m; i++)
            {
                restricted[(i * m) + i] += raise;
            }

            if (Cholesky.Factor(restricted, m))
            {
                break;
            }

            raise = Math.Max(1, 4 * raise);
        }

        return raise == 0;
    }

    /// <summary>Adds to a move Newton's step, within the level set, against a slope.</summary>
    private void DescendWithin(ReadOnlySpan<double> slope, Span<double> move)
    {
        for (int i = 0; i < within.Length; i++)
        {
            within[i] = Dot(slope, Surface.Tangent(i));
        }

        Cholesky.Solve(restricted, within);

        // A straight step is cut short where the surface would bend away from it by over half a standard error.
        double share = 1 / Math.Sqrt(Math.Max(1, Math.Abs(Form(within, Surface.Curvature, within))));
        for (int i = 0; i < within.Length; i++)
        {
            Add(move, -share * within[i], Surface.Tangent(i));
        }
    }

    /// <summary>Takes the step, halved until it does not land far outside the region.</summary>
    private bool Advance(double[] point)
    {
        double most = Math.Max(fall, MostOvershoot * Level);
        double share = Math.Min(1, LongestStep / likelihood.InStepUnits(step));
        for (int halvings = 0; halvings < MaxHalvings; halvings++, share /= 2)
        {
            point.CopyTo(turned);
            Add(turned, share, step);
            fall = FallAt(turned);
            if (fall <= most)
            {
                turned.CopyTo(point);
                return true;
            }
        }

        return false;
    }
}
