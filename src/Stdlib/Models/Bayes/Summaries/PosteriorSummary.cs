namespace LifeScript.Stdlib;

/// <summary>The posterior of one function of the parameters. Not safe to share between threads.</summary>
internal sealed class PosteriorSummary
{
    // Where the function is infinite or undefined on less of the posterior than this, that is rounding in a far tail.
    private const double NegligibleMass = 1e-7;

    private const double MostLines = 3e5;

    private readonly PosteriorSlice[] slices;
    private readonly Func<double[], double> function;
    private readonly TailCheck tails;
    private readonly int dimension;
    private readonly double centre;
    private Transect[] lines;
    private int refinement;
    private double? mean;

    /// <param name="slices">The posterior of the coordinates that the function reads.</param>
    /// <param name="function">NaN where it has no value.</param>
    public PosteriorSummary(PosteriorSlice[] slices, Func<double[], double> function)
    {
        (this.slices, this.function, dimension) = (slices, function, slices.Max(slice => slice.Dimension));
        lines = slices.Sum(slice => Math.Min(6000, Math.Pow(20, slice.Dimension - 1))) <= MostLines ? Lay()
            : throw new StatisticsException("The expression reaches too many discrete and continuous parameters at once. Use fewer values in the Discrete priors, or continuous priors.");
        tails = new(slices, function);
        centre = function(slices[0].PointAt(new double[slices[0].Dimension])) is var middle && double.IsFinite(middle) ? middle : 0;
        Doubt = slices.Sum(slice => Math.Exp(slice.LogWeight) * slice.Error);
        UndefinedMass = MassWhere(double.IsNaN) is > NegligibleMass and var mass ? mass : 0;
    }

    /// <summary>The posterior probability that the function has no value.</summary>
    public double UndefinedMass { get; }

    /// <summary>A cautious estimate of the largest relative error in the results so far.</summary>
    public double Doubt { get; private set; }

    /// <summary>Infinite where it diverges one way; NaN where it does so both ways.</summary>
    public double Mean => mean ??= Divergence(value => Math.Log(Math.Abs(value))) ?? BeyondTheRim() ?? centre + Expect(value => value - centre, Math.Abs(centre));

    public double Deviation
    {
        get
        {
            if (!double.IsFinite(Mean) || Divergence(value => 2 * Math.Log(Math.Abs(value))) is not null)
            {
                return double.IsNaN(Mean) ? double.NaN : double.PositiveInfinity;
            }

            // Scaled, so that the squares neither overflow nor vanish.
            double middle = Mean, scale = lines.Sum(line => line.Weight * line.Rough(value => Math.Abs(value - middle)));
            return scale <= 1e-15 * Math.Abs(middle) ? 0 : scale * Math.Sqrt(Expect(value => (value - middle) / scale * ((value - middle) / scale), 10 + (Math.Abs(middle) / scale)));
        }
    }

    /// <summary>The value with this probability below it, or above it if <paramref name="sign"/> is −1.</summary>
    public double Limit(double tail, int sign)
    {
        double tolerance = dimension < 2 ? 1e-10 : 1e-5, level = double.NaN;
        for (int round = 0; round < 40; round++)
        {
            (double previous, level) = (level, FirstReaching(tail, sign));
            foreach (Transect line in lines.Where(line => line.Weight > (dimension < 2 ? 1e-14 : 4e-5) * tail))
            {
                line.Pin(sign * level, dimension < 2 ? 1e-9 : 3e-4);
            }

            double[] masses = Array.ConvertAll(lines, line => line.MassUpTo(level, sign));
            double mass = masses.Zip(lines, (each, line) => each * line.Weight).Sum(), half = masses.Zip(lines, (each, line) => each * line.HalfWeight).Sum();
            if (level == previous || Math.Abs(mass - tail) <= tolerance * tail)
            {
                // Near a usual limit, a relative error in the tail's mass moves it by less than half as many standard deviations.
                if (Accept(0.2 * Math.Abs(mass - half) / Math.Max(mass, tail)))
                {
                    break;
                }

                level = double.NaN;
            }
        }

        // Parameters are held within 1e±300, so a limit out there stands for one beyond the range of a double.
        double limit = sign * FirstReaching(tail, sign);
        return Math.Abs(limit) > 1e295 ? limit * double.PositiveInfinity : Math.Abs(limit) < 1e-295 ? 0 : limit;
    }

    /// <summary>−log E[exp(−c·g)]/c.</summary>
    /// <exception cref="StatisticsException">The expectation diverges, or lies beyond the tails that are resolved.</exception>
    public double Linex(double c)
    {
        double Exponent(double value) => -c * (value - centre);
        bool infinite = MassWhere(value => double.IsInfinity(value) && Exponent(value) > 0) > NegligibleMass;
        bool diverges = infinite || tails.Divergences(Exponent).Any();
        if (!diverges && MassWhere(value => double.IsFinite(value) && Exponent(value) > 700) == 0 && RimShare(value => Math.Exp(Exponent(value))) < (dimension < 2 ? 1e-12 : 1e-4))
        {
            return centre - (Special.Log1p(Expect(value => Special.Expm1(Exponent(value)), Math.Abs(c * centre))) / c);
        }

        if (dimension < 2 && !infinite)
        {
            // With exponents this large at the peak, only rounding has stopped the climb.
            const double Runaway = 1e11;
            var tilted = slices.Select(slice => (slice.LogWeight, Tilt: slice.Tilt(point => Exponent(function(point)), searchEnds: true))).ToList();
            if (tilted.TrueForAll(each => each.Tilt.Log < Runaway && !(Exponent(function(each.Tilt.Peak)) > Runaway)))
            {
                return centre - (tilted.Select(each => each.LogWeight + each.Tilt.Log).Aggregate(Special.LogSum) / c);
            }
        }

        throw new StatisticsException(diverges || dimension < 2
            ? $"The LINEX estimate does not exist at c = {Show(c)}: the posterior mean of exp(-c * expression) diverges. Take c nearer to 0, or of the other sign."
            : $"At c = {Show(c)} the LINEX estimate rests on the posterior's farthest tail, beyond what is computed. c is in units of 1/expression: try a size near {Show(2 / (Limit(0.16, -1) - Limit(0.16, 1)), 1)}.");
    }

    private Transect[] Lay() => [.. slices.SelectMany(slice => Survey.Lines(slice, function, refinement))];

    private double MassWhere(Func<double, bool> holds) => lines.Sum(line => line.Weight * line.Rough(value => holds(value) ? 1 : 0));

    /// <summary>What an expectation is if it diverges, given the logarithm of its integrand's size; null if it converges.</summary>
    private double? Divergence(Func<double, double> logSize)
    {
        double[] ways = [.. tails.Divergences(logSize).Select(value => Math.CopySign(double.PositiveInfinity, value)),
            .. ((double[])[double.NegativeInfinity, double.PositiveInfinity]).Where(end => MassWhere(value => value == end) > NegligibleMass)];
        return ways.Length == 0 ? null : ways.Sum();
    }

    /// <summary>Infinity for a mean that comes mostly from the outermost scores, and so would go on growing past them; else null.</summary>
    private double? BeyondTheRim() =>
        RimShare(value => value) > 0.9 && lines.Sum(line => line.Weight * line.Rough(value => value)) is var rough && Math.Abs(rough) > 1e3 * Math.Abs(centre) && centre != 0
            ? rough * double.PositiveInfinity
            : null;

    /// <summary>The share of E|h| that comes from the outermost scores, which stands for what lies beyond them.</summary>
    private double RimShare(Func<double, double> h)
    {
        double rim = slices.Where(slice => slice.Dimension > 0).Select(Survey.Radius).DefaultIfEmpty(2).Min() - 1;
        double whole = lines.Sum(line => line.Weight * line.Rough(value => Math.Abs(h(value))));
        return whole == 0 ? 0 : lines.Sum(line => line.Weight * line.Rough(value => Math.Abs(h(value)), rim)) / whole;
    }

    /// <summary>E[h], where h is a difference of numbers of the given size, whose rounding limits the precision.</summary>
    private double Expect(Func<double, double> h, double size)
    {
        while (true)
        {
            double scale = lines.Sum(line => line.Weight * line.Rough(value => Math.Abs(h(value)))), sum = 0, half = 0, noise = (1e-13 * size) + 1e-305;
            foreach (Transect line in lines)
            {
                double slack = Math.Exp(0.25 * line.Offset), part;
                try
                {
                    part = dimension < 2 ? line.Expect(h, 0, (1e-10 * scale) + noise) : line.Expect(h, (3e-4 * scale * slack) + noise, (1e-6 * scale * slack) + noise);
                }
                catch (StatisticsException)
                {
                    // The function has a pole inside the posterior.
                    return double.NaN;
                }

                (sum, half) = (sum + (line.Weight * part), half + (line.HalfWeight * part));
            }

            if (Accept(Math.Abs(sum - half) / (scale + (1e4 * noise))))
            {
                Doubt = Math.Max(Doubt, RimShare(h));
                return sum;
            }
        }
    }

    /// <summary>Given the gap between the rule and its half, accepts a result, or else lays denser lines for another try.</summary>
    private bool Accept(double gap)
    {
        // The full rule is far closer than its half, since its error falls geometrically.
        if (gap < dimension switch { <= 2 => 2e-4, 3 => 1e-3, _ => 4e-3 } || refinement >= Survey.Refinements(dimension) || lines.Length > MostLines / 8)
        {
            Doubt = Math.Max(Doubt, 0.5 * gap);
            return true;
        }

        refinement++;
        lines = Lay();
        return false;
    }

    /// <summary>Bisects the doubles in their own order, which finds a value of any size, and an atom exactly.</summary>
    private double FirstReaching(double tail, int sign)
    {
        static double Number(long rank) => Math.CopySign(BitConverter.Int64BitsToDouble(Math.Abs(rank)), rank);
        long high = BitConverter.DoubleToInt64Bits(double.PositiveInfinity), low = -high - 1;
        Transect[] weighty = Array.FindAll(lines, line => line.Weight > 1e-13 * tail);
        while (low + 1 < high)
        {
            Computation.CheckCancelled();
            long middle = (low >> 1) + (high >> 1) + (low & high & 1);
            (low, high) = weighty.Sum(line => line.Weight * line.MassUpTo(Number(middle), sign)) >= tail * (1 - 1e-13) ? (low, middle) : (middle, high);
        }

        return Number(high);
    }
}
