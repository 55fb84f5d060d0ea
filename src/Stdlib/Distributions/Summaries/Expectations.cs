namespace LifeScript.Stdlib;

/// <summary>
/// Moments of a distribution that has no formula for them. They are areas under R and F, which are bounded where
/// a density may be infinite, and which count any jumps.
/// </summary>
internal static class Expectations
{
    private const int MaxAtoms = 20_000_000, MaxJumps = 50_000;

    // Past this cumulative hazard the remaining life is lost in the age's rounding, and 1/hazard is right to 1/H.
    private const double DeepTail = 1e7;

    // Cumulative hazards at which a range is split, so that no panel can step over the bulk.
    private static readonly double[] Ladder = [1e-10, 1e-5, 0.02, 0.7, 4, 24];

    public static double Mean(Distribution d)
    {
        d = ObservedRange.CutOff(d);
        if (d.IsDiscrete)
        {
            return OverAtoms(d, double.NegativeInfinity, t => t);
        }

        double origin = double.IsFinite(d.Support.Lower) ? d.Support.Lower : d.Median;
        return double.IsInfinity(origin) ? origin : origin + Above(d, origin, _ => 0) - Below(d, origin, _ => 0);
    }

    public static double Variance(Distribution d)
    {
        d = ObservedRange.CutOff(d);
        double mean = d.Mean;
        return !double.IsFinite(mean) ? double.PositiveInfinity
            : d.IsDiscrete ? OverAtoms(d, double.NegativeInfinity, t => (t - mean) * (t - mean))
            : 2 * (Above(d, mean, Math.Log) + Below(d, mean, Math.Log));
    }

    public static double MeanResidualLife(Distribution d, double age)
    {
        d = ObservedRange.CutOff(d);
        double logR = d.LogReliability(age);
        return age >= d.Support.Upper || double.IsNaN(logR) ? double.NaN
            : age < d.Support.Lower ? d.Mean - age
            : d.IsDiscrete ? OverAtoms(d, age, t => t - age)
            : logR < -DeepTail ? 1 / d.Hazard(age)
            : IsAtVeryEnd(d, age) ? 1 / ((1 / (d.Support.Upper - age)) + d.Hazard(age))
            : Above(d, age, _ => -logR);
    }

    public static double Moment(Distribution d, double k)
    {
        d = ObservedRange.CutOff(d);
        if (d.Support.Lower < 0 && !(k >= 0 && k == Math.Floor(k)))
        {
            throw new StatisticsException($"This distribution takes negative values, so the order of a moment must be a whole number, not {Show(k)}.");
        }

        double LogWeight(double y) => Math.Log(Math.Abs(k)) + ((k - 1) * Math.Log(y));
        return k == 0 ? 1
            : d.IsDiscrete ? OverAtoms(d, double.NegativeInfinity, t => Math.Pow(t, k))
            : k < 0 ? Area(d, 0, 1, double.PositiveInfinity, y => LogWeight(y) + d.LogCdf(y))
            : Above(d, 0, LogWeight) + (d.Support.Lower < 0 ? Math.Pow(-1, k) * Below(d, 0, LogWeight) : 0);
    }

    public static double Mgf(Distribution d, double s)
    {
        d = ObservedRange.CutOff(d);
        if (s == 0 || d.IsDiscrete)
        {
            return s == 0 ? 1 : OverAtoms(d, double.NegativeInfinity, t => Math.Exp(s * t));
        }

        // |s|∫e^(st)R for s > 0 and |s|∫e^(st)F for s < 0: positive terms either way.
        double origin = double.IsFinite(d.Support.Lower) ? d.Support.Lower : d.Median;
        double LogTerm(double t) => Math.Log(Math.Abs(s)) + (s * t) + (s > 0 ? d.LogReliability(t) : d.LogCdf(t));
        return Area(d, origin, 1, double.PositiveInfinity, y => LogTerm(origin + y)) + Area(d, origin, -1, double.PositiveInfinity, y => LogTerm(origin - y));
    }

    /// <summary>True so near a finite end that rounding in the times would swamp an integral. There R is a power of the distance left.</summary>
    private static bool IsAtVeryEnd(Distribution d, double age) =>
        d is FamilyMember && double.IsFinite(d.Support.Upper - d.Support.Lower) && d.Support.Upper - age < 1e-6 * (d.Support.Upper - d.Support.Lower);

    /// <summary>∫ w(y)·R(origin + y) dy over y > 0, given log w.</summary>
    public static double Above(Distribution d, double origin, Func<double, double> logWeight) =>
        Area(d, origin, 1, d.Support.Upper - origin, y => logWeight(y) + d.LogReliability(origin + y));

    /// <summary>∫ w(y)·F(origin − y) dy over y > 0, given log w.</summary>
    public static double Below(Distribution d, double origin, Func<double, double> logWeight) =>
        Area(d, origin, -1, origin - d.Support.Lower, y => logWeight(y) + d.LogCdf(origin - y));

    /// <summary>
    /// ∫ g(y) dy from 0 to <paramref name="length"/>, given log g, where y is the distance from an origin in one direction (±1)
    /// and g changes where the distribution does. Infinite if it diverges.
    /// </summary>
    public static double Area(Distribution d, double origin, int direction, double length, Func<double, double> logIntegrand)
    {
        if (!(length > 0))
        {
            return 0;
        }

        double LogTerm(double x) => logIntegrand(Math.Exp(x)) + x;
        double[] knots = [.. Landmarks(d, origin, direction).Select(t => (t - origin) * direction).Append(length)
            .Where(y => y > 0 && y <= length && double.IsFinite(y)).Select(y => Math.Log(y)).DefaultIfEmpty(Math.Log(Math.Abs(origin) + 1))];

        // In a small time unit, time over scale overflows before time does, and the tail would seem to end there.
        double end = Math.Log(length), most = 700 + Math.Clamp(knots.Min(), -100, 0);
        if (double.IsInfinity(length) && LogTerm(most - 10) is > double.NegativeInfinity and var far && far > LogTerm(most - 100) - 1e-6)
        {
            return double.PositiveInfinity;
        }

        return Math.Exp(LogQuadrature.Over(x => x > end ? double.NegativeInfinity : LogTerm(x), knots, most: double.IsInfinity(length) ? most : 700));
    }

    /// <summary>E(g(T) given T > after) of a discrete distribution.</summary>
    public static double OverAtoms(Distribution d, double after, Func<double, double> g)
    {
        double logGiven = double.IsFinite(after) ? d.LogReliability(after) : 0, sum = 0, t = d.NextAtom(after);
        for (int count = 0; count < MaxAtoms; count++, t = d.NextAtom(t))
        {
            // Whole numbers so far, and mass still left beyond the last that would be reached: no need to try.
            if (count == MaxJumps && double.IsInfinity(d.Support.Upper) && d.NextAtom(t) == t + 1 && d.LogReliability(t + MaxAtoms) - logGiven > -40 && d.LogReliability(double.MaxValue) - logGiven < -40)
            {
                break;
            }

            Computation.CheckCancelled();
            if (double.IsInfinity(t))
            {
                double neverFail = Math.Exp(d.LogReliability(double.MaxValue) - logGiven);
                return neverFail > 0 ? sum + (neverFail * g(t)) : sum;
            }

            double mass = Math.Exp(d.LogPdf(t) - logGiven), term = mass == 0 ? 0 : mass * g(t);
            sum += term;
            if (!double.IsFinite(sum) || (double.IsInfinity(d.Support.Upper) && Math.Abs(term) <= 1e-18 * Math.Abs(sum) && d.LogReliability(t) - logGiven < -40))
            {
                return sum;
            }
        }

        throw new StatisticsException($"This sum does not settle within {Show(MaxAtoms)} points. Use a continuous family for lives this long.");
    }

    private static IEnumerable<double> Landmarks(Distribution d, double origin, int direction)
    {
        double logR = d.LogReliability(origin), logF = d.LogCdf(origin);
        IEnumerable<double> levels = direction > 0 ? Ladder.Select(h => logR - h) : Ladder.Select(h => Special.Log1mExp(logF - h));
        double[] quantiles = [.. levels.Where(level => level < 0 && double.IsFinite(level)).Select(d.TimeAt)];
        double lastJump = direction > 0 ? origin + (2 * (quantiles.Where(double.IsFinite).DefaultIfEmpty(origin).Max() - origin)) : origin;
        return quantiles.Concat(d.Breakpoints).Concat(Jumps(d, direction > 0 ? origin : double.NegativeInfinity, lastJump)).Append(d.Support.Lower).Append(d.Support.Upper);
    }

    /// <summary>Where a partly discrete distribution jumps. Past the first so many, the quadrature must find them or refuse.</summary>
    private static IEnumerable<double> Jumps(Distribution d, double after, double until)
    {
        double t = d.NextAtom(after);
        for (int count = 0; count < MaxJumps && t <= until; count++, t = d.NextAtom(t))
        {
            yield return t;
        }
    }
}
