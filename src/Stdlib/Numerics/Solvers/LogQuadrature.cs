namespace LifeScript.Stdlib;

/// <summary>Integrals of positive functions that are known by their logarithms, and may be far outside the range of doubles.</summary>
internal static class LogQuadrature
{
    // What lies this far below the peak, in logarithms, adds nothing to a double.
    private const double Negligible = 46;

    /// <summary>
    /// log ∫ exp(g) over the whole line; +∞ if it diverges. The knots mark where g changes, and the range grows from them as needed.
    /// Outside <paramref name="least"/> to <paramref name="most"/> g is not evaluated, and is taken to go on in a straight line.
    /// <paramref name="rounding"/> is the error of g, where that is more than a few ulp.
    /// </summary>
    public static double Over(Func<double, double> logIntegrand, IEnumerable<double> knots, double least = -700, double most = 700, double rounding = 0)
    {
        double G(double x) => logIntegrand(x) is var log && double.IsNaN(log) ? double.NegativeInfinity : log;
        List<(double X, double G)> points =
            [.. knots.Where(double.IsFinite).DefaultIfEmpty(0).Select(x => Math.Clamp(x, least, most)).Distinct().Order().Select(x => (x, G(x)))];
        Extend(points, G, -1, least);
        Extend(points, G, 1, most);
        SurroundPeak(points, G);

        // Rounding in g is an error of this relative size in the integrand; where it swamps all, the peak's height is the answer.
        double top = points.Max(point => point.G), noise = rounding + (1e-13 * Math.Abs(top));
        if (!(Math.Abs(top) < 1e12))
        {
            return top;
        }

        int first = Math.Max(0, points.FindIndex(point => point.G > top - Negligible) - 1);
        int last = Math.Min(points.Count - 1, points.FindLastIndex(point => point.G > top - Negligible) + 1);
        double[] range = [.. points[first..(last + 1)].Select(point => point.X)];
        double rough = Enumerable.Range(first, last - first).Sum(i => (points[i + 1].X - points[i].X) * Math.Exp((0.5 * (points[i].G + points[i + 1].G)) - top));
        double sum = Quadrature.Over(x => Math.Exp(G(x) - top), range, noise * rough);
        return top + Math.Log(sum + Remainder(points[0], G, top, least, 1) + Remainder(points[^1], G, top, most, -1));
    }

    /// <summary>Adds points outward, in growing steps, until g is negligible and no longer rising.</summary>
    private static void Extend(List<(double X, double G)> points, Func<double, double> g, int direction, double limit)
    {
        (double x, double value) = direction < 0 ? points[0] : points[^1];
        for (double step = 0.5, top = points.Max(point => point.G); x != limit; step *= 2)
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

    /// <summary>Halves the panels beside the highest point until they are no wider than the peak, so that no rule can step over it.</summary>
    private static void SurroundPeak(List<(double X, double G)> points, Func<double, double> g)
    {
        const double Steep = 6;
        for (int halving = 0; halving < 100; halving++)
        {
            int at = points.IndexOf(points.MaxBy(point => point.G));
            bool IsSteep(int side) => side >= 0 && side < points.Count && points[at].G - points[side].G > Steep && Math.Abs(points[side].X - points[at].X) > 1e-9;
            int side = IsSteep(at - 1) && (halving % 2 == 0 || !IsSteep(at + 1)) ? at - 1 : at + 1;
            if (!IsSteep(side))
            {
                return;
            }

            double middle = 0.5 * (points[at].X + points[side].X);
            points.Insert(Math.Max(at, side), (middle, g(middle)));
        }
    }

    /// <summary>What lies past a limit: a geometric tail, which is how a power law looks in a logarithmic variable.</summary>
    private static double Remainder((double X, double G) end, Func<double, double> g, double top, double limit, int inward)
    {
        if (end.X != limit || end.G < top - Negligible)
        {
            return 0;
        }

        double decay = g(limit + inward) - end.G;
        return decay > 1e-6 ? Math.Exp(end.G - top) / decay : double.PositiveInfinity;
    }
}
