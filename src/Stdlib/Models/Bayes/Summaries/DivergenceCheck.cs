namespace LifeScript.Stdlib;

/// <summary>
/// Tells whether an expectation diverges in a tail of the posterior, which no finite sum would show. It follows a
/// function g along each <see cref="TailProfile"/>. E[h(g)] diverges if g has a pole on the way, or if log |h| rises
/// as fast as the log density falls over the last half of that fall.
/// </summary>
internal sealed class DivergenceCheck
{
    // A function that reaches infinity through values this many times its usual size has a pole.
    // One that jumps there has met rounding, as in log(0).
    private const double PoleSize = 1e9;

    // Its usual size is read at the centre, and at this fraction of the way out.
    private const double NearCentre = 0.01;

    // Where the density hardly falls, as at the end of a range, a smaller rise of log |h| is no sign of divergence.
    private const double LeastRise = 5;

    // A rise that equals the fall diverges too, as the integral of 1/x does. This allows for error in the two.
    private const double RiseTolerance = 1e-3;

    // Locates the last finite value of g to the precision of a double.
    private const int Bisections = 55;

    // ±∞, for each place where g is that.
    private readonly List<double> poles = [];
    private readonly List<TailTrend> trends = [];

    public DivergenceCheck(ConditionalPosterior[] conditionals, Func<double[], double> function)
    {
        foreach (ConditionalPosterior posterior in conditionals)
        {
            double atCentre = function(posterior.CentralPoint());
            if (double.IsInfinity(atCentre))
            {
                poles.Add(atCentre);
                continue;
            }

            foreach ((TailProfile tail, int offset) in posterior.Tails)
            {
                Follow(tail, point => function(posterior.CentreWith(point.Values, offset)), atCentre);
            }
        }
    }

    /// <summary>The values of g in the tails where E[h(g)] diverges; empty if it converges.</summary>
    /// <param name="logSize">log |h|.</param>
    public IEnumerable<double> DivergentTails(Func<double, double> logSize)
    {
        IEnumerable<double> atPoles = poles.Where(pole => double.IsPositiveInfinity(logSize(pole)));
        return atPoles.Concat(trends.Where(trend => trend.Diverges(logSize)).Select(trend => trend.AtEnd));
    }

    /// <summary>The last fraction of a tail at which g is finite, and what g is just beyond.</summary>
    private static (double Fraction, double Beyond) LastFinite(
        TailProfile tail, Func<PosteriorPoint, double> function, double atEnd)
    {
        (double inside, double outside) = (0, 1);
        double beyond = atEnd;
        for (int bisection = 0; bisection < Bisections; bisection++)
        {
            double middle = 0.5 * (inside + outside);
            double value = function(tail.At(middle));
            if (double.IsFinite(value))
            {
                inside = middle;
            }
            else
            {
                outside = middle;
                beyond = value;
            }
        }

        return (inside, beyond);
    }

    private void Follow(TailProfile tail, Func<PosteriorPoint, double> function, double atCentre)
    {
        PosteriorPoint halfway = tail.Halfway;
        PosteriorPoint end = tail.End;
        double atEnd = function(end);
        if (!double.IsFinite(atEnd))
        {
            (double fraction, double beyond) = LastFinite(tail, function, atEnd);
            halfway = tail.HalfwayTo(fraction);
            end = tail.At(fraction);
            atEnd = function(end);

            double UsualSize() => Math.Abs(atCentre) + Math.Abs(function(tail.At(NearCentre * fraction)));
            if (double.IsInfinity(beyond) && Math.Abs(atEnd) > PoleSize * UsualSize())
            {
                poles.Add(beyond);
                return;
            }
        }

        if (halfway.LogDensity > end.LogDensity)
        {
            trends.Add(new(atCentre, function(halfway), atEnd, halfway.LogDensity - end.LogDensity));
        }
    }

    /// <summary>g at the centre and at two points of a tail, and the fall of the log density between those.</summary>
    private readonly record struct TailTrend(double AtCentre, double AtHalfway, double AtEnd, double Fall)
    {
        public bool Diverges(Func<double, double> logSize)
        {
            double atHalfway = logSize(AtHalfway);
            double rise = logSize(AtEnd) - atHalfway;

            // A probability may sink along a tail and then come back steeply, but only to its usual size.
            bool isUnusual = !(logSize(AtEnd) <= logSize(AtCentre) + LeastRise);
            return isUnusual && double.IsFinite(atHalfway) && rise > LeastRise && rise > Fall - RiseTolerance;
        }
    }
}
