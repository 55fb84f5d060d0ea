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
    /// <summary>Scans a distribution's hazard.</summary>
    /// <exception cref="StatisticsException">
    /// The distribution is partly discrete and partly continuous, or never fails.
    /// </exception>
    public static HazardShape Of(Distribution d)
    {
        ArgumentNullException.ThrowIfNull(d);
        if (!d.IsDiscrete && double.IsFinite(d.NextAtom(double.NegativeInfinity)))
        {
            throw new StatisticsException(
                "This distribution is partly discrete and partly continuous, so its hazard has no one shape. "
                + "Make its parts all of one kind.");
        }

        (int firstDirection, double[] turns) = new HazardScan(d).FindTurns();
        HazardTrend trend = (turns.Length, firstDirection) switch
        {
            (0, 0) => HazardTrend.Constant,
            (0, > 0) => HazardTrend.Increasing,
            (0, _) => HazardTrend.Decreasing,
            (1, > 0) => HazardTrend.UpsideDown,
            (1, _) => HazardTrend.Bathtub,
            _ => HazardTrend.Other,
        };
        return new(trend, turns);
    }
}
