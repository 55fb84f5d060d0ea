using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace LifeScript.Stdlib;

internal enum Ending
{
    /// <summary>The value is a bound.</summary>
    Settled,

    /// <summary>The value is an end of the function's range, which only a parameter's running off reaches.</summary>
    Open,

    /// <summary>The value is a bound only because the region stops short of a spike of the likelihood.</summary>
    AtSpike,

    /// <summary>The search could go no further, and the bound lies somewhere beyond the value.</summary>
    Stuck,
}

/// <summary>The highest value that a search of a likelihood region reached, and where.</summary>
internal readonly record struct Extreme(double Value, Ending Ending, Vector Point)
{
    // Gains that fall off more slowly than this power of the distance are taken never to end, unless they are slight beside the way already come.
    private const double LeastDecay = 0.3;
    private const double Slight = 0.01;

    // The ratio between the distances at which a trend is read.
    private const double Stride = 1.6;

    /// <summary>Whether a path has gone far enough, and in all from near enough, to show a trend.</summary>
    public static bool RunsOff(IReadOnlyList<Vector> path) =>
        path[^1].InfinityNorm() > Math.Max(LikelihoodRegion.RunOff, Stride * Stride * path[0].InfinityNorm());

    /// <summary>Where the values along a path that runs off are heading: to an end of the range, or to the bound that a limiting family gives.</summary>
    public static Extreme Towards(IReadOnlyList<Vector> path, Func<Vector, double> height, double atCentre)
    {
        (double Distance, double Value) Before(double distance) =>
            path.LastOrDefault(point => point.InfinityNorm() <= distance / Stride) is { } point ? (point.InfinityNorm(), height(point)) : (distance / Stride, atCentre);

        // Past the region's reach a parameter may have underflowed, and its values jump.
        Vector last = path.LastOrDefault(point => point.InfinityNorm() is > 4 * LikelihoodRegion.RunOff and <= LikelihoodRegion.Reach) is { } sound
            && path[^1].InfinityNorm() is > LikelihoodRegion.Reach and < 2 * LikelihoodRegion.Reach ? sound : path[^1];
        (double Distance, double Value) far = (last.InfinityNorm(), height(last)), middle = Before(far.Distance), near = Before(middle.Distance);
        if (Math.Abs(far.Value) < 1e-6 * Math.Abs(atCentre) && Math.Abs(far.Value) <= Math.Abs(middle.Value))
        {
            return new(0, Ending.Open, last);
        }

        double limit = far.Value;
        if (!(Math.Abs(far.Value - middle.Value) <= 1e-7 * Math.Abs(far.Value - atCentre)))
        {
            double late = Math.Log(far.Distance / middle.Distance), early = Math.Log(middle.Distance / near.Distance);
            double rate = (far.Value - middle.Value) / late, decay = 2 * Math.Log((middle.Value - near.Value) / early / rate) / (early + late);
            limit += rate < 0 ? 0
                : decay > LeastDecay ? (far.Value - middle.Value) / Special.Expm1(decay * late)
                : rate < Slight * (far.Value - atCentre) ? rate / LeastDecay
                : double.PositiveInfinity;
        }

        return far.Value < 0 && limit > 0.1 * far.Value && double.IsFinite(limit) ? new(0, Ending.Open, last)
            : new(limit, double.IsInfinity(limit) || Math.Abs(limit) == 1 ? Ending.Open : Ending.Settled, last);
    }
}
