namespace LifeScript.Stdlib;

/// <summary>
/// Integrals of positive functions that are known by their logarithms, and may be far outside the range of doubles.
/// </summary>
/// <remarks>
/// The log integrand g is read at the knots, then outward until it is negligible, then around its highest point.
/// <see cref="Quadrature"/> integrates exp(g − that height) between those points, and a geometric tail is added
/// where g was still sizeable at a limit.
/// </remarks>
internal static class LogQuadrature
{
    /// <summary>The variable is most often a logarithm, and doubles hold about e^±709.</summary>
    public const double DefaultLimit = 700;

    // What lies this far below the peak, in logarithms, adds nothing to a double.
    private const double Negligible = 46;

    // Rounding in g, taken as some hundreds of ulps, is an error of that relative size in the integrand.
    private const double RelativeNoise = 1e-13;

    // From this height that error is 10% and swamps all, so the peak's height is the answer.
    private const double SwampedHeight = 1e12;

    // The steps outward double, so a short first one costs little.
    private const double FirstStep = 0.5;

    // A panel over which g falls by more than this, a factor of 400, is wider than the peak.
    private const double SteepFall = 6;

    // At a jump the fall never lessens, so the halving needs these ends.
    private const double NarrowestPanel = 1e-9;
    private const int MaxHalvings = 100;

    /// <summary>log ∫ exp(g) over the whole line; +∞ if it diverges.</summary>
    /// <param name="logIntegrand">g. NaN counts as −∞.</param>
    /// <param name="knots">They mark where g changes, and the range grows from them as needed.</param>
    /// <param name="least">Below this g is not evaluated, and is taken to go on in a straight line.</param>
    /// <param name="most">The same limit above.</param>
    /// <param name="rounding">The error of g, where that is more than a few ulp.</param>
    public static double Over(
        Func<double, double> logIntegrand,
        IEnumerable<double> knots,
        double least = -DefaultLimit,
        double most = DefaultLimit,
        double rounding = 0)
    {
        double G(double x)
        {
            double log = logIntegrand(x);
            return double.IsNaN(log) ? double.NegativeInfinity : log;
        }

        IEnumerable<double> usableKnots = knots
            .Where(double.IsFinite)
            .DefaultIfEmpty(0)
            .Select(x => Math.Clamp(x, least, most));
        List<(double X, double G)> points = [.. usableKnots.Distinct().Order().Select(x => (x, G(x)))];
        Extend(points, G, -1, least);
        Extend(points, G, 1, most);
        SurroundPeak(points, G);

        double top = points.Max(point => point.G);
        if (!(Math.Abs(top) < SwampedHeight))
        {
            return top;
        }

        int first = Math.Max(0, points.FindIndex(point => point.G > top - Negligible) - 1);
        int last = Math.Min(points.Count - 1, points.FindLastIndex(point => point.G > top - Negligible) + 1);
        double[] range = [.. points[first..(last + 1)].Select(point => point.X)];
        double roughSum = Enumerable.Range(first, last - first).Sum(i => RoughArea(points[i], points[i + 1], top));
        double noise = rounding + (RelativeNoise * Math.Abs(top));
        double sum = Quadrature.Over(x => Math.Exp(G(x) - top), range, noise * roughSum);

        double below = Remainder(points[0], G, top, least, 1);
        double above = Remainder(points[^1], G, top, most, -1);
        return top + Math.Log(sum + below + above);
    }

    /// <summary>Adds points outward, in growing steps, until g is negligible and no longer rising.</summary>
    private static void Extend(List<(double X, double G)> points, Func<double, double> g, int direction, double limit)
    {
        (double x, double value) = direction < 0 ? points[0] : points[^1];
        double top = points.Max(point => point.G);
        for (double step = FirstStep; x != limit; step *= 2)
        {
            double before = value;
            x = direction < 0 ? Math.Max(limit, x - step) : Math.Min(limit, x + step);
            value = g(x);
            points.Insert(direction < 0 ? 0 : points.Count, (x, value));
            top = Math.Max(top, value);
            if (value < top - Negligible && value <= before)
            {
                return;
            }
        }
    }

    /// <summary>
    /// Halves the panels beside the highest point until they are no wider than the peak, so that no rule can step over
    /// it.
    /// </summary>
    private static void SurroundPeak(List<(double X, double G)> points, Func<double, double> g)
    {
        for (int halving = 0; halving < MaxHalvings; halving++)
        {
            int peak = points.IndexOf(points.MaxBy(point => point.G));
            bool isLeftSteep = peak > 0 && IsSteep(points[peak], points[peak - 1]);
            bool isRightSteep = peak + 1 < points.Count && IsSteep(points[peak], points[peak + 1]);
            if (!isLeftSteep && !isRightSteep)
            {
                return;
            }

            // Where both sides are steep, they take turns.
            bool splitsLeft = isLeftSteep && (halving % 2 == 0 || !isRightSteep);
            int neighbour = splitsLeft ? peak - 1 : peak + 1;
            double middle = 0.5 * (points[peak].X + points[neighbour].X);
            points.Insert(Math.Max(peak, neighbour), (middle, g(middle)));
        }
    }

    private static bool IsSteep((double X, double G) peak, (double X, double G) neighbour) =>
        peak.G - neighbour.G > SteepFall && Math.Abs(neighbour.X - peak.X) > NarrowestPanel;

    /// <summary>A panel's width times the geometric mean of exp(g − top) at its ends.</summary>
    private static double RoughArea((double X, double G) from, (double X, double G) to, double top) =>
        (to.X - from.X) * Math.Exp((0.5 * (from.G + to.G)) - top);

    /// <summary>
    /// What lies past a limit: a geometric tail, which is how a power law looks in a logarithmic variable.
    /// </summary>
    private static double Remainder(
        (double X, double G) end, Func<double, double> g, double top, double limit, int inward)
    {
        if (end.X != limit || end.G < top - Negligible)
        {
            return 0;
        }

        double decay = g(limit + inward) - end.G;
        return decay > Quadrature.LeastDecay ? Math.Exp(end.G - top) / decay : double.PositiveInfinity;
    }
}
