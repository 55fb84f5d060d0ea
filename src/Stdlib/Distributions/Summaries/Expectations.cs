namespace LifeScript.Stdlib;

/// <summary>
/// Moments of a distribution that has no formula for them. They are areas under R and F, which are bounded where
/// a density may be infinite, and which count any jumps.
/// </summary>
internal static class Expectations
{
    // These bound the work: the terms of a sum over atoms, and the jumps at which an integral is split.
    private const int MaxAtoms = 20_000_000;
    private const int MaxJumps = 50_000;

    // A sum that has run this long is worth a look ahead, to see whether it can end within the limit.
    private const int AtomsBeforeLookAhead = 50_000;

    // Past this cumulative hazard the remaining life is lost in the age's rounding, and 1/hazard is right to 1/H.
    private const double DeepTail = 1e7;

    // Within this share of the support's length from its end, the distance left has lost six digits to rounding.
    private const double VeryEndShare = 1e-6;

    // In a small time unit, time over scale overflows before time does, and the tail would seem to end there.
    // So an endless range stops sooner by the logarithm of its least scale, but by no more than this.
    private const double MaxLogScaleShift = 100;

    // The integral diverges if the log integrand has not fallen, beyond rounding, between two points this far short
    // of where the range stops.
    private const double InnerProbe = 100;
    private const double OuterProbe = 10;
    private const double LeastFall = 1e-6;

    // Cumulative hazards at which a range is split, so that no panel can step over the times where most lives end.
    private static readonly double[] SplitHazards = [1e-10, 1e-5, 0.02, 0.7, 4, 24];

    public static double Mean(Distribution d)
    {
        d = ObservedRange.CutOff(d);
        if (d.IsDiscrete)
        {
            return OverAtoms(d, double.NegativeInfinity, t => t);
        }

        double origin = Origin(d);
        return double.IsInfinity(origin) ? origin : origin + Above(d, origin, _ => 0) - Below(d, origin, _ => 0);
    }

    public static double Variance(Distribution d)
    {
        d = ObservedRange.CutOff(d);
        double mean = d.Mean;
        if (!double.IsFinite(mean))
        {
            return double.PositiveInfinity;
        }

        return d.IsDiscrete
            ? OverAtoms(d, double.NegativeInfinity, t => (t - mean) * (t - mean))
            : 2 * (Above(d, mean, Math.Log) + Below(d, mean, Math.Log));
    }

    public static double MeanResidualLife(Distribution d, double age)
    {
        d = ObservedRange.CutOff(d);
        double logR = d.LogReliability(age);
        if (age >= d.Support.Upper || double.IsNaN(logR))
        {
            return double.NaN;
        }

        if (age < d.Support.Lower)
        {
            return d.Mean - age;
        }

        if (d.IsDiscrete)
        {
            return OverAtoms(d, age, t => t - age);
        }

        if (logR < -DeepTail)
        {
            return 1 / d.Hazard(age);
        }

        return IsAtVeryEnd(d, age)
            ? 1 / ((1 / (d.Support.Upper - age)) + d.Hazard(age))
            : Above(d, age, _ => -logR);
    }

    public static double Moment(Distribution d, double k)
    {
        d = ObservedRange.CutOff(d);
        bool takesNegatives = d.Support.Lower < 0;
        if (takesNegatives && !(k >= 0 && k == Math.Floor(k)))
        {
            throw new StatisticsException(
                "This distribution takes negative values, "
                + $"so the order of a moment must be a whole number, not {Show(k)}.");
        }

        if (k == 0)
        {
            return 1;
        }

        if (d.IsDiscrete)
        {
            return OverAtoms(d, double.NegativeInfinity, t => Math.Pow(t, k));
        }

        // By parts, the weight is the size of the slope of y^k.
        double LogWeight(double y) => Math.Log(Math.Abs(k)) + ((k - 1) * Math.Log(y));
        if (k < 0)
        {
            return Area(d, 0, 1, double.PositiveInfinity, y => LogWeight(y) + d.LogCdf(y));
        }

        double positivePart = Above(d, 0, LogWeight);
        double negativePart = takesNegatives ? Math.Pow(-1, k) * Below(d, 0, LogWeight) : 0;
        return positivePart + negativePart;
    }

    public static double Mgf(Distribution d, double s)
    {
        d = ObservedRange.CutOff(d);
        if (s == 0)
        {
            return 1;
        }

        if (d.IsDiscrete)
        {
            return OverAtoms(d, double.NegativeInfinity, t => Math.Exp(s * t));
        }

        // |s|∫e^(st)R for s > 0 and |s|∫e^(st)F for s < 0: positive terms either way.
        double LogTerm(double t) => Math.Log(Math.Abs(s)) + (s * t) + (s > 0 ? d.LogReliability(t) : d.LogCdf(t));
        double origin = Origin(d);
        return Area(d, origin, 1, double.PositiveInfinity, y => LogTerm(origin + y))
            + Area(d, origin, -1, double.PositiveInfinity, y => LogTerm(origin - y));
    }

    /// <summary>
    /// ∫ g(y) dy from 0 to <paramref name="length"/>, given log g, where y is the distance from an origin in one
    /// direction (±1) and g changes where the distribution does. Infinite if it diverges.
    /// </summary>
    public static double Area(
        Distribution d, double origin, int direction, double length, Func<double, double> logIntegrand)
    {
        if (!(length > 0))
        {
            return 0;
        }

        // The variable of integration is x = log y.
        double LogTerm(double x) => logIntegrand(Math.Exp(x)) + x;
        double[] knots =
        [
            .. SplitTimes(d, origin, direction)
                .Select(t => (t - origin) * direction)
                .Append(length)
                .Where(y => y > 0 && y <= length && double.IsFinite(y))
                .Select(y => Math.Log(y))
                .DefaultIfEmpty(Math.Log(Math.Abs(origin) + 1)),
        ];

        double most = LogQuadrature.DefaultLimit;
        if (double.IsInfinity(length))
        {
            most += Math.Clamp(knots.Min(), -MaxLogScaleShift, 0);
            double outer = LogTerm(most - OuterProbe);
            if (outer > double.NegativeInfinity && outer > LogTerm(most - InnerProbe) - LeastFall)
            {
                return double.PositiveInfinity;
            }
        }

        double end = Math.Log(length);
        return Math.Exp(LogQuadrature.Over(x => x > end ? double.NegativeInfinity : LogTerm(x), knots, most: most));
    }

    /// <summary>E(g(T) given T > after) of a discrete distribution.</summary>
    public static double OverAtoms(Distribution d, double after, Func<double, double> g)
    {
        double logGiven = double.IsFinite(after) ? d.LogReliability(after) : 0;
        double LogShareBeyond(double time) => d.LogReliability(time) - logGiven;

        // The atoms are whole numbers, and some that the sum could not reach hold mass.
        bool IsOutOfReach(double atom) => double.IsInfinity(d.Support.Upper)
            && d.NextAtom(atom) == atom + 1
            && LogShareBeyond(atom + MaxAtoms) > Special.LogNegligible
            && LogShareBeyond(double.MaxValue) < Special.LogNegligible;

        double sum = 0;
        double t = d.NextAtom(after);
        for (int count = 0; count < MaxAtoms; count++, t = d.NextAtom(t))
        {
            if (count == AtomsBeforeLookAhead && IsOutOfReach(t))
            {
                break;
            }

            Computation.CheckCancelled();
            if (double.IsInfinity(t))
            {
                double neverFail = Math.Exp(LogShareBeyond(double.MaxValue));
                return neverFail > 0 ? sum + (neverFail * g(t)) : sum;
            }

            double mass = Math.Exp(d.LogPdf(t) - logGiven);
            double term = mass == 0 ? 0 : mass * g(t);
            sum += term;
            if (!double.IsFinite(sum))
            {
                return sum;
            }

            bool hasSettled = double.IsInfinity(d.Support.Upper)
                && Math.Abs(term) <= Special.NegligibleTerm * Math.Abs(sum)
                && LogShareBeyond(t) < Special.LogNegligible;
            if (hasSettled)
            {
                return sum;
            }
        }

        throw new StatisticsException(
            $"This sum does not settle within {Show(MaxAtoms)} points. Use a continuous family for lives this long.");
    }

    private static double Origin(Distribution d) => double.IsFinite(d.Support.Lower) ? d.Support.Lower : d.Median;

    /// <summary>
    /// True so near a finite end that rounding in the times would swamp an integral. There R is a power of the
    /// distance left.
    /// </summary>
    private static bool IsAtVeryEnd(Distribution d, double age)
    {
        double length = d.Support.Upper - d.Support.Lower;
        return d is FamilyMember && double.IsFinite(length) && d.Support.Upper - age < VeryEndShare * length;
    }

    /// <summary>∫ w(y)·R(origin + y) dy over y > 0, given log w.</summary>
    private static double Above(Distribution d, double origin, Func<double, double> logWeight) =>
        Area(d, origin, 1, d.Support.Upper - origin, y => logWeight(y) + d.LogReliability(origin + y));

    /// <summary>∫ w(y)·F(origin − y) dy over y > 0, given log w.</summary>
    private static double Below(Distribution d, double origin, Func<double, double> logWeight) =>
        Area(d, origin, -1, origin - d.Support.Lower, y => logWeight(y) + d.LogCdf(origin - y));

    /// <summary>Where the distribution changes on one side of an origin: quantiles, kinks, jumps and ends.</summary>
    private static IEnumerable<double> SplitTimes(Distribution d, double origin, int direction)
    {
        double logR = d.LogReliability(origin);
        double logF = d.LogCdf(origin);
        IEnumerable<double> levels = SplitHazards.Select(h => direction > 0 ? logR - h : Special.Log1mExp(logF - h));
        double[] quantiles = [.. levels.Where(level => level < 0 && double.IsFinite(level)).Select(d.TimeAt)];

        double lastQuantile = quantiles.Where(double.IsFinite).DefaultIfEmpty(origin).Max();
        IEnumerable<double> jumps = direction > 0
            ? Jumps(d, after: origin, until: origin + (2 * (lastQuantile - origin)))
            : Jumps(d, after: double.NegativeInfinity, until: origin);
        return [.. quantiles, .. d.Breakpoints, .. jumps, d.Support.Lower, d.Support.Upper];
    }

    /// <summary>
    /// Where a partly discrete distribution jumps. Past the first so many, the quadrature must find them or refuse.
    /// </summary>
    private static IEnumerable<double> Jumps(Distribution d, double after, double until)
    {
        double t = d.NextAtom(after);
        for (int count = 0; count < MaxJumps && t <= until; count++, t = d.NextAtom(t))
        {
            yield return t;
        }
    }
}
