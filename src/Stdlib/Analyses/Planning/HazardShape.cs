namespace LifeScript.Stdlib;

/// <summary>How a hazard runs over the life.</summary>
public enum HazardTrend
{
    /// <summary>No ageing.</summary>
    Constant,

    /// <summary>Wear-out.</summary>
    Increasing,

    /// <summary>Early failures.</summary>
    Decreasing,

    /// <summary>It falls, then rises.</summary>
    Bathtub,

    /// <summary>It rises, then falls.</summary>
    UpsideDown,

    /// <summary>It turns twice or more.</summary>
    Other,
}

/// <summary>The shape of a hazard between the 1e-9 and 1 − 1e-9 quantiles.</summary>
/// <param name="Trend">The shape.</param>
/// <param name="Turns">The times of its peaks and troughs, ascending.</param>
public sealed record HazardShape(HazardTrend Trend, IReadOnlyList<double> Turns)
{
    // A change of the log hazard that is smaller than this is rounding.
    private const double Rounding = 1e-10;

    /// <summary>Scans a distribution's hazard.</summary>
    /// <exception cref="StatisticsException">The distribution is partly discrete and partly continuous, or never fails.</exception>
    public static HazardShape Of(Distribution d)
    {
        if (!d.IsDiscrete && double.IsFinite(d.NextAtom(double.NegativeInfinity)))
        {
            throw new StatisticsException("This distribution is partly discrete and partly continuous, so its hazard has no one shape. Make its parts all of one kind.");
        }

        // A hazard of 0, before the first failure of some part can come, is lower than any other and equal to itself.
        double LogHazard(double t) => Math.Max(-1e6, d.IsDiscrete ? Math.Log(d.Hazard(t)) : LifePoint.Of(d, t, withHazard: true).LogHazard);
        Reading[] scan = [.. AgeGrid.Of(d, perGap: 16).Where(t => !d.IsDiscrete || d.LogPdf(t) > double.NegativeInfinity)
            .Select(t => Read(d, LogHazard, t)).Where(reading => !double.IsNaN(reading.Value))];
        (int start, List<(int Index, int Sign)> extremes) = Follow(scan);
        double[] turns = [.. extremes.Select(turn => d.IsDiscrete ? scan[turn.Index].Time : Refine(d, t => turn.Sign * LogHazard(t), scan, turn.Index))];
        return new((turns.Length, start) switch
        {
            (0, 0) => HazardTrend.Constant,
            (0, _) => start > 0 ? HazardTrend.Increasing : HazardTrend.Decreasing,
            (1, _) => start > 0 ? HazardTrend.UpsideDown : HazardTrend.Bathtub,
            _ => HazardTrend.Other,
        }, turns);
    }

    /// <summary>A value, with its rounding noise measured over steps too short for any real curvature.</summary>
    private static Reading Read(Distribution d, Func<double, double> logHazard, double t)
    {
        double value = logHazard(t);
        if (d.IsDiscrete)
        {
            return new(t, value, 100 * Rounding);
        }

        double step = 1e-8 * Math.Min(Math.Abs(t), Math.Min(t - d.Support.Lower, d.Support.Upper - t));
        double Wobble(double by)
        {
            (double next, double further, double last) = (logHazard(t + by), logHazard(t + (2 * by)), logHazard(t + (3 * by)));
            return 10 * Math.Max(Math.Abs(value - (2 * next) + further), Math.Abs(next - (2 * further) + last));
        }

        // What looks like much noise on one side may be a jump there.
        double noise = Wobble(step) is var later && later > 1e-6 ? Math.Min(later, Wobble(-step)) : later;
        return new(t, value, Rounding + (double.IsFinite(noise) ? noise : 0) + ((d.Unwrapped as DerivedDistribution)?.HazardError(t) ?? 0));
    }

    /// <summary>The first direction, and each peak (+1) or trough (−1) that the hazard then leaves by more than the noise.</summary>
    private static (int Start, List<(int Index, int Sign)> Extremes) Follow(Reading[] scan)
    {
        var extremes = new List<(int, int)>();
        (int start, int direction, int extreme) = (0, 0, 0);
        for (int i = 1; i < scan.Length; i++)
        {
            double change = scan[i].Value - scan[extreme].Value, noise = scan[i].Noise + scan[extreme].Noise;
            if (Math.Abs(change) > noise && Math.Sign(change) != direction)
            {
                if (direction != 0)
                {
                    extremes.Add((extreme, direction));
                }

                (direction, extreme) = (Math.Sign(change), i);
                start = start == 0 ? direction : start;
            }
            else if (change * direction > 0 || (direction == 0 && scan[i].Noise < scan[extreme].Noise / 2))
            {
                extreme = i;
            }
        }

        return (start, extremes);
    }

    /// <summary>The peak beside a point of the scan: a kink if one is as high, else the root of the slope, since a smooth peak is too flat to find by its height.</summary>
    private static double Refine(Distribution d, Func<double, double> f, Reading[] scan, int index)
    {
        (double from, double to) = (scan[index - 1].Time, scan[index + 1].Time);
        (double at, double height) = Roots.Peak(f, from, to);
        double[] kinks = [.. d.Breakpoints.Where(t => t >= from && t <= to)];
        foreach (double kink in kinks)
        {
            if (Math.Abs(kink - at) < 1e-6 * (to - from) || f(kink) >= height)
            {
                return kink;
            }
        }

        double reach = 1e-3 * (to - from);
        double Slope(double t) => f(t + reach) - f(t - reach);
        return !kinks.Any(kink => Math.Abs(kink - at) < 2 * reach) && Slope(at - reach) > 0 && Slope(at + reach) < 0
            ? Roots.Between(Slope, at - reach, at + reach, 1e-9 * reach) : at;
    }

    private readonly record struct Reading(double Time, double Value, double Noise);
}
