namespace LifeScript.Stdlib;

/// <summary>Quantiles of a distribution that has no formula for them.</summary>
internal static class Inversion
{
    // A cdf within this of p has reached it: 0.1 + 0.2 must count as 0.3.
    private const double StepRounding = 1e-12;

    // An error this small in the logarithm of a distance is below the distance's last digit.
    private const double LogTolerance = 1e-16;

    // The root lies at an atom but for rounding, so the walk over atoms starts this far before it.
    // The first is relative to the times' size, and the second serves at 0.
    private const double RelativeSetback = 1e-9;
    private const double LeastSetback = 1e-300;

    // Only a guard: the setback holds this many atoms only where they are 1e-12 of the time apart.
    private const int MaxAtomSteps = 1000;

    public static double TimeAt(Distribution d, double logReliability)
    {
        (double lower, double upper) = d.Support;
        if (double.IsNegativeInfinity(logReliability))
        {
            return upper;
        }

        // Match log F before the median, and the log cumulative hazard after it: each is precise on its side.
        bool isEarly = logReliability > -Special.Ln2;
        double target = isEarly ? Special.Log1mExp(logReliability) : Math.Log(-logReliability);
        double slack = d.IsDiscrete ? StepRounding : 0;
        double Excess(double t)
        {
            double reached = isEarly ? d.LogCdf(t) : Math.Log(Math.Max(0, -d.LogReliability(t)));
            return reached - target + slack;
        }

        // The root is sought in the logarithm of the distance from a finite start, which suits any time unit.
        double RootAboveLower() => lower + Math.Exp(Roots.OfIncreasing(
            x => Excess(lower + Math.Exp(x)), start: 0, step: 2, Special.LogOverflow, LogTolerance));

        bool hasStart = double.IsFinite(lower);
        if (hasStart && Excess(lower) >= 0)
        {
            return lower;
        }

        double time = hasStart ? RootAboveLower() : Roots.OfIncreasing(Excess, start: 0, step: 1);
        if (!d.IsDiscrete || !double.IsFinite(time))
        {
            return Math.Min(time, upper);
        }

        double size = Math.Abs(time) + (hasStart ? Math.Abs(lower) : 0);
        return FirstAtomReaching(d, time - (RelativeSetback * size) - LeastSetback, Excess);
    }

    private static double FirstAtomReaching(Distribution d, double after, Func<double, double> excess)
    {
        double atom = d.NextAtom(after);
        for (int step = 0; step < MaxAtomSteps && double.IsFinite(atom) && excess(atom) < 0; step++)
        {
            atom = d.NextAtom(atom);
        }

        return atom;
    }
}
