using MathNet.Numerics.LinearAlgebra;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace LifeScript.Stdlib;

/// <summary>
/// Finds the highest value of a function over a likelihood region, by Newton steps along the region's border.
/// Every point visited is on the border, and no step depends on the function's scale, so 1e-8 is found as well as 0.5.
/// </summary>
internal sealed class ContourWalk(LikelihoodRegion region, Func<Vector, double> height)
{
    private const int MaxSteps = 300;

    // What remains to gain, in units of deviance, once the walk has arrived.
    private const double Arrived = 1e-8;

    private const double RunOff = LikelihoodRegion.RunOff;

    private readonly double atCentre = height(region.Centre.Point);
    private Vector? reached;

    /// <summary>The highest value, NaN if the search did not settle. It is open where only a parameter's running off reaches it.</summary>
    public (double Value, bool Open) Highest()
    {
        Matrix<double> axes = LikelihoodRegion.Axes(region.Centre, 3);
        Vector slope = Differentiate(region.Centre.Point, atCentre, axes, withCurvature: false).Gradient;
        IEnumerable<(Vector Point, bool Open)> exits = region.Dimension > 1 && slope.InfinityNorm() is > 0 and < double.PositiveInfinity
            ? region.Probes.Append(region.Exit(axes * slope.Map(entry => entry / slope.InfinityNorm()).Normalize(2)))
            : region.Probes;
        exits = region.IsNearlyElliptic && slope.InfinityNorm() > 0 ? exits : exits.Concat(region.Tips.Select(tip => (tip, false)));
        var starts = exits.Select(exit => (exit.Point, exit.Open, Height: height(exit.Point))).Where(exit => !double.IsNaN(exit.Height)).OrderByDescending(exit => exit.Height).ToList();
        if (starts.Count == 0 || double.IsPositiveInfinity(starts[0].Height))
        {
            return starts.Count == 0 ? (double.NaN, false) : (double.PositiveInfinity, true);
        }

        (double Value, bool Open) best = (double.NegativeInfinity, false);
        if (starts[0].Open)
        {
            best = Limit(starts[0].Height, height(starts[0].Point / 2));
        }

        // A region far from an ellipse may have several local extremes, so there every start is walked.
        foreach ((Vector point, _, double start) in starts.Where(start => !start.Open).Take(region.IsNearlyElliptic ? 1 : starts.Count))
        {
            (double value, bool open) = double.IsPositiveInfinity(best.Value) ? best : Walk(region.At(point), start, looksInside: point == starts[0].Point);
            best = value > best.Value || (double.IsNaN(value) && point == starts[0].Point) ? (value, open) : best;
        }

        return best.Value < atCentre ? (Inside(region.Centre.Point), false) : best;
    }

    /// <summary>The point of the border that a walk from the best probe ends at.</summary>
    public Vector? Summit()
    {
        if (region.Probes.Where(probe => !probe.Open).Select(probe => probe.Point).MaxBy(height) is { } start)
        {
            Walk(region.At(start), height(start), looksInside: false);
        }

        return reached;
    }

    /// <summary>Where a value is heading, from two points on a path that runs off.</summary>
    private (double Value, bool Open) Limit(double far, double nearer) =>
        Math.Abs(far) < 1e-6 * Math.Abs(atCentre) && Math.Abs(far) <= Math.Abs(nearer) ? (0, true)
        : Math.Abs(far - nearer) <= 1e-7 * Math.Abs(far) ? (far, Math.Abs(far) == 1)
        : (double.PositiveInfinity, true);

    private (double Value, bool Open) Walk(Deviance at, double value, bool looksInside)
    {
        double longest = 3, gain = double.PositiveInfinity;
        for (int step = 0; step < MaxSteps && double.IsFinite(at.Value); step++)
        {
            reached = at.Point;
            Matrix<double> axes = LikelihoodRegion.Axes(at, longest);
            (Vector slope, Matrix<double> curvature) = Differentiate(at.Point, value, axes, withCurvature: region.Dimension > 1);
            double size = slope.InfinityNorm();
            if (size == 0 || double.IsInfinity(value))
            {
                return at.Point.InfinityNorm() > RunOff && (value == 0 || double.IsInfinity(value)) ? (value, true) : (value, false);
            }

            Vector ascent = slope.Map(entry => entry / size), normal = axes.TransposeThisAndMultiply(at.Gradient);
            double multiplier = ascent * normal / (normal * normal);
            Matrix<double> bend = (Math.Abs(multiplier) * axes.TransposeThisAndMultiply(at.Hessian) * axes) - curvature.Map(entry => entry / size);
            if (!(bend.InfinityNorm() < 1e100 && double.IsFinite(bend.RowSums().Sum())))
            {
                break;
            }

            (Vector move, double promise) = TangentStep(ascent, normal.Normalize(2), bend);
            if (promise < Arrived * Math.Abs(multiplier))
            {
                return (multiplier < 0 && looksInside ? Inside(at.Point) : value, false);
            }

            if (Advance(at, value, axes * move, axes * normal.Normalize(2)) is not var (next, nextValue))
            {
                gain = promise < 1e-4 * Math.Abs(multiplier) || promise * size < 1e-9 * Math.Abs(value) ? 0 : gain;
                break;
            }

            longest = Math.Clamp(2 * (next.Point - at.Point).InfinityNorm(), 3, 100);
            (at, gain, value) = (next, nextValue - value, nextValue);
        }

        bool settled = gain <= 1e-6 * Math.Min(Math.Abs(value - atCentre), Math.Abs(value));
        bool ranOff = at.Point.InfinityNorm() > RunOff;
        return settled ? (value, false)
            : Math.Abs(value) < 1e-290 || (ranOff && Math.Abs(value) < 1e-6 * Math.Abs(atCentre)) ? (0, true)
            : value > 1e290 || (ranOff && (value > 1e6 * Math.Abs(atCentre) || at.Point.InfinityNorm() > 100)) ? (double.PositiveInfinity, true)
            : (double.NaN, false);
    }

    /// <summary>The Newton step within the border's tangent plane, and the gain that it promises.</summary>
    private static (Vector Move, double Promise) TangentStep(Vector slope, Vector normal, Matrix<double> curvature)
    {
        Matrix<double> across = normal.OuterProduct(normal), along = Matrix<double>.Build.DenseIdentity(normal.Count) - across;
        Vector tangent = along * slope;
        Matrix<double> reduced = (along * curvature * along) + across;
        var eigen = ((reduced + reduced.Transpose()) / 2).Evd(Symmetricity.Symmetric);
        double floor = tangent.L2Norm() + 1e-300;
        Vector move = eigen.EigenVectors * eigen.EigenVectors.TransposeThisAndMultiply(tangent).MapIndexed((k, entry) => entry / Math.Max(floor, Math.Abs(eigen.EigenValues[k].Real)));
        return (move, move * tangent);
    }

    /// <summary>A higher point of the border: the step is halved until it gains, or doubled while it does.</summary>
    private (Deviance At, double Value)? Advance(Deviance from, double value, Vector move, Vector normal)
    {
        (Deviance At, double Value)? best = null;
        for (double fraction = 1; fraction is > 1e-6 and < 100;)
        {
            if (region.Project(from.Point + (move * fraction), normal) is { } at && height(at.Point) is var higher && higher > (best?.Value ?? value))
            {
                best = (at, higher);
                if (fraction < 1 || (move * fraction).InfinityNorm() < 0.2)
                {
                    break;
                }

                fraction *= 2;
            }
            else if (best is not null)
            {
                break;
            }
            else
            {
                fraction /= 3;
            }
        }

        return best;
    }

    /// <summary>For a function that peaks inside the region: line searches towards each probe in turn.</summary>
    private double Inside(Vector point)
    {
        double value = height(point);
        for (int sweep = 0; sweep < 4; sweep++)
        {
            foreach (Vector target in region.Probes.Select(probe => probe.Point).Prepend(region.Centre.Point))
            {
                Vector from = point;
                (double fraction, double peak) = Roots.Peak(x => height(from + ((target - from) * x)), 0, 1, 1e-7);
                if (peak > value && region.At(from + ((target - from) * fraction)) is var at && at.Value <= region.Level)
                {
                    (point, value) = (at.Point, peak);
                }
            }
        }

        return value;
    }

    /// <summary>
    /// Differences along the axes. Only the function's level sets matter, so where its logarithm is the straighter,
    /// as for a far tail probability, that is differenced instead, scaled to the same slope.
    /// </summary>
    private (Vector Gradient, Matrix<double> Hessian) Differentiate(Vector point, double value, Matrix<double> axes, bool withCurvature)
    {
        int n = point.Count;
        double[] h = [.. axes.EnumerateColumns().Select(axis => 1e-3 / Math.Max(1, axis.InfinityNorm()))];
        Vector[] steps = [.. axes.EnumerateColumns().Select((axis, i) => axis * h[i])];
        double[] above = [.. steps.Select(step => height(point + step))], below = [.. steps.Select(step => height(point - step))];
        bool inLogs = above.Zip(below, (up, down) => Math.Abs(value * Math.Log(up / value * (down / value))) - (0.5 * Math.Abs(up - value + (down - value)))).Sum() < 0;
        double Rise(double to) => inLogs ? value * Math.Log(to / value) : to - value;
        Matrix<double> hessian = Matrix<double>.Build.Dense(n, n);
        for (int i = 0; i < n && withCurvature; i++)
        {
            hessian[i, i] = (Rise(above[i]) + Rise(below[i])) / (h[i] * h[i]);
            for (int j = 0; j < i; j++)
            {
                hessian[i, j] = hessian[j, i] = (Rise(height(point + steps[i] + steps[j])) - Rise(above[i]) - Rise(above[j])) / (h[i] * h[j]);
            }
        }

        return (Vector.Build.Dense(n, i => (Rise(above[i]) - Rise(below[i])) / (2 * h[i])), hessian);
    }
}
