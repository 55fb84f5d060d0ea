namespace LifeScript.Stdlib;

/// <summary>
/// The rough mode of a log density of one variable, and the width of its peak. The search finds a point where the
/// density is above 0, brackets the mode by doubling steps uphill, and narrows the bracket by golden sections.
/// It needs no derivatives, since a prior may be any distribution.
/// </summary>
/// <param name="X">The mode, on the working scale.</param>
/// <param name="LogDensity">−∞ where the density is 0 throughout, +∞ where it rises without end.</param>
/// <param name="LeftWidth">How far the peak extends to the left before the density has fallen appreciably.</param>
/// <param name="RightWidth">The same to the right.</param>
internal readonly record struct PosteriorMode(double X, double LogDensity, double LeftWidth, double RightWidth)
{
    /// <summary>No proper density on a working scale holds any mass beyond this.</summary>
    public const double FarthestMass = 1e15;

    // A normal log density falls by this much at two standard deviations.
    private const double AppreciableFall = 2;

    // The search for the support doubles its distance between these. The last spans the logarithms of all doubles.
    private const double NearestTrial = 0.25;
    private const double FarthestTrial = 2048;

    // Working scales are logs, logits or standardised values, so a bracket of width 1 is a fair start.
    private const double FirstStep = 0.5;

    private const double GoldenSection = 0.382;

    // Enough to narrow a bracket by dozens of orders of magnitude.
    private const int MostSections = 300;

    // A side of the bracket is not cut below a few roundings of the mode, nor below this share of the whole bracket.
    // If it is still steep by then, the density jumps there.
    private const double Rounding = 1e-15;
    private const double ShortestSide = 1e-10;

    /// <param name="logDensity">The function to maximise.</param>
    /// <param name="start">The starting value.</param>
    /// <param name="fall">The bracket is narrowed until the log density at both ends is this near the highest.</param>
    public static PosteriorMode Find(Func<double, double> logDensity, DensityPoint start, double fall = AppreciableFall)
    {
        DensityPoint best = FindSupport(logDensity, start);
        if (!double.IsFinite(best.LogDensity))
        {
            return new(best.X, best.LogDensity, 0, 0);
        }

        var left = DensityPoint.Of(logDensity, best.X - FirstStep);
        var right = DensityPoint.Of(logDensity, best.X + FirstStep);
        while (Math.Max(left.LogDensity, right.LogDensity) > best.LogDensity)
        {
            if (left.LogDensity > right.LogDensity)
            {
                (best, right) = (left, best);
                left = DensityPoint.Of(logDensity, best.X - (2 * (right.X - best.X)));
            }
            else
            {
                (left, best) = (best, right);
                right = DensityPoint.Of(logDensity, best.X + (2 * (best.X - left.X)));
            }

            if (Math.Abs(best.X) > FarthestMass || double.IsPositiveInfinity(best.LogDensity))
            {
                return new(best.X, double.PositiveInfinity, 0, 0);
            }
        }

        return Narrow(logDensity, left, best, right, fall);
    }

    /// <summary>The first point with a density above 0, on alternate sides of the start; else the last tried.</summary>
    private static DensityPoint FindSupport(Func<double, double> logDensity, DensityPoint start)
    {
        DensityPoint trial = start;
        double offset = NearestTrial;
        while (double.IsNegativeInfinity(trial.LogDensity) && offset <= FarthestTrial)
        {
            trial = DensityPoint.Of(logDensity, start.X + offset);
            offset = offset > 0 ? -offset : -2 * offset;
        }

        return trial;
    }

    private static PosteriorMode Narrow(
        Func<double, double> logDensity, DensityPoint left, DensityPoint best, DensityPoint right, double fall)
    {
        for (int section = 0; section < MostSections; section++)
        {
            double shortest = (Rounding * Math.Abs(best.X)) + (ShortestSide * (right.X - left.X));
            bool leftIsSteep = best.LogDensity - left.LogDensity > fall && best.X - left.X > shortest;
            bool rightIsSteep = best.LogDensity - right.LogDensity > fall && right.X - best.X > shortest;
            if (!leftIsSteep && !rightIsSteep)
            {
                break;
            }

            bool cutLeft = leftIsSteep && (!rightIsSteep || best.X - left.X > right.X - best.X);
            double end = cutLeft ? left.X : right.X;
            var trial = DensityPoint.Of(logDensity, best.X + (GoldenSection * (end - best.X)));
            if (trial.LogDensity > best.LogDensity)
            {
                (left, right) = cutLeft ? (left, best) : (best, right);
                best = trial;
            }
            else
            {
                (left, right) = cutLeft ? (trial, right) : (left, trial);
            }
        }

        return new(best.X, best.LogDensity, best.X - left.X, right.X - best.X);
    }
}
