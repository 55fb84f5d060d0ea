namespace LifeScript.Stdlib;

/// <summary>
/// A part of a support within which the density is smooth. Its coordinate x covers the whole line: it is the logit of
/// the position between two finite ends, or the logarithm of the distance from a single one. A power of that distance
/// then becomes a straight line, which can be followed past the point where times round to the end itself.
/// </summary>
internal sealed class SmoothPiece
{
    // Times are read no further out than e^640 = 1e278, and no nearer to an end at 0 than 1e-280.
    // That leaves room in a double for the time unit.
    private const double MaxLogTime = 640;
    private const double NearestToZero = 1e-280;

    // At this share of an end's size, the distance from it still has four digits.
    private const double NearestShareOfEnd = 1e-12;

    // A residual life rounds its times again as it adds the age, unseen from here, so it keeps further off.
    private const double NearestShareOfAge = 1e-8;

    // However short a piece is, times are read to within e^−8 of its length from each end, so that some are left.
    private const double MaxLogShareUnread = -8;

    // Rounding a time moves its coordinate. A move below the quadrature's tolerance needs no correction.
    private const double NegligibleRounding = Quadrature.Tolerance;

    // An integral runs this far along the straight lines, by when the Jacobian's logarithm is straight too.
    private const double StraightRun = 30;

    private readonly double from;
    private readonly double to;

    private SmoothPiece(double from, double to, double age, IEnumerable<double> quantiles)
    {
        this.from = from;
        this.to = to;
        Least = LastReadable(from, age, direction: -1);
        Most = LastReadable(to, age, direction: 1);
        Knots =
        [
            .. quantiles
                .Where(t => t > from && t < to)
                .Select(Coordinate)
                .Where(x => x > Least && x < Most)
                .DefaultIfEmpty(Math.Clamp(0, Least, Most)),
        ];
    }

    /// <summary>
    /// The coordinate below which a time can no longer be told from the end, or leaves the range of doubles.
    /// </summary>
    public double Least { get; }

    /// <summary>The same limit above.</summary>
    public double Most { get; }

    /// <summary>The coordinates of the quantiles within it.</summary>
    public double[] Knots { get; }

    /// <summary>The pieces of a continuous distribution. Each has at least one finite end.</summary>
    public static SmoothPiece[] Of(Distribution d)
    {
        double[] quantiles = AgeGrid.Quantiles(d);
        (double lower, double upper) = d.Support;
        IEnumerable<double> kinks = d.Breakpoints.Where(t => t > lower && t < upper);
        double[] ends = [.. kinks.Append(lower).Append(upper).Distinct().Order()];
        if (!ends.Any(double.IsFinite))
        {
            ends = [lower, d.Median, upper];
        }

        double age = d is ResidualLife residual ? residual.Age : 0;
        return [.. ends.Zip(ends.Skip(1), (from, to) => new SmoothPiece(from, to, age, quantiles))];
    }

    /// <summary>log(dt/dx).</summary>
    public double LogJacobian(double x)
    {
        if (double.IsInfinity(to))
        {
            return x;
        }

        return double.IsInfinity(from) ? -x : Math.Log(to - from) - Special.Log1pExp(x) - Special.Log1pExp(-x);
    }

    /// <summary>
    /// A logarithm as a function of the coordinate, going on in a straight line near each end and past it.
    /// </summary>
    public Func<double, double> Continued(Func<double, double> logOfTime)
    {
        var low = new Lazy<Line>(() => LineAtLimit(logOfTime, Least, inward: 1));
        var high = new Lazy<Line>(() => LineAtLimit(logOfTime, Most, inward: -1));
        return x =>
        {
            if (x < Least)
            {
                return low.Value.At(x);
            }

            if (x > Most)
            {
                return high.Value.At(x);
            }

            // Near an end the time is rounded, and the line's slope carries the value from there back to x.
            double t = Time(x);
            double rounding = x - Coordinate(t);
            Lazy<Line> nearer = x - Least < Most - x ? low : high;
            double slope = Math.Abs(rounding) < NegligibleRounding ? 0 : nearer.Value.Slope;
            return logOfTime(t) + (double.IsFinite(slope) ? slope * rounding : 0);
        };
    }

    /// <summary>log ∫ g(t) dt over the piece, given log g and its error; +∞ if it diverges.</summary>
    public double LogIntegral(Func<double, double> logIntegrand, double rounding)
    {
        Func<double, double> continued = Continued(logIntegrand);
        return LogQuadrature.Over(
            x => continued(x) + LogJacobian(x), Knots, Least - StraightRun, Most + StraightRun, rounding);
    }

    private double Time(double x)
    {
        if (double.IsInfinity(to))
        {
            return from + Math.Exp(x);
        }

        if (double.IsInfinity(from))
        {
            return to - Math.Exp(-x);
        }

        return x < 0 ? from + ((to - from) * Special.Logistic(x)) : to - ((to - from) * Special.Logistic(-x));
    }

    private double Coordinate(double t)
    {
        double logFromStart = double.IsFinite(from) ? Math.Log(t - from) : 0;
        double logToEnd = double.IsFinite(to) ? Math.Log(to - t) : 0;
        return logFromStart - logToEnd;
    }

    /// <summary>The line goes through times as they are rounded, so rounding adds nothing to its slope.</summary>
    private Line LineAtLimit(Func<double, double> logOfTime, double limit, int inward)
    {
        double outer = Time(limit);
        double inner = Time(limit + inward);
        double atOuter = logOfTime(outer);
        double slope = (logOfTime(inner) - atOuter) / (Coordinate(inner) - Coordinate(outer));
        return new(Coordinate(outer), atOuter, slope);
    }

    /// <summary>The coordinate nearest to an end at which a time is still read.</summary>
    private double LastReadable(double end, double age, int direction)
    {
        if (double.IsInfinity(end))
        {
            return direction * MaxLogTime;
        }

        double distance = end == 0
            ? NearestToZero
            : (NearestShareOfEnd * Math.Abs(end)) + (NearestShareOfAge * Math.Abs(age));
        double length = to - from;
        double logDistance = double.IsFinite(length)
            ? Math.Min(Math.Log(distance) - Math.Log(length), MaxLogShareUnread)
            : Math.Log(distance);
        return -direction * logDistance;
    }

    private readonly record struct Line(double X, double Y, double Slope)
    {
        public double At(double x) => double.IsFinite(Slope) ? Y + (Slope * (x - X)) : Y;
    }
}
