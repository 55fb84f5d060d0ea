namespace LifeScript.Stdlib;

/// <summary>
/// Adaptive Gauss-Kronrod integration that does not depend on the scale of its variable.
/// Math.NET's rules on [0, ∞) can be 10% off, without a word, when the scale is far from 1.
/// </summary>
/// <remarks>
/// <see cref="Over"/> keeps halving the panel with the largest error. <see cref="Integrate"/> first changes the
/// variable to the logarithm of the distance from each finite end. There a singularity or a heavy tail decays
/// geometrically, and <see cref="Onward"/> follows it.
/// </remarks>
internal static class Quadrature
{
    /// <summary>The relative error aimed for: some digits short of a double's, since integrands round too.</summary>
    public const double Tolerance = 1e-11;

    /// <summary>
    /// A tail whose logarithm falls by less than this for each unit is level but for rounding, and diverges.
    /// </summary>
    public const double LeastDecay = 1e-6;

    // Rounding in the integrand can keep the error above the tolerance. Only a real miss is refused:
    // one that would show in six printed digits.
    private const double RefusedError = 1e-6;

    // Bounds the work on an integrand that never settles, at 120,000 evaluations.
    private const int MaxSplits = 4000;

    // A small error that twice the splits have not halved is the integrand's own rounding.
    // The first splits are not judged, since they may still be finding the integrand's features.
    private const double SmallError = 1e-7;
    private const int FirstJudgedSplit = 32;

    // Half a range shorter than this is near underflow, and leaves no room for logarithms of distances within it.
    private const double VanishingLength = 1e-300;

    // Panels along a tail widen until they pass this width: few of them, yet each mild enough for one rule.
    private const double TailPanelGrowth = 1.5;
    private const double WideTailPanel = 8;

    // A panel below this share of the sum does not reach its last digit.
    private const double NegligiblePanel = 1e-17;

    // An integrand that ends below this share of the sum is not extrapolated: its slope may be mere rounding.
    private const double NegligibleEnd = 1e-14;

    // The rest are logarithms of distances from an end. Doubles hold about e^±709.
    private const double MaxLogDistance = 700;

    // Closer than e^−23 = 1e-10 of its size, a distance is lost in the end's own rounding.
    private const double LogResolution = 23;

    // The scales that get panels from the outset, so that no peak there is missed; more would cost evaluations.
    // An endless range has 1e-15 to 1e15, and at least 3e6 times its end. A finite one has 11 decades below its length.
    private const double EndlessLogScales = 35;
    private const double LogScalesAboveEnd = 15;
    private const double FiniteLogScales = 25;
    private const double LeastLogScales = 2;

    // The 15-point Kronrod rule; the odd positions are its 7-point Gauss rule.
    private static readonly double[] Nodes =
    [
        0.9914553711208126, 0.9491079123427585, 0.8648644233597691, 0.7415311855993945,
        0.5860872354676911, 0.4058451513773972, 0.20778495500789848, 0,
    ];

    private static readonly double[] KronrodWeights =
    [
        0.022935322010529224, 0.06309209262997856, 0.10479001032225019, 0.14065325971552592,
        0.1690047266392679, 0.19035057806478542, 0.20443294007529889, 0.20948214108472782,
    ];

    private static readonly double[] GaussWeights =
        [0, 0.1294849661688697, 0, 0.27970539148927664, 0, 0.3818300505051189, 0, 0.4179591836734694];

    /// <summary>The integral of a bounded function from the first of the ascending, finite knots to the last.</summary>
    public static double Over(Func<double, double> f, IReadOnlyList<double> knots, double absoluteTolerance = 0)
    {
        var panels = new PriorityQueue<Panel, double>();
        double size = 0;
        double error = 0;
        void Add(double a, double b)
        {
            Panel panel = GaussKronrod(f, a, b);
            panels.Enqueue(panel, -panel.Error);
            size += Math.Abs(panel.Sum);
            error += panel.Error;
        }

        bool Misses(double relativeError) =>
            error > (relativeError * size) + absoluteTolerance && double.IsFinite(size);

        for (int i = 1; i < knots.Count; i++)
        {
            Add(knots[i - 1], knots[i]);
        }

        double errorBefore = double.PositiveInfinity;
        for (int split = 0; split < MaxSplits && Misses(Tolerance); split++)
        {
            if (split >= FirstJudgedSplit && int.IsPow2(split))
            {
                bool isRounding = error < SmallError * size && error > 0.5 * errorBefore;
                if (isRounding)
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

        if (Misses(RefusedError))
        {
            throw new StatisticsException(
                "The integral does not settle: the function is singular or oscillates inside the range. "
                + "Split the range there.");
        }

        return panels.UnorderedItems.Sum(item => item.Element.Sum);
    }

    /// <summary>
    /// The integral from a to b, either of which may be infinite or an integrable singularity; ±∞ if it diverges.
    /// </summary>
    public static double Integrate(Func<double, double> f, double a, double b)
    {
        if (double.IsNaN(a) || double.IsNaN(b))
        {
            return double.NaN;
        }

        if (a >= b)
        {
            return a == b ? 0 : -Integrate(f, b, a);
        }

        if (double.IsInfinity(a) && double.IsInfinity(b))
        {
            return Integrate(f, a, 0) + Integrate(f, 0, b);
        }

        double half = (0.5 * b) - (0.5 * a);
        if (half < VanishingLength)
        {
            return (b - a) * f(a + half);
        }

        double lowerPart = double.IsFinite(a) ? FromEnd(f, a, 1, half) : 0;
        double upperPart = double.IsFinite(b) ? FromEnd(f, b, -1, half) : 0;
        return lowerPart + upperPart;
    }

    /// <summary>
    /// ∫ g(x) dx from <paramref name="start"/> towards <paramref name="end"/>, where g ends in geometric decay or
    /// growth. Errors are judged against the whole integral, of which <paramref name="known"/> is the part already
    /// found.
    /// </summary>
    /// <remarks>
    /// What lies past the end is summed as a geometric series, which is how a power law looks in a logarithmic
    /// variable.
    /// </remarks>
    public static double Onward(Func<double, double> g, double start, double end, double known)
    {
        double sum = 0;
        double x = start;
        double step = Math.Sign(end - start);
        double sizeBefore = double.PositiveInfinity;
        while (Math.Abs(end - x) > Math.Abs(step) && step != 0)
        {
            double panel = Over(g, [Math.Min(x, x + step), Math.Max(x, x + step)], Tolerance * Math.Abs(known + sum));
            sum += panel;
            double size = Math.Abs(panel);
            bool hasDiedOut = size <= NegligiblePanel * Math.Abs(known + sum) && size <= sizeBefore;
            if (!double.IsFinite(sum) || hasDiedOut)
            {
                return sum;
            }

            sizeBefore = size;
            x += step;
            if (Math.Abs(step) < WideTailPanel)
            {
                step *= TailPanelGrowth;
            }
        }

        double atEnd = g(x);
        double decay = Math.Log(Math.Abs(g(x - Math.Sign(step)) / atEnd));
        if (Math.Abs(atEnd) <= NegligibleEnd * Math.Abs(known + sum))
        {
            return sum;
        }

        double remainder = decay > LeastDecay ? atEnd / decay : atEnd * double.PositiveInfinity;
        return sum + remainder;
    }

    /// <summary>
    /// Integrates away from an end in the logarithm of the distance, which gives every scale its share of points.
    /// </summary>
    private static double FromEnd(Func<double, double> f, double end, int direction, double length)
    {
        double InLogs(double x) => f(end + (direction * Math.Exp(x))) * Math.Exp(x);

        bool isEndless = double.IsInfinity(length);
        double logEnd = Math.Log(Math.Abs(end));
        double high = isEndless ? Math.Max(EndlessLogScales, logEnd + LogScalesAboveEnd) : Math.Log(length);
        double closest = Math.Min(Math.Max(-MaxLogDistance, logEnd - LogResolution), high - LeastLogScales);
        double low = Math.Max(closest, isEndless ? -EndlessLogScales : high - FiniteLogScales);

        int panelsPerUnit = isEndless ? 2 : 1;
        int count = (int)Math.Ceiling((high - low) * panelsPerUnit);
        double sum = Over(InLogs, [.. Enumerable.Range(0, count + 1).Select(i => low + ((high - low) * i / count))]);
        if (isEndless)
        {
            sum += Onward(InLogs, high, MaxLogDistance, sum);
        }

        // The half unit gives the tail a direction even where the panels reach the closest distance.
        return sum + Onward(InLogs, low, closest - 0.5, sum);
    }

    private static Panel GaussKronrod(Func<double, double> f, double a, double b)
    {
        Computation.CheckCancelled();
        double half = 0.5 * (b - a);
        double centre = a + half;
        double kronrod = 0;
        double gauss = 0;
        for (int i = 0; i < Nodes.Length; i++)
        {
            double pair = Nodes[i] == 0 ? f(centre) : f(centre - (half * Nodes[i])) + f(centre + (half * Nodes[i]));
            kronrod += KronrodWeights[i] * pair;
            gauss += GaussWeights[i] * pair;
        }

        return new(a, b, half * kronrod, Math.Abs(half * (kronrod - gauss)));
    }

    private readonly record struct Panel(double From, double To, double Sum, double Error);
}
