using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace LifeScript.Stdlib;

/// <summary>
/// Extrapolates a function along a ridge of the likelihood that runs off, as Weibull3's does towards SEV. The function
/// heads either for an end of its range or for the bound that the limiting family gives. Its values are read at three
/// distances from the maximum, and its gains are taken to fall as a power of the distance.
/// </summary>
internal static class RidgeLimit
{
    // The least ratio between those distances.
    private const double Stride = 1.6;

    // Gains that fall more slowly than this power are taken never to end, unless a further factor of e in the distance
    // would add only a slight share to the gain so far.
    private const double LeastDecay = 0.3;
    private const double Slight = 0.01;

    // A value that has shrunk to this share of the estimate, and is not growing again, is on its way to 0.
    private const double Vanished = 1e-6;

    // So is a negative one, as in the search for a lower bound, whose limit is less than this share of it.
    // The extrapolation is too rough to tell such a limit from 0.
    private const double RoughlyVanished = 0.1;

    // A last gain below this share of the whole is too near rounding to show a trend, and too small to matter.
    private const double Levelled = 1e-7;

    // A point must be this far out to stand in for the end of a path.
    private const double FarOut = 4 * LikelihoodRegion.RunOff;

    /// <summary>Whether a path has gone far enough, and from near enough, to show a trend.</summary>
    public static bool RunsOff(IReadOnlyList<Vector> path) =>
        path[^1].Largest() > Math.Max(LikelihoodRegion.RunOff, Stride * Stride * path[0].Largest());

    /// <summary>Where the target's values along a path that runs off are heading.</summary>
    public static Extreme Along(IReadOnlyList<Vector> path, TargetFunction target)
    {
        Vector last = LastSoundPoint(path);
        var far = new Reading(last.Largest(), target.At(last));
        Reading middle = ReadingBefore(far, path, target);
        Reading near = ReadingBefore(middle, path, target);
        if (Math.Abs(far.Value) < Vanished * Math.Abs(target.Estimate) && Math.Abs(far.Value) <= Math.Abs(middle.Value))
        {
            return Extreme.Vanishing(last);
        }

        double gainSoFar = far.Value - target.Estimate;
        bool hasLevelled = Math.Abs(far.Value - middle.Value) <= Levelled * Math.Abs(gainSoFar);
        double limit = hasLevelled ? far.Value : far.Value + GainToCome(near, middle, far, gainSoFar);
        if (far.Value < 0 && limit > RoughlyVanished * far.Value && double.IsFinite(limit))
        {
            return Extreme.Vanishing(last);
        }

        // A limit of exactly 1 is a probability's.
        bool isEndOfRange = double.IsInfinity(limit) || Math.Abs(limit) == 1;
        return new(limit, isEndOfRange ? Ending.Open : Ending.Settled, last);
    }

    /// <summary>
    /// Just past the region's reach a parameter may have underflowed, which makes the target jump.
    /// A path that gets twice as far is led by a coordinate that is no logarithm.
    /// </summary>
    private static Vector LastSoundPoint(IReadOnlyList<Vector> path)
    {
        const double Reach = LikelihoodRegion.Reach;
        bool mayHaveUnderflowed = path[^1].Largest() is > Reach and < 2 * Reach;
        return mayHaveUnderflowed
            ? path.LastOrDefault(point => point.Largest() is > FarOut and <= Reach) ?? path[^1]
            : path[^1];
    }

    /// <summary>The last reading that is a stride nearer. Where the path has none, the estimate stands in.</summary>
    private static Reading ReadingBefore(Reading later, IReadOnlyList<Vector> path, TargetFunction target)
    {
        double distance = later.Distance / Stride;
        return path.LastOrDefault(point => point.Largest() <= distance) is { } earlier
            ? new(earlier.Largest(), target.At(earlier))
            : new(distance, target.Estimate);
    }

    private static double GainToCome(Reading near, Reading middle, Reading far, double gainSoFar)
    {
        // Spans are in log distance, and rates are gains for a unit of it.
        double earlySpan = Math.Log(middle.Distance / near.Distance);
        double lateSpan = Math.Log(far.Distance / middle.Distance);
        double earlyRate = (middle.Value - near.Value) / earlySpan;
        double lateRate = (far.Value - middle.Value) / lateSpan;
        if (lateRate < 0)
        {
            return 0;
        }

        double decay = 2 * Math.Log(earlyRate / lateRate) / (earlySpan + lateSpan);
        if (decay > LeastDecay)
        {
            // The gains over further such spans are a geometric series.
            return (far.Value - middle.Value) / Special.Expm1(decay * lateSpan);
        }

        return lateRate < Slight * gainSoFar ? lateRate / LeastDecay : double.PositiveInfinity;
    }

    /// <summary>The target's value at a distance from the maximum.</summary>
    private readonly record struct Reading(double Distance, double Value);
}
