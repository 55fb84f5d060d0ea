namespace LifeScript.Stdlib;

/// <summary>
/// Pointwise limits of a function of time, as a plot draws them. A limit that could not be found is NaN.
/// </summary>
public sealed class ConfidenceBand
{
    internal ConfidenceBand(double[] lower, double[] upper, string kind, string method, IReadOnlyList<string> warnings)
    {
        Lower = lower;
        Upper = upper;
        Kind = kind;
        Method = method;
        Warnings = warnings;
    }

    /// <summary>One for each time.</summary>
    public IReadOnlyList<double> Lower { get; }

    /// <summary>One for each time.</summary>
    public IReadOnlyList<double> Upper { get; }

    /// <summary>"confidence", or "credible" for a Bayes fit.</summary>
    public string Kind { get; }

    /// <summary>How the limits were found, in words.</summary>
    public string Method { get; }

    /// <summary>What should make a reader doubt them.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>True where the warnings are only of sides that the data do not bound, or of limits not found.</summary>
    internal bool IsProfiled { get; init; }

    /// <summary>True where few failures make the band too narrow, and a calibrated one can be had.</summary>
    internal bool NeedsCalibration { get; init; }

    /// <summary>
    /// The band by the method that <see cref="Quantity.Estimate"/> would use. A smooth one is computed at 33 of the
    /// times at most, and between those its distance from the curve is interpolated.
    /// </summary>
    /// <param name="life">A fit, or a distribution built from fits.</param>
    /// <param name="function">What the band is for.</param>
    /// <param name="times">Finite and ascending.</param>
    /// <param name="level">The two-sided level.</param>
    /// <exception cref="StatisticsException">The distribution holds no fit, or no method applies.</exception>
    public static ConfidenceBand Of(
        Distribution life, LifeFunction function, IEnumerable<double> times, double level = 0.95) =>
        Find(life, function, times, level, calibrates: false);

    /// <summary>
    /// The same band by <see cref="IntervalMethod.Calibrated"/>, for few failures. Fits that it does not serve keep
    /// their usual method, as <see cref="Method"/> shows.
    /// </summary>
    /// <inheritdoc cref="Of" path="/*[not(self::summary)]"/>
    public static ConfidenceBand Calibrated(
        Distribution life, LifeFunction function, IEnumerable<double> times, double level = 0.95) =>
        Find(life, function, times, level, calibrates: true);

    private static ConfidenceBand Find(
        Distribution life, LifeFunction function, IEnumerable<double> times, double level, bool calibrates)
    {
        ArgumentNullException.ThrowIfNull(life);
        ArgumentNullException.ThrowIfNull(function);
        double[] at = Require.Copy(times);
        bool ascends = at.Zip(at.Skip(1)).All(pair => pair.First < pair.Second);
        if (at.Length == 0 || !at.All(double.IsFinite) || !ascends)
        {
            throw new ArgumentException(
                "The times must be finite and ascending, and there must be one at least.", nameof(times));
        }

        return new BandFinder(life, function, at).Find(new(level), atAnyCost: true, calibrates);
    }
}
