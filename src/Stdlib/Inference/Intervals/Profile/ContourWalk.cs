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

    public Extreme Highest()
    {
        Matrix<double> axes = LikelihoodRegion.Axes(region.Centre, 3);
        Vector slope = Differentiate(region.Centre.Point, atCentre, axes, withCurvature: false).Gradient;
        IEnumerable<(Vector Point, bool Open)> exits = region.Dimension > 1 && slope.InfinityNorm() is > 0 and < double.PositiveInfinity
            ? region.Probes.Append(region.Exit(axes * slope.Map(entry => entry / slope.InfinityNorm()).Normalize(2)))
            : region.Probes;
        if (region.IsNearlyElliptic && slope.InfinityNorm() > 0 && Climb(exits, walks: 1) is var found && (found.Point == region.Centre.Point || region.IsNearEllipse(found.Point)))
        {
            return found;
        }

        // A region far from an ellipse may have several local extremes, so there every start is walked.
        return Array.Find(region.Trails, GrowsWithoutEnd) is { } endless ? new(double.PositiveInfinity, Ending.Open, endless[^1])
            : Climb(exits.Concat(region.Trails.Select(trail => (trail[^1], false))), walks: int.MaxValue);
    }

    /// <summary>The points of the border that a walk from the best probe visits, until it arrives or has plainly run off.</summary>
    public List<Vector>? Trail()
    {
        List<Vector>? path = region.Probes.Where(probe => !probe.Open).Select(probe => probe.Point).MaxBy(height) is { } start ? [start] : null;
        if (path is not null)
        {
            Walk(path, height(path[0]), looksInside: false, farthest: 5 * RunOff);
        }

        return path;
    }

    private Extreme Climb(IEnumerable<(Vector Point, bool Open)> exits, int walks)
    {
        var starts = exits.Select(exit => (exit.Point, exit.Open, Height: height(exit.Point))).Where(exit => !double.IsNaN(exit.Height)).OrderByDescending(exit => exit.Height).ToList();
        if (starts.Count == 0 || double.IsPositiveInfinity(starts[0].Height))
        {
            return new(double.PositiveInfinity, starts.Count == 0 ? Ending.Stuck : Ending.Open, region.Centre.Point);
        }

        Vector first = starts[0].Point;
        Extreme best = starts[0].Open ? Extreme.Towards([first / 4, first / 2, first], height, atCentre) : new(double.NegativeInfinity, Ending.Stuck, first);
        foreach ((Vector point, _, double start) in starts.Where(start => !start.Open).Take(walks))
        {
            Extreme found = double.IsPositiveInfinity(best.Value) ? best : Walk([point], start, looksInside: point == first);
            best = found.Value > best.Value ? found : best;
        }

        return best.Value < atCentre ? new(Inside(region.Centre.Point), Ending.Settled, region.Centre.Point) : Finish(best);
    }

    /// <summary>A trail was not made for this function, whose values may wander on it. So they must leave its usual range, and gain much of that late.</summary>
    private bool GrowsWithoutEnd(List<Vector> trail) =>
        Extreme.RunsOff(trail) && height(trail[^1]) is var far
        && far - atCentre > 2 * region.Probes.Where(probe => !probe.Open).Max(probe => Math.Abs(height(probe.Point) - atCentre))
        && far - height(trail.FindLast(point => point.InfinityNorm() < trail[^1].InfinityNorm() / 4) ?? trail[0]) >= 0.4 * (far - atCentre)
        && double.IsPositiveInfinity(Extreme.Towards(trail, height, atCentre).Value);

    private Extreme Finish(Extreme best)
    {
        best = best.Ending == Ending.Stuck ? CornerSearch.From(best, region, height, atCentre) : best;
        if (best.Ending == Ending.Open || region.StepOntoSpike(best.Point) is not { } step)
        {
            return best;
        }

        // Where the place at which a spike begins is a matter of judgement, it may not be what sets the bound.
        return region.Spike is { IsVague: true } && height(best.Point + step) - best.Value > 0.5 * (best.Value - atCentre) ? best with { Value = double.PositiveInfinity, Ending = Ending.Open }
            : best with { Ending = best.Ending == Ending.Settled ? Ending.AtSpike : best.Ending };
    }

    /// <summary>Climbs from the one point in <paramref name="path"/>, and adds those that it visits.</summary>
    private Extreme Walk(List<Vector> path, double value, bool looksInside, double farthest = double.PositiveInfinity)
    {
        Deviance at = region.At(path[0]);
        double longest = 3, gain = double.PositiveInfinity;
        for (int step = 0; step < MaxSteps && double.IsFinite(at.Value) && at.Point.InfinityNorm() < farthest; step++)
        {
            Matrix<double> axes = LikelihoodRegion.Axes(at, longest);
            (Vector slope, Matrix<double> curvature) = Differentiate(at.Point, value, axes, withCurvature: region.Dimension > 1);
            double size = slope.InfinityNorm();
            if (size == 0 || double.IsInfinity(value))
            {
                return new(value, at.Point.InfinityNorm() > RunOff && (value == 0 || double.IsInfinity(value)) ? Ending.Open : Ending.Settled, at.Point);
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
                return new(multiplier < 0 && looksInside ? Inside(at.Point) : value, Ending.Settled, at.Point);
            }

            if (Advance(at, value, axes * move, axes * normal.Normalize(2)) is not var (next, nextValue))
            {
                double noise = Math.Clamp(1e-3 * Math.Abs(value - atCentre), 1e-14 * Math.Abs(value), 1e-9 * Math.Abs(value));
                gain = promise < 1e-4 * Math.Abs(multiplier) || promise * size < noise ? 0 : gain;
                break;
            }

            longest = Math.Clamp(2 * (next.Point - at.Point).InfinityNorm(), 3, 100);
            (at, gain, value) = (next, nextValue - value, nextValue);
            path.Add(at.Point);
        }

        bool settled = gain <= 1e-6 * Math.Min(Math.Abs(value - atCentre), Math.Abs(value)) && !region.IsAtEdge(at.Point);
        return Math.Abs(value) < 1e-290 ? new(0, Ending.Open, at.Point)
            : value > 1e290 ? new(double.PositiveInfinity, Ending.Open, at.Point)
            : !settled && Extreme.RunsOff(path) ? Extreme.Towards(path, height, atCentre)
            : new(value, settled ? Ending.Settled : Ending.Stuck, at.Point);
    }

    /// <summary>The Newton step within the border's tangent plane, and the gain that it promises.</summary>
    private static (Vector Move, double Promise) TangentStep(Vector slope, Vector normal, Matrix<double> curvature)
    {
        Matrix<double> across = normal.OuterProduct(normal), along = Matrix<double>.Build.DenseIdentity(normal.Count) - across;
        Vector tangent = along * slope;
        Matrix<double> reduced = (along * curvature * along) + across;
        (Matrix<double> vectors, double[] sizes) = SymmetricEigen.Of((reduced + reduced.Transpose()) / 2);
        double floor = tangent.L2Norm() + 1e-300;
        Vector move = vectors * vectors.TransposeThisAndMultiply(tangent).MapIndexed((k, entry) => entry / Math.Max(floor, sizes[k]));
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
                (double fraction, double peak) = Roots.Maximum(x => height(from + ((target - from) * x)), 0, 1, 1e-7);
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
