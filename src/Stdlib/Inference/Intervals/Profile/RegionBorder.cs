using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace LifeScript.Stdlib;

/// <summary>Where a ray from the maximum leaves a likelihood region.</summary>
/// <param name="Point">The last point of the ray that is inside.</param>
/// <param name="IsOpen">True if the ray runs off, or into overflow, before the deviance reaches its level.</param>
internal readonly record struct RayExit(Vector Point, bool IsOpen);

/// <summary>
/// Finds the border of a likelihood region along a line. It solves for the square root of the deviance,
/// which is nearly straight where the deviance is nearly quadratic.
/// </summary>
internal static class RegionBorder
{
    // A quadratic deviance has its border √level standard errors out, so a first trial just past that brackets it.
    private const double FirstTrial = 1.1;

    // An exit is drawn back by ten times its tolerance, so that it is inside even where the deviance jumps to infinity.
    private const double ExitTolerance = 1e-11;
    private const double DrawBack = 1e-10;

    // Where the root of the deviance misses its level by more than this, the solver has found a jump and no crossing.
    private const double Jump = 1e-3;

    // Newton's method needs a few steps from near the border. When these fail, a shorter move is the better remedy.
    private const int MaxNewtonSteps = 14;

    // In lengths of the direction, which is about a standard error. Where the slope is slight, Newton's step is wild.
    private const double LongestNewtonStep = 2;

    // Below this share of the level the deviance itself is solved for: it may be 0 or less, and have no root to take.
    private const double DeepInside = 0.1;

    // The border is met to a tenth of the gain at which a walk stops, plus some tens of ulps of the log likelihood.
    private const double LevelTolerance = 1e-9;
    private const double LogLikelihoodRounding = 1e-14;

    // A coordinate is good to about one ulp. What that does to the deviance is excused, up to its third decimal.
    private const double CoordinateRounding = 3e-16;
    private const double MostRounding = 1e-3;

    /// <param name="region">The region.</param>
    /// <param name="direction">From the maximum, and about one standard error long.</param>
    public static RayExit Exit(LikelihoodRegion region, Vector direction)
    {
        double rootLevel = Math.Sqrt(region.Level);
        double Excess(double distance) =>
            Math.Sqrt(Math.Max(0, region.DevianceAt(direction * distance).Value)) - rootLevel;

        double reach = LikelihoodRegion.Reach / direction.Largest();
        double firstTrial = Math.Min(FirstTrial * rootLevel, reach);
        double crossing = Roots.OfIncreasing(Excess, 0, firstTrial, reach, ExitTolerance * rootLevel);
        double exit = Math.Min(reach, crossing);
        Vector point = direction * (exit * (1 - DrawBack));
        bool isOpen = point.Largest() > LikelihoodRegion.RunOff && !(Math.Abs(Excess(exit)) < Jump);
        return new(point, isOpen);
    }

    /// <summary>Moves a point along an outward direction onto the border; null if Newton's method fails.</summary>
    public static Deviance? Project(LikelihoodRegion region, Vector point, Vector outward)
    {
        double level = region.Level;
        double logLikelihoodSize = region.Coordinates.Maxima.Sum(fit => Math.Abs(fit.LogLikelihood));
        double tolerance = LevelTolerance + (LogLikelihoodRounding * logLikelihoodSize);
        for (int step = 0; step < MaxNewtonSteps; step++)
        {
            Deviance at = region.DevianceAt(point);
            if (Math.Abs(at.Value - level) < tolerance + Rounding(region.Coordinates, at))
            {
                return at;
            }

            double slope = at.Gradient * outward;
            if (!double.IsFinite(at.Value) || !(slope > 0))
            {
                return null;
            }

            // Newton's step for √D = √level is 2(D − √(D level))/D′.
            double excess = at.Value > DeepInside * level
                ? 2 * (at.Value - Math.Sqrt(at.Value * level))
                : at.Value - level;
            point -= outward * Math.Clamp(excess / slope, -LongestNewtonStep, LongestNewtonStep);
        }

        return null;
    }

    /// <summary>
    /// What the coordinates' last digits do to the deviance. It matters for a location far larger than the data's
    /// spread.
    /// </summary>
    private static double Rounding(RegionCoordinates coordinates, Deviance at)
    {
        double total = 0;
        for (int entry = 0; entry < coordinates.Dimension; entry++)
        {
            WorkingCoordinate working = coordinates.Working(at.Point, entry);
            bool isLinear = working is { Slope: > 0, Curvature: 0 };
            if (isLinear && double.IsFinite(at.Gradient[entry]))
            {
                total += CoordinateRounding * Math.Abs(working.Value / working.Slope * at.Gradient[entry]);
            }
        }

        return Math.Min(MostRounding, total);
    }
}
