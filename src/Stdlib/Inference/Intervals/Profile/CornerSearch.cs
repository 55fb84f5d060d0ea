using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace LifeScript.Stdlib;

/// <summary>
/// Goes on where a <see cref="ContourWalk"/> is stuck, as in a corner that the region's border makes with an edge of
/// the parameters, or on a step of the target. It is Nelder and Mead's search, which needs no derivatives, behind a
/// logarithmic barrier that is lowered in stages.
/// </summary>
internal sealed class CornerSearch
{
    // A stage need not converge, since the next goes on from it. These only bound its cost.
    private const int StepsPerCoordinate = 80;
    private const double StageTolerance = 1e-8;

    // A stage's first simplex is √(this × the barrier's weight) standard errors wide: about half of one at first.
    // It shrinks with the barrier, as the distance still to go does.
    private const double SimplexPerBarrier = 10;

    // The search has settled if its last stage added less than this share of the distance from the estimate.
    private const double SettledGain = 5e-3;

    // More than any cost inside the region, where the target is taken through asinh and so stays below 710.
    private const double OutsideCost = 1e6;

    // The barrier's weights. Each leaves the result short by about that share of its distance from the estimate.
    private static readonly double[] Barriers = [0.03, 0.005, 0.001, 0.0002, 0.00002, 0.000002];

    private readonly LikelihoodRegion region;
    private readonly TargetFunction target;

    // The unit of the target's gains: how far the walk got from the estimate.
    private readonly double scale;

    // The highest value seen inside the region, whatever the barrier made it cost.
    private Extreme best;

    private CornerSearch(Extreme stuck, LikelihoodRegion region, TargetFunction target)
    {
        this.region = region;
        this.target = target;
        scale = Math.Abs(stuck.Value - target.Estimate) + double.Epsilon;
        best = stuck;
    }

    public static Extreme From(Extreme stuck, LikelihoodRegion region, TargetFunction target) =>
        new CornerSearch(stuck, region, target).Run();

    private Extreme Run()
    {
        Vector point = best.Point;
        double lastGain = 0;
        foreach (double barrier in Barriers)
        {
            double before = best.Value;
            point = Stage(point, barrier);
            lastGain = best.Value - before;
        }

        bool hasSettled = lastGain < SettledGain * Math.Abs(best.Value - target.Estimate);
        return best with { Ending = hasSettled ? Ending.Settled : Ending.Stuck };
    }

    /// <summary>The point of least cost behind one barrier.</summary>
    private Vector Stage(Vector origin, double barrier)
    {
        Matrix<double> axes = region.DevianceAt(origin).Axes(longest: 1) * Math.Sqrt(SimplexPerBarrier * barrier);
        Vector cheapest = origin;
        double leastCost = double.PositiveInfinity;
        double Cost(Vector offset)
        {
            Vector trial = origin + (axes * offset);
            double room = 1 - (region.DevianceAt(trial).Value / region.Level);
            double value = room > 0 ? target.At(trial) : double.NaN;
            if (value > best.Value)
            {
                best = best with { Value = value, Point = trial };
            }

            double cost = -Math.Asinh((value - target.Estimate) / scale) - (barrier * Math.Log(room));
            if (cost < leastCost)
            {
                cheapest = trial;
                leastCost = cost;
            }

            // Outside, the deviance leads back in.
            return double.IsFinite(cost) ? cost : OutsideCost + Math.Min(OutsideCost, Math.Abs(room));
        }

        Vector start = Vector.Build.Dense(origin.Count);
        Vector widths = Vector.Build.Dense(origin.Count, 1);
        int maxSteps = StepsPerCoordinate * origin.Count;
        try
        {
            NelderMeadSimplex.Minimum(ObjectiveFunction.Value(Cost), start, widths, StageTolerance, maxSteps);
        }
        catch (MaximumIterationsException)
        {
            // The best point so far is kept, and the next stage goes on from it.
        }

        return cheapest;
    }
}
