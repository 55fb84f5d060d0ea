namespace LifeScript.Stdlib;

/// <summary>
/// A function of Exponential2's location and scale whose contours are straight lines, so that its generalized limits
/// need no simulation. Either the lines meet, and it is monotone in the standard age (time − location)/scale, as a
/// reliability is; or they are parallel, and it is monotone in the life location + age·scale, as a quantile or the
/// mean is. That standard age or life is a line's position.
/// </summary>
internal sealed class StraightContours
{
    // The function may be flat near the estimates, as a reliability is before the location and far beyond it.
    // A slope is then sought at ever larger scales, over some eleven orders of magnitude.
    private const int ScaleTries = 10;
    private const double ScaleGrowth = 16;

    // A contour is followed only from a point where the function moves this much, relatively and absolutely,
    // so that neither rounding nor underflow can bend it.
    private const double ClearChange = 1e-4;
    private const double ClearOfUnderflow = 1e-250;

    // In scales: a contour is followed to any standard age of practical use, and placed to the last digit.
    private const double ContourReach = 1e6;
    private const double ContourTolerance = 1e-16;

    // Values agree within this share, which allows for an integral in the expression, or where they all but underflow.
    private const double Agreement = 1e-8;
    private const double AgreementNearZero = 1e-300;

    // How far rounding may have put a line out of place: as a share of a scale, and of the time where the lines meet.
    private const double DriftInScales = 1e-10;
    private const double DriftInTime = 1e-14;

    // Standard ages at which the reliability is surely 1 and surely 0, although the time is known only to rounding.
    private const double BeforeLocation = -1;
    private const double EndlessAge = 800;

    // The lines are checked at these quantiles of the position, and at the scale's limits that leave the first.
    private const double FarTail = 1e-4;
    private static readonly double[] CheckedQuantiles = [FarTail, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99, 0.9999];

    private readonly Func<double, double, double> function;
    private readonly ThresholdPivot pivot;
    private readonly Contour known;
    private readonly bool linesMeet;

    // 1 where the function rises with the position, −1 where it falls, and 0 where these are not its contours.
    private readonly int direction;

    private StraightContours(Func<double, double, double> function, ThresholdPivot pivot, Contour known, bool linesMeet)
    {
        this.function = function;
        this.pivot = pivot;
        this.known = known;
        this.linesMeet = linesMeet;
        direction = FindDirection();
    }

    /// <summary>The contours of a function of (location, scale); null where they are not such lines.</summary>
    public static StraightContours? Find(Func<double, double, double> function, ThresholdPivot pivot)
    {
        if (FindContour(function, pivot) is not { } known)
        {
            return null;
        }

        StraightContours? Try(bool linesMeet) =>
            new StraightContours(function, pivot, known, linesMeet) is { direction: not 0 } contours ? contours : null;

        return Try(linesMeet: true) ?? Try(linesMeet: false);
    }

    public (double Lower, double Upper) EqualTails(Confidence confidence)
    {
        double End(bool upper)
        {
            bool isHighPosition = direction > 0 ? upper : !upper;
            return Value(Position(isHighPosition ? 1 - confidence.Tail : confidence.Tail));
        }

        double lower = confidence.Sides == Sides.Upper ? double.NaN : End(upper: false);
        double upper = confidence.Sides == Sides.Lower ? double.NaN : End(upper: true);
        return (lower, upper);
    }

    /// <summary>The shortest interval, where the function is the reliability or linear in it; else null.</summary>
    public (double Lower, double Upper)? Shortest(double level)
    {
        if (!linesMeet || pivot.Units < 2 || !IsLinearInReliability())
        {
            return null;
        }

        (double low, double high) = pivot.Shortest(known.Time, level);
        double one = Value(low <= 0 ? BeforeLocation : low);
        double other = Value(Math.Min(high, EndlessAge));
        return (Math.Min(one, other), Math.Max(one, other));
    }

    /// <summary>The line through two points at which the function has one value; null if none is found.</summary>
    private static Contour? FindContour(Func<double, double, double> function, ThresholdPivot pivot)
    {
        double scale = pivot.Total / pivot.Shape;
        for (int i = 0; i < ScaleTries; i++)
        {
            double location = pivot.First - (0.5 * scale);
            double level = function(location, scale);
            double before = function(location - (0.25 * scale), scale) - level;
            double after = function(location + (0.25 * scale), scale) - level;
            double change = Math.Min(Math.Abs(before), Math.Abs(after));
            bool isClear = change > (ClearChange * Math.Abs(level)) + ClearOfUnderflow;
            if (isClear && (before < 0) != (after < 0))
            {
                double atTwiceTheScale = LocationAt(function, level, Math.Sign(after), location, 2 * scale);
                double age = (location - atTwiceTheScale) / scale;
                return double.IsFinite(age) ? new(Time: location + (age * scale), age, scale) : null;
            }

            scale *= ScaleGrowth;
        }

        return null;
    }

    /// <summary>The location at which the function has this level, for another scale; NaN if there is none.</summary>
    private static double LocationAt(
        Func<double, double, double> function, double level, int slope, double start, double scale)
    {
        double Excess(double location) => slope * (function(location, scale) - level);
        try
        {
            return Roots.OfIncreasing(Excess, start, step: scale, ContourReach * scale, ContourTolerance * scale);
        }
        catch (StatisticsException)
        {
            return double.NaN;
        }
    }

    /// <summary>True where two values agree, relative to the smaller or to a size that is larger.</summary>
    private static bool Agree(double a, double b, double size = 0)
    {
        double magnitude = Math.Max(Math.Abs(size), Math.Min(Math.Abs(a), Math.Abs(b)));
        return a == b || Math.Abs(a - b) <= (Agreement * magnitude) + AgreementNearZero;
    }

    /// <summary>The position that the pivot stays below with probability <paramref name="p"/>.</summary>
    private double Position(double p) => linesMeet ? pivot.StandardAge(known.Time, 1 - p) : pivot.Life(known.Age, p);

    private double Value(double position) => Value(position, known.Scale);

    private double Value(double position, double scale)
    {
        double location = linesMeet ? known.Time - (position * scale) : position - (known.Age * scale);
        return function(location, scale);
    }

    /// <summary>Compares the values at reliabilities of 1, 1/2 and 1/4, and before the location.</summary>
    private bool IsLinearInReliability()
    {
        double whole = Value(0);
        double half = Value(Special.Ln2);
        double quarter = Value(2 * Special.Ln2);
        return Agree(whole - half, 2 * (half - quarter)) && Agree(Value(BeforeLocation), whole, size: whole - half);
    }

    /// <summary>
    /// Checks, wherever the pivot is likely to fall, that the function is constant along the lines and monotone across.
    /// </summary>
    private int FindDirection()
    {
        double leastScale = pivot.ScaleLimit(FarTail, upper: false);
        double mostScale = pivot.ScaleLimit(FarTail, upper: true);
        var values = new double[CheckedQuantiles.Length];
        for (int i = 0; i < values.Length; i++)
        {
            double position = Position(CheckedQuantiles[i]);
            double otherScale = i % 2 == 0 ? leastScale : mostScale;
            double along = Value(position, otherScale);
            values[i] = Value(position);
            if (!Agree(values[i], along) && !IsTakenNear(along, position, Drift(otherScale, leastScale)))
            {
                return 0;
            }
        }

        // A reliability is 1 at all of those if the time is early enough. A later age shows which way it goes.
        bool isFlat = values[0] == values[^1];
        return Monotone.Direction(isFlat && linesMeet ? [.. values, Value(1)] : values);
    }

    /// <summary>The error in a line's position that rounding can explain. It may be all of a value near 0.</summary>
    private double Drift(double otherScale, double leastScale) => linesMeet
        ? (DriftInScales * Math.Max(1, known.Scale / otherScale)) + (DriftInTime * Math.Abs(known.Time) / leastScale)
        : (DriftInScales * Math.Max(known.Scale, otherScale)) + (DriftInTime * Math.Abs(known.Time));

    /// <summary>True where the function passes a value within a distance of a position.</summary>
    private bool IsTakenNear(double value, double position, double distance)
    {
        int sideBefore = Math.Sign(Value(position - distance).CompareTo(value));
        int sideAfter = Math.Sign(Value(position + distance).CompareTo(value));
        return sideBefore * sideAfter <= 0;
    }

    /// <summary>The line location + Age·scale = Time, and a scale at which the function clearly moves.</summary>
    private readonly record struct Contour(double Time, double Age, double Scale);
}
