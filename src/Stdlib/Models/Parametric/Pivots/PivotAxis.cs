namespace LifeScript.Stdlib;

/// <summary>The confidence limit that leaves <paramref name="tail"/> above or below it.</summary>
internal delegate double PivotLimit(double tail, bool upper);

/// <summary>One parameter of a <see cref="PivotSpace"/>.</summary>
/// <param name="Name">As the fit's table shows it.</param>
/// <param name="Limit">Its exact limits.</param>
/// <param name="Assumption">What was assumed of data without a plan, or null.</param>
internal sealed record PivotAxis(string Name, PivotLimit Limit, string? Assumption)
{
    /// <summary>The pivots that an Exponential2's location and scale have in common; null in other families.</summary>
    public ThresholdPivot? Threshold { get; init; }

    /// <summary>True for that location.</summary>
    public bool IsLocation { get; init; }

    /// <summary>Where its limits come from if they rest on a count of failures; else null.</summary>
    public CountLimits? Count { get; init; }

    /// <summary>
    /// Even steps between the limits that leave <paramref name="tail"/>; in the logarithm, except for a location.
    /// </summary>
    public double[] Grid(double tail, int steps)
    {
        if (Count is not null)
        {
            return Count.Grid(tail, steps);
        }

        double from = Limit(tail, upper: false);
        double to = Limit(tail, upper: true);
        double Between(double share) =>
            IsLocation ? double.Lerp(from, to, share) : Math.Pow(from, 1 - share) * Math.Pow(to, share);

        return [.. Enumerable.Range(0, steps + 1).Select(i => Between((double)i / steps))];
    }
}
