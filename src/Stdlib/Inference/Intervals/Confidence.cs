namespace LifeScript.Stdlib;

/// <summary>Which ends of an interval are wanted.</summary>
public enum Sides
{
    /// <summary>Both, with equal tails.</summary>
    Both,

    /// <summary>A lower bound alone.</summary>
    Lower,

    /// <summary>An upper bound alone.</summary>
    Upper,
}

/// <summary>
/// A confidence level and its sides. One bound at level L is that end of the two-sided 2L − 1 interval.
/// </summary>
public sealed record Confidence
{
    /// <summary>Checks the level.</summary>
    /// <exception cref="StatisticsException">The level is not strictly between 0 and 1.</exception>
    public Confidence(double level, Sides sides = Sides.Both)
    {
        if (level is not (> 0 and < 1))
        {
            double percent = level is > 1 and < 100 ? level : 90;
            string example = Worded(script: $"{Show(percent)}%", code: Show(percent / 100));
            throw new StatisticsException(
                $"A confidence level lies between 0 and 1, but this is {Show(level)}. Write it as {example}.");
        }

        Level = level;
        Sides = Require.Defined(sides);
    }

    /// <summary>Two-sided 95%.</summary>
    internal static Confidence Usual { get; } = new(0.95);

    /// <summary>The level, such as 0.95.</summary>
    public double Level { get; }

    /// <summary>The ends wanted.</summary>
    public Sides Sides { get; }

    /// <summary>The probability left beyond each end that is wanted.</summary>
    internal double Tail => Sides == Sides.Both ? 0.5 * (1 - Level) : 1 - Level;

    /// <summary>
    /// The normal quantile that leaves <see cref="Tail"/> above it; negative for one bound below 50%.
    /// </summary>
    internal double Z => -StandardNormal.Quantile(Tail);

    /// <summary>An estimate with only the wanted ends computed; the other is infinite.</summary>
    internal IntervalEstimate Bound(double value, double standardError, Func<double> lower, Func<double> upper) => new(
        value,
        standardError,
        Lower: Sides == Sides.Upper ? double.NegativeInfinity : lower(),
        Upper: Sides == Sides.Lower ? double.PositiveInfinity : upper());
}
