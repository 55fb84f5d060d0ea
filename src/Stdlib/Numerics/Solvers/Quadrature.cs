namespace LifeScript.Stdlib;

/// <summary>
/// Adaptive Gauss-Kronrod integration that does not depend on the scale of its variable.
/// Math.NET's rules on [0, ∞) can be 10% off, without a word, when the scale is far from 1.
/// </summary>
internal static class Quadrature
{
    private const double Tolerance = 1e-11;
    private const int MaxSplits = 4000;

    // The 15-point Kronrod rule; the odd positions are its 7-point Gauss rule.
    private static readonly double[] Nodes =
        [0.9914553711208126, 0.9491079123427585, 0.8648644233597691, 0.7415311855993945, 0.5860872354676911, 0.4058451513773972, 0.20778495500789848, 0];

    private static readonly double[] Kronrod =
        [0.022935322010529224, 0.06309209262997856, 0.10479001032225019, 0.14065325971552592, 0.1690047266392679, 0.19035057806478542, 0.20443294007529889, 0.20948214108472782];

    private static readonly double[] Gauss = [0, 0.1294849661688697, 0, 0.27970539148927664, 0, 0.3818300505051189, 0, 0.4179591836734694];

    /// <summary>The integral of a bounded function from the first of the ascending, finite knots to the last.</summary>
    public static double Over(Func<double, double> f, IReadOnlyList<double> knots, double absoluteTolerance = 0)
    {
        var panels = new PriorityQueue<Panel, double>();
        double size = 0, error = 0, errorBefore = double.PositiveInfinity;
        void Add(double a, double b)
        {
            Panel panel = Rule(f, a, b);
            panels.Enqueue(panel, -panel.Error);
            size += Math.Abs(panel.Sum);
            error += panel.Error;
        }

        for (int i = 1; i < knots.Count; i++)
        {
            Add(knots[i - 1], knots[i]);
        }

        for (int split = 0; split < MaxSplits && error > (Tolerance * size) + absoluteTolerance && double.IsFinite(size); split++)
        {
            // A small error that twice the splits have not halved is the integrand's own rounding.
            if (split >= 32 && int.IsPow2(split))
            {
                if (error < 1e-7 * size && error > 0.5 * errorBefore)
                {
                    break;
                }

                errorBefore = error;
            }

            Panel worst = panels.Dequeue();
            size -= Math.Abs(worst.Sum);
            error -= worst.Error;
            double middle = worst.From + (0.5 * (worst.To - worst.From));
            Add(worst.From, middle);
            Add(middle, worst.To);
        }

        // Rounding in the integrand can keep the estimate above the tolerance; only a real miss is refused.
        return error > (1e-6 * size) + absoluteTolerance && double.IsFinite(size)
            ? throw new StatisticsException("The integral does not settle: the function is singular or oscillates inside the range. Split the range there.")
            : panels.UnorderedItems.Sum(item => item.Element.Sum);
    }

    /// <summary>The integral from a to b, either of which may be infinite or an integrable singularity; ±∞ if it diverges.</summary>
    public static double Integrate(Func<double, double> f, double a, double b)
    {
        if (!(a < b))
        {
            return a == b ? 0 : a > b ? -Integrate(f, b, a) : double.NaN;
        }

        if (double.IsInfinity(a) && double.IsInfinity(b))
        {
            return Integrate(f, a, 0) + Integrate(f, 0, b);
        }

        double half = (0.5 * b) - (0.5 * a);
        return half < 1e-300 ? (b - a) * f(a + half) : (double.IsFinite(a) ? Ray(f, a, 1, half) : 0) + (double.IsFinite(b) ? Ray(f, b, -1, half) : 0);
    }

    /// <summary>∫ g(x) dx from <paramref name="start"/> towards <paramref name="end"/>, where g ends in geometric decay or growth.</summary>
    /// <remarks>What lies past the end is summed as a geometric series, which is how a power law looks in a logarithmic variable.</remarks>
    public static double Onward(Func<double, double> g, double start, double end, double known)
    {
        double sum = 0, x = start, step = Math.Sign(end - start), last = double.PositiveInfinity;
        for (; Math.Abs(end - x) > Math.Abs(step) && step != 0; x += step, step *= Math.Abs(step) < 8 ? 1.5 : 1)
        {
            double piece = Over(g, [Math.Min(x, x + step), Math.Max(x, x + step)], Tolerance * Math.Abs(known + sum));
            sum += piece;
            if (!double.IsFinite(sum) || (Math.Abs(piece) <= 1e-17 * Math.Abs(known + sum) && Math.Abs(piece) <= last))
            {
                return sum;
            }

            last = Math.Abs(piece);
        }

        double atEnd = g(x), decay = Math.Log(Math.Abs(g(x - Math.Sign(step)) / atEnd));
        return Math.Abs(atEnd) <= 1e-14 * Math.Abs(known + sum) ? sum : sum + (decay > 1e-6 ? atEnd / decay : atEnd * double.PositiveInfinity);
    }

    /// <summary>Integrates away from an end in the logarithm of the distance, which gives every scale its share of points.</summary>
    private static double Ray(Func<double, double> f, double origin, int direction, double length)
    {
        double InLogs(double x) => f(origin + (direction * Math.Exp(x))) * Math.Exp(x);
        bool endless = double.IsInfinity(length);
        double high = endless ? Math.Max(35, Math.Log(Math.Abs(origin)) + 15) : Math.Log(length);

        // Closer than this the distance is lost in the origin's own rounding.
        double closest = Math.Min(Math.Max(-700, Math.Log(Math.Abs(origin)) - 23), high - 2);
        double low = Math.Max(closest, endless ? -35 : high - 25);
        int count = (int)Math.Ceiling((high - low) * (endless ? 2 : 1));
        double sum = Over(InLogs, [.. Enumerable.Range(0, count + 1).Select(i => low + ((high - low) * i / count))]);
        if (endless)
        {
            sum += Onward(InLogs, high, 700, sum);
        }

        return sum + Onward(InLogs, low, closest - 0.5, sum);
    }

    private static Panel Rule(Func<double, double> f, double a, double b)
    {
        Computation.CheckCancelled();
        double half = 0.5 * (b - a), centre = a + half, kronrod = 0, gauss = 0;
        for (int i = 0; i < Nodes.Length; i++)
        {
            double pair = Nodes[i] == 0 ? f(centre) : f(centre - (half * Nodes[i])) + f(centre + (half * Nodes[i]));
            kronrod += Kronrod[i] * pair;
            gauss += Gauss[i] * pair;
        }

        return new(a, b, half * kronrod, Math.Abs(half * (kronrod - gauss)));
    }

    private readonly record struct Panel(double From, double To, double Sum, double Error);
}
