namespace LifeScript.Output;

/// <summary>How an axis places its values, and so which of them get ticks.</summary>
internal enum Spacing
{
    Linear,
    Log,

    /// <summary>Probabilities on a paper, labelled as percentages.</summary>
    Percent,
}

/// <summary>An axis: its range, and where each value lies along it.</summary>
internal sealed class Axis
{
    private const double Margin = 0.04;

    // A narrower range has too few doubles in it to tick.
    private const double NarrowestRange = 1e-11;
    private const double Largest = 1e307;

    private readonly Func<double, double> place;
    private readonly double start, length;

    private Axis(string title, Spacing spacing, Func<double, double> place, double min, double max)
    {
        (Title, Spacing, this.place, Min, Max) = (title, spacing, place, min, max);
        start = place(min);
        length = place(max) - start;
    }

    public string Title { get; }

    public Spacing Spacing { get; }

    public double Min { get; }

    public double Max { get; }

    /// <summary>An axis from one value to another, widened where the two are as good as equal.</summary>
    public static Axis Between(string title, bool log, double min, double max)
    {
        (min, max) = (Math.Clamp(min, log ? 1 / Largest : -Largest, Largest), Math.Clamp(max, log ? 1 / Largest : -Largest, Largest));
        double size = Math.Max(Math.Abs(min), Math.Abs(max));
        if (!(max - min > NarrowestRange * size) || size < 1 / Largest)
        {
            (min, max) = log ? (min / 2, max * 2) : size < 1 / Largest ? (0, 1) : (min - (size / 2), max + (size / 2));
        }

        return log ? new(title, Spacing.Log, value => value < 0 ? double.NegativeInfinity : Math.Log(value), min, max) : new(title, Spacing.Linear, value => value, min, max);
    }

    /// <summary>An axis that holds the values it can show, with a margin that does not cross zero.</summary>
    public static Axis Around(string title, bool log, IEnumerable<double> values)
    {
        (double min, double max) = Extent(values, log) ?? (1, 1);
        double margin = log ? Math.Exp(Margin * (Math.Log(max) - Math.Log(min))) : (Margin * max) - (Margin * min);
        return log ? Between(title, log, min / margin, max * margin)
            : Between(title, log, min > 0 ? Math.Max(0, min - margin) : min == 0 ? 0 : min - margin, max + margin);
    }

    /// <summary>Probabilities, placed by an increasing function.</summary>
    public static Axis Percent(string title, Func<double, double> place, double min, double max) => new(title, Spacing.Percent, place, min, max);

    /// <summary>The least and greatest finite values, or positive ones; null where there are none.</summary>
    public static (double Min, double Max)? Extent(IEnumerable<double> values, bool positive = false)
    {
        double min = double.PositiveInfinity, max = double.NegativeInfinity;
        foreach (double value in values.Where(value => double.IsFinite(value) && (value > 0 || !positive)))
        {
            (min, max) = (Math.Min(min, value), Math.Max(max, value));
        }

        return min <= max ? (min, max) : null;
    }

    /// <summary>0 at the start of the axis and 1 at its end. It may be infinite, as for 0 on a log axis.</summary>
    public double Fraction(double value) => double.IsNaN(value) ? value : (place(value) - start) / length;

    /// <summary>The value at a fraction of a linear or a log axis.</summary>
    public double At(double fraction) => fraction <= 0 ? Min : fraction >= 1 ? Max
        : Spacing == Spacing.Log ? Math.Exp(start + (fraction * length)) : start + (fraction * length);

    public bool Holds(double value) => value >= Min && value <= Max;

    public Axis Titled(string title) => new(title, Spacing, place, Min, Max);
}
