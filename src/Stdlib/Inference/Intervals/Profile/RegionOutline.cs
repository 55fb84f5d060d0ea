using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace LifeScript.Stdlib;

/// <summary>
/// The shape of a likelihood region, as far as it tells a search where to start. Each part is found when first read,
/// and serves every bound of a quantity.
/// </summary>
internal sealed class RegionOutline(LikelihoodRegion region)
{
    // A point of the border is near Wald's ellipse if the quadratic deviance there is within a factor of 2.5 of the
    // true one. That puts it within a factor of 1.6 of the ellipse's own distance.
    private const double LeastQuadraticRatio = 0.4;
    private const double MostQuadraticRatio = 2.5;

    // It must also be within this many step units: a factor of 7 in a positive parameter. Where a second peak's ridge
    // may branch off unseen, only a factor of 2 is trusted.
    private const double TrustedDistance = 2;
    public const double TrustedDistanceAmongPeaks = 0.7;

    // A profile path ends when its own coordinate has gone this far: a factor of 3 million in a positive parameter.
    private const double FarthestProfiled = LikelihoodRegion.RunOff / 2;

    // It also ends when any other has plainly run off, and far enough for a trend to be read.
    private const double LongestPath = 5 * LikelihoodRegion.RunOff;

    public LikelihoodRegion Region => region;

    /// <summary>Where the principal axes at the maximum leave the region, both ways.</summary>
    public RayExit[] AxisExits => field ??= [.. FindAxisExits()];

    /// <summary>The axis exits that lie on the border.</summary>
    public IEnumerable<Vector> ClosedExits => AxisExits.Where(exit => !exit.IsOpen).Select(exit => exit.Point);

    /// <summary>
    /// Paths along the border to each coordinate's own two profile bounds. If the region is bent, no ray from the
    /// maximum need lead there.
    /// </summary>
    public List<Vector>[] ProfilePaths => field ??= region.Dimension < 2 ? [] : [.. FindProfilePaths()];

    public bool IsNearlyElliptic => Array.TrueForAll(AxisExits, exit => IsNearEllipse(exit.Point));

    /// <summary>Whether a point is about where the curvature at the maximum puts it.</summary>
    /// <param name="quadraticRatio">Wald's deviance there, over the true one.</param>
    /// <param name="distance">From the maximum, in step units.</param>
    /// <param name="mayFork">True where the likelihood may have other peaks.</param>
    public static bool IsNearEllipse(double quadraticRatio, double distance, bool mayFork) =>
        quadraticRatio is > LeastQuadraticRatio and < MostQuadraticRatio
        && distance < (mayFork ? TrustedDistanceAmongPeaks : TrustedDistance);

    /// <summary>The same for a point of the border.</summary>
    public bool IsNearEllipse(Vector point) => IsNearEllipse(
        point * region.Centre.Hessian * point / (2 * region.Level), point.Largest(), region.HasSeveralPeaks);

    private IEnumerable<RayExit> FindAxisExits()
    {
        foreach (Vector axis in region.Centre.Axes().EnumerateColumns())
        {
            yield return RegionBorder.Exit(region, axis);
            yield return RegionBorder.Exit(region, -axis);
        }
    }

    private IEnumerable<List<Vector>> FindProfilePaths()
    {
        if (!ClosedExits.Any())
        {
            yield break;
        }

        for (int entry = 0; entry < region.Dimension; entry++)
        {
            yield return ProfilePath(entry, sign: 1);
            yield return ProfilePath(entry, sign: -1);
        }
    }

    private List<Vector> ProfilePath(int entry, int sign)
    {
        var target = new TargetFunction(point => Math.Min(FarthestProfiled, point[entry] * sign), region.Centre.Point);
        Vector start = ClosedExits.MaxBy(target.At)!;
        return new ContourWalk(region, target).PathFrom(start, LongestPath);
    }
}
