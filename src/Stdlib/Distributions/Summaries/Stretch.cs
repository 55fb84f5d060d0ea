namespace LifeScript.Stdlib;

/// <summary>
/// A part of a support within which the density is smooth, drawn out over the whole line by the logarithm of the distance to each finite end.
/// A power of that distance then becomes a straight line, which can be followed past the point where times round to the end itself.
/// </summary>
internal sealed class Stretch
{
    private readonly double from, to;

    private Stretch(double from, double to, double shift, IEnumerable<double> landmarks)
    {
        (this.from, this.to) = (from, to);
        (Least, Most) = (Reach(from, shift, -1), Reach(to, shift, 1));
        Knots = [.. landmarks.Where(t => t > from && t < to).Select(Coordinate).Where(x => x > Least && x < Most).DefaultIfEmpty(Math.Clamp(0, Least, Most))];
    }

    /// <summary>The coordinates beyond which a time can no longer be told from the end, or leaves the range of doubles.</summary>
    public double Least { get; }

    public double Most { get; }

    /// <summary>The coordinates of the quantiles within it.</summary>
    public double[] Knots { get; }

    /// <summary>The stretches of a continuous distribution.</summary>
    public static Stretch[] Of(Distribution d)
    {
        double[] landmarks = AgeGrid.Quantiles(d);
        (double lower, double upper) = d.Support;
        double[] ends = [.. d.Breakpoints.Where(t => t > lower && t < upper).Append(lower).Append(upper).Distinct().Order()];
        ends = ends.Any(double.IsFinite) ? ends : [lower, d.Median, upper];
        return [.. ends.Zip(ends.Skip(1), (from, to) => new Stretch(from, to, (d as ResidualLife)?.Age ?? 0, landmarks))];
    }

    public double Time(double x) =>
        double.IsInfinity(to) ? from + Math.Exp(x)
        : double.IsInfinity(from) ? to - Math.Exp(-x)
        : x < 0 ? from + ((to - from) * Special.Logistic(x)) : to - ((to - from) * Special.Logistic(-x));

    /// <summary>log(dt/dx).</summary>
    public double LogSlope(double x) =>
        double.IsInfinity(to) ? x : double.IsInfinity(from) ? -x : Math.Log(to - from) - Special.Log1pExp(x) - Special.Log1pExp(-x);

    /// <summary>A logarithm as a function of the coordinate, going on in a straight line near each end and past it.</summary>
    public Func<double, double> Continued(Func<double, double> logOfTime)
    {
        // The line goes through times as they are rounded, so rounding adds nothing to its slope.
        Lazy<(double X, double Y, double Slope)> Line(double limit, int inward) => new(() =>
        {
            (double end, double next) = (Time(limit), Time(limit + inward));
            return (Coordinate(end), logOfTime(end), (logOfTime(next) - logOfTime(end)) / (Coordinate(next) - Coordinate(end)));
        });
        static double Along((double X, double Y, double Slope) line, double x) => double.IsFinite(line.Slope) ? line.Y + (line.Slope * (x - line.X)) : line.Y;
        Lazy<(double X, double Y, double Slope)> low = Line(Least, 1), high = Line(Most, -1);
        double Inside(double x)
        {
            double t = Time(x), rounding = x - Coordinate(t), slope = Math.Abs(rounding) < 1e-11 ? 0 : (x - Least < Most - x ? low : high).Value.Slope;
            return logOfTime(t) + (double.IsFinite(slope) ? slope * rounding : 0);
        }

        return x => x < Least ? Along(low.Value, x) : x > Most ? Along(high.Value, x) : Inside(x);
    }

    /// <summary>log ∫ g(t) dt over the stretch, given log g; +∞ if it diverges.</summary>
    public double LogIntegral(Func<double, double> logIntegrand, double rounding)
    {
        Func<double, double> continued = Continued(logIntegrand);
        return LogQuadrature.Over(x => continued(x) + LogSlope(x), Knots, Least - 30, Most + 30, rounding);
    }

    private double Coordinate(double t) => (double.IsFinite(from) ? Math.Log(t - from) : 0) - (double.IsFinite(to) ? Math.Log(to - t) : 0);

    private double Reach(double end, double shift, int direction)
    {
        if (double.IsInfinity(end))
        {
            return direction * 640;
        }

        // A residual life rounds its times again as it adds the age, unseen from here, so it keeps further off.
        double log = Math.Log(end == 0 ? 1e-280 : (1e-12 * Math.Abs(end)) + (1e-8 * Math.Abs(shift))) - (double.IsFinite(to - from) ? Math.Log(to - from) : 0);
        return -direction * (double.IsFinite(to - from) ? Math.Min(log, -8) : log);
    }
}
