using MathNet.Numerics.LinearAlgebra;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace LifeScript.Stdlib;

/// <summary>
/// Finds the highest value of a function over a likelihood region. Where the region is nearly an ellipse, one
/// <see cref="ContourWalk"/> from the best start is enough. Any other region may have several local peaks or a ridge
/// that runs off, so there every start is walked, the ends of the profile paths among them.
/// </summary>
internal sealed class BoundSearch(LikelihoodRegion region, RegionOutline outline, TargetFunction target)
{
    // A profile path was not made for this target, whose values may wander on it. To count as growing, they must end
    // at twice the distance from the estimate that any axis exit reaches, and gain 40% of that in the last three
    // quarters of the way.
    private const double BeyondUsualRange = 2;
    private const double LateGain = 0.4;
    private const double EarlyWay = 0.25;

    // Where the start of a spike is a matter of judgement, a bound may not hang on it. It does if one more step unit
    // would add this share to the bound's distance from the estimate.
    private const double MostGainOntoSpike = 0.5;

    // Rounds of line searches for a peak inside the region, and the share of each line to which they narrow.
    // A smooth peak's height is then good to the square of that.
    private const int InsideSweeps = 4;
    private const double InsideTolerance = 1e-7;

    // So many rays round an ellipse miss no more than a thousandth of its radius between them.
    private const int RaysRoundBorder = 72;

    private Vector Centre => region.Centre.Point;

    public Extreme Highest()
    {
        Extreme found = AlongSlopes();
        return found.Ending == Ending.Stuck && region.Dimension == 2 ? InfiniteOnBorder() ?? found : found;
    }

    private Extreme AlongSlopes()
    {
        Matrix<double> axes = region.Centre.Axes();
        Vector gradient = target.Differentiate(Centre, target.Estimate, axes, withHessian: false).Gradient;
        double steepest = gradient.Largest();
        IEnumerable<RayExit> exits = outline.AxisExits;
        if (region.Dimension > 1 && steepest is > 0 and < double.PositiveInfinity)
        {
            // Wald's bound lies this way. The gradient is scaled first, or its squares could underflow.
            Vector ascent = gradient.Map(entry => entry / steepest).Normalize(2);
            exits = exits.Append(RegionBorder.Exit(region, axes * ascent));
        }

        if (outline.IsNearlyElliptic && steepest > 0)
        {
            Extreme found = BestWalk(exits, mostWalks: 1);
            if (ReferenceEquals(found.Point, Centre) || outline.IsNearEllipse(found.Point))
            {
                return found;
            }
        }

        if (Array.Find(outline.ProfilePaths, GrowsWithoutBound) is { } endless)
        {
            return Extreme.Unbounded(endless[^1]);
        }

        IEnumerable<RayExit> pathEnds = outline.ProfilePaths.Select(path => new RayExit(path[^1], IsOpen: false));
        return BestWalk(exits.Concat(pathEnds), mostWalks: int.MaxValue);
    }

    /// <summary>
    /// A life by which too few ever fail is infinite, and has no slope to follow. This scans the border for such a
    /// highest value; null if that is finite.
    /// </summary>
    private Extreme? InfiniteOnBorder()
    {
        Matrix<double> axes = region.Centre.Axes();
        double[] values =
        [
            .. Enumerable.Range(0, RaysRoundBorder)
                .Select(ray => Math.SinCos(Math.Tau * ray / RaysRoundBorder))
                .Select(angle => RegionBorder.Exit(region, axes * Vector.Build.Dense([angle.Cos, angle.Sin])))
                .Select(exit => target.At(exit.Point)),
        ];
        if (values.Contains(double.PositiveInfinity))
        {
            return Extreme.Unbounded(Centre);
        }

        bool isInfiniteThroughout = values.Append(target.Estimate).All(double.IsNegativeInfinity);
        return isInfiniteThroughout ? new(target.Estimate, Ending.Settled, Centre) : null;
    }

    /// <summary>Walks from the exits at which the target is highest.</summary>
    private Extreme BestWalk(IEnumerable<RayExit> exits, int mostWalks)
    {
        Start[] starts =
        [
            .. exits.Select(exit => new Start(exit.Point, exit.IsOpen, target.At(exit.Point)))
                .Where(start => !double.IsNaN(start.Value))
                .OrderByDescending(start => start.Value),
        ];
        if (starts.Length == 0)
        {
            return new(double.PositiveInfinity, Ending.Stuck, Centre);
        }

        Start highest = starts[0];
        if (double.IsPositiveInfinity(highest.Value))
        {
            return Extreme.Unbounded(Centre);
        }

        // An open ray has no border to walk on, so the trend along the ray itself is read.
        Extreme best = highest.IsOpen
            ? RidgeLimit.Along([highest.Point / 4, highest.Point / 2, highest.Point], target)
            : new(double.NegativeInfinity, Ending.Stuck, highest.Point);
        var walk = new ContourWalk(region, target);
        foreach (Start start in starts.Where(start => !start.IsOpen).Take(mostWalks))
        {
            if (best.IsUnbounded)
            {
                break;
            }

            Extreme found = walk.PeakFrom(start.Point, start.Value);
            if (found.RisesInward && ReferenceEquals(start.Point, highest.Point))
            {
                found = found with { Value = HighestInside(found.Point) };
            }

            best = found.Value > best.Value ? found : best;
        }

        if (best.Value < target.Estimate)
        {
            return new(HighestInside(Centre), Ending.Settled, Centre);
        }

        if (best.IsOnStep)
        {
            best = CornerSearch.From(best, region, target) with { Ending = Ending.Settled };
        }

        return AllowingForSpike(best.Ending == Ending.Stuck ? CornerSearch.From(best, region, target) : best);
    }

    private bool GrowsWithoutBound(List<Vector> path)
    {
        if (!RidgeLimit.RunsOff(path))
        {
            return false;
        }

        double last = target.At(path[^1]);
        double gain = last - target.Estimate;
        double usualRange = outline.ClosedExits.Max(point => Math.Abs(target.At(point) - target.Estimate));
        double earlyDistance = EarlyWay * path[^1].Largest();
        Vector early = path.FindLast(point => point.Largest() < earlyDistance) ?? path[0];
        return gain > BeyondUsualRange * usualRange
            && last - target.At(early) >= LateGain * gain
            && RidgeLimit.Along(path, target).IsUnbounded;
    }

    /// <summary>Marks a bound that lies where the region stops short of a spike, or withdraws it.</summary>
    private Extreme AllowingForSpike(Extreme best)
    {
        if (best.Ending == Ending.Open || region.StepOntoSpike(best.Point) is not { } step)
        {
            return best;
        }

        double mostGain = MostGainOntoSpike * (best.Value - target.Estimate);
        if (region.Spike is { IsVague: true } && target.At(best.Point + step) - best.Value > mostGain)
        {
            return Extreme.Unbounded(best.Point);
        }

        return best.Ending == Ending.Settled ? best with { Ending = Ending.AtSpike } : best;
    }

    /// <summary>For a target that peaks inside the region: line searches towards the centre and each exit.</summary>
    private double HighestInside(Vector point)
    {
        double value = target.At(point);
        for (int sweep = 0; sweep < InsideSweeps; sweep++)
        {
            foreach (Vector end in outline.AxisExits.Select(exit => exit.Point).Prepend(Centre))
            {
                Vector from = point;
                Vector Along(double share) => from + ((end - from) * share);
                (double best, double peak) = Roots.Maximum(share => target.At(Along(share)), 0, 1, InsideTolerance);
                if (peak > value && region.DevianceAt(Along(best)).Value <= region.Level)
                {
                    point = Along(best);
                    value = peak;
                }
            }
        }

        return value;
    }

    /// <summary>An exit, with the target's value there.</summary>
    private readonly record struct Start(Vector Point, bool IsOpen, double Value);
}
