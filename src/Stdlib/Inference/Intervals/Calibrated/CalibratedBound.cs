namespace LifeScript.Stdlib;

/// <summary>
/// Solves r* = z for one of a quantity's numbers. The adjustment changes slowly with r, so a few profile bounds at
/// corrected levels find it.
/// </summary>
internal sealed class CalibratedBound(ProfileBounds profile, SkovgaardAdjustment adjustment, int item)
{
    // The secant method needs two or three steps. Without a solution by this many, r* is not smooth.
    private const int MaxSteps = 12;

    // In r. The step that follows such a miss leaves about 1e-4, well inside the error of the simulation.
    private const double Tolerance = 0.004;

    // Nearer to r = 0 than this, log(u/r)/r is 0/0, and is interpolated.
    private const double Gap = 0.2;

    // r* rises about as r does. A secant outside this range is not believed, and a step is never longer than that.
    private const double LeastSlope = 0.2;
    private const double MostSlope = 5;
    private const double LongestStep = 1.5;

    /// <summary>The bound; null if the adjustment cannot be had.</summary>
    /// <param name="z">Above 0 on the quantity's high side.</param>
    public ProfileBound? At(double z)
    {
        double root = z;
        double slope = 1;
        (double Root, double Miss)? last = null;
        for (int step = 0; step < MaxSteps; step++)
        {
            ProfileBound bound = profile.At(item, root);
            if (Math.Abs(root) >= Gap && bound.Point is null)
            {
                // It is open, or an end of the quantity's range, and no correction makes more of that.
                return bound;
            }

            double miss = root + Adjustment(root, bound) - z;
            if (!double.IsFinite(miss))
            {
                return null;
            }

            if (last is var (lastRoot, lastMiss))
            {
                slope = Math.Clamp((miss - lastMiss) / (root - lastRoot), LeastSlope, MostSlope);
            }

            last = (root, miss);
            root -= Math.Clamp(miss / slope, -LongestStep, LongestStep);
            if (Math.Abs(miss) < Tolerance)
            {
                return profile.At(item, root);
            }
        }

        return null;
    }

    private double Adjustment(double root, ProfileBound bound)
    {
        if (Math.Abs(root) >= Gap)
        {
            return bound.Point is { } point ? adjustment.At(item, root, point) : double.NaN;
        }

        double below = Adjustment(-Gap, profile.At(item, -Gap));
        double above = Adjustment(Gap, profile.At(item, Gap));
        return double.Lerp(below, above, (root + Gap) / (2 * Gap));
    }
}
