namespace LifeScript.Stdlib;

/// <summary>
/// A function of Exponential2's location and scale whose contours are straight lines, so that its generalized limits need no simulation.
/// It is monotone in (time − location)/scale, as a reliability is, or in location + z·scale, as a quantile or the mean is.
/// </summary>
internal sealed class LevelLines
{
    // A contour is followed only from a point where the function moves this much, so that rounding cannot bend it.
    private const double ClearChange = 1e-4;
    private const double Agreement = 1e-8;

    // exp(−z) is 0 here.
    private const double EndlessAge = 800;

    private static readonly double[] Tails = [1e-4, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99, 0.9999];

    private readonly Func<double, double, double> function;
    private readonly ThresholdPivot pivot;
    private readonly double scale, time, age;
    private readonly bool meetAtTime;
    private int direction;

    private LevelLines(Func<double, double, double> function, ThresholdPivot pivot, double scale, double time, double age, bool meetAtTime) =>
        (this.function, this.pivot, this.scale, this.time, this.age, this.meetAtTime) = (function, pivot, scale, time, age, meetAtTime);

    /// <summary>The lines of a function of (location, scale); null where it has none.</summary>
    public static LevelLines? Find(Func<double, double, double> function, ThresholdPivot pivot)
    {
        for (double scale = pivot.Total / pivot.Shape, tries = 0; tries < 10; scale *= 16, tries++)
        {
            double location = pivot.First - (0.5 * scale), level = function(location, scale);
            double before = function(location - (0.25 * scale), scale) - level, after = function(location + (0.25 * scale), scale) - level;
            if (Math.Min(Math.Abs(before), Math.Abs(after)) > (ClearChange * Math.Abs(level)) + 1e-250 && before < 0 != after < 0)
            {
                double age = (location - Follow(function, level, Math.Sign(after), location, 2 * scale)) / scale, time = location + (age * scale);
                return !double.IsFinite(age) ? null
                    : ((bool[])[true, false]).Select(meet => new LevelLines(function, pivot, scale, time, age, meet)).FirstOrDefault(lines => lines.Holds());
            }
        }

        return null;
    }

    public (double Lower, double Upper) EqualTails(Confidence confidence)
    {
        double End(bool upper) => Value(Position(upper == direction > 0 ? 1 - confidence.Tail : confidence.Tail), scale);
        return (confidence.Sides == Sides.Upper ? double.NaN : End(upper: false), confidence.Sides == Sides.Lower ? double.NaN : End(upper: true));
    }

    /// <summary>The shortest interval, where the function is the reliability or linear in it; else null.</summary>
    public (double Lower, double Upper)? Shortest(double level)
    {
        double whole = Value(0, scale), half = Value(Special.Ln2, scale), quarter = Value(2 * Special.Ln2, scale);
        if (!meetAtTime || pivot.Units < 2 || !Near(whole - half, 2 * (half - quarter), 0) || !Near(Value(-1, scale), whole, whole - half))
        {
            return null;
        }

        // The time is known only to rounding, so the ends of the range are asked for from well outside it.
        (double low, double high) = pivot.Shortest(time, level);
        double one = Value(low <= 0 ? -1 : low, scale), other = Value(Math.Min(high, EndlessAge), scale);
        return (Math.Min(one, other), Math.Max(one, other));
    }

    /// <summary>The location at which the function has this level, for another scale; NaN if there is none.</summary>
    private static double Follow(Func<double, double, double> function, double level, int slope, double start, double scale)
    {
        try
        {
            return Roots.OfIncreasing(location => slope * (function(location, scale) - level), start, scale, reach: 1e6 * scale, absoluteTolerance: 1e-16 * scale);
        }
        catch (StatisticsException)
        {
            return double.NaN;
        }
    }

    private static bool Near(double a, double b, double size) =>
        a == b || Math.Abs(a - b) <= (Agreement * Math.Max(Math.Abs(size), Math.Min(Math.Abs(a), Math.Abs(b)))) + 1e-300;

    /// <summary>Which line the pivot stays below with probability <paramref name="p"/>: its standard age, or its life.</summary>
    private double Position(double p) => meetAtTime ? pivot.StandardAge(time, 1 - p) : pivot.Life(age, p);

    private double Value(double position, double atScale) => function(meetAtTime ? time - (position * atScale) : position - (age * atScale), atScale);

    /// <summary>Checks, wherever the pivot is likely to fall, that the function is constant along the lines and monotone across them.</summary>
    private bool Holds()
    {
        double least = pivot.Rate.Limit(-1, Tails[0], upper: false), most = pivot.Rate.Limit(-1, Tails[0], upper: true);
        var values = new double[Tails.Length];
        for (int i = 0; i < Tails.Length; i++)
        {
            // A line found to rounding drifts by that much of a scale, which may be all of a value near 0.
            double position = Position(Tails[i]), other = i % 2 == 0 ? least : most;
            double drift = (1e-10 * (meetAtTime ? Math.Max(1, scale / other) : Math.Max(scale, other))) + (1e-14 * Math.Abs(time) / (meetAtTime ? least : 1));
            double moved = Value(position, other);
            values[i] = Value(position, scale);
            if (!Near(values[i], moved, 0) && !(Math.Sign(Value(position - drift, scale).CompareTo(moved)) * Math.Sign(Value(position + drift, scale).CompareTo(moved)) <= 0))
            {
                return false;
            }
        }

        direction = ExactMethod.Direction(values[0] == values[^1] && meetAtTime ? [.. values, Value(1, scale)] : values);
        return direction != 0;
    }
}
