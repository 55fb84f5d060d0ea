namespace LifeScript.Stdlib;

/// <summary>Quantiles of a distribution that has no formula for them.</summary>
internal static class Inversion
{
    // A cdf within this of p has reached it: 0.1 + 0.2 must count as 0.3.
    private const double StepRounding = 1e-12;

    public static double TimeAt(Distribution d, double logReliability)
    {
        (double lower, double upper) = d.Support;
        if (double.IsNegativeInfinity(logReliability))
        {
            return upper;
        }

        bool early = logReliability > -Special.Ln2;
        double target = early ? Special.Log1mExp(logReliability) : Math.Log(-logReliability);
        double slack = d.IsDiscrete ? StepRounding : 0;
        double Excess(double t) => (early ? d.LogCdf(t) : Math.Log(Math.Max(0, -d.LogReliability(t)))) - target + slack;

        if (double.IsFinite(lower) && Excess(lower) >= 0)
        {
            return lower;
        }

        double time = double.IsFinite(lower)
            ? lower + Math.Exp(Roots.OfIncreasing(x => Excess(lower + Math.Exp(x)), 0, 2, reach: 709, absoluteTolerance: 1e-16))
            : Roots.OfIncreasing(Excess, 0, 1);
        return d.IsDiscrete && double.IsFinite(time)
            ? FirstAtomReaching(d, time - (1e-9 * (Math.Abs(time) + (double.IsFinite(lower) ? Math.Abs(lower) : 0))) - 1e-300, Excess)
            : Math.Min(time, upper);
    }

    private static double FirstAtomReaching(Distribution d, double after, Func<double, double> excess)
    {
        double atom = d.NextAtom(after);
        for (int step = 0; step < 1000 && double.IsFinite(atom) && excess(atom) < 0; step++)
        {
            atom = d.NextAtom(atom);
        }

        return atom;
    }
}
