namespace LifeScript.Stdlib;

/// <summary>A beta distribution, which sits at 0 if its first shape is 0, and at 1 if its second is.</summary>
internal readonly record struct BetaLaw(double A, double B)
{
    // The search is in the log odds, which it finds to the last digits.
    private const double Reach = 700;
    private const double Tolerance = 1e-15;

    /// <summary>The logarithm of the value that leaves <paramref name="tail"/> above or below it.</summary>
    public double LogQuantile(double tail, bool upper)
    {
        if (A <= 0 || B <= 0)
        {
            return A <= 0 ? double.NegativeInfinity : 0;
        }

        double logOdds = upper ? -LogOddsAbove(tail, B, A) : LogOddsAbove(tail, A, B);
        return -Special.Log1pExp(-logOdds);
    }

    private static double LogOddsAbove(double tail, double a, double b)
    {
        double Excess(double logOdds) =>
            IncompleteBeta.LogTail(a, b, -Special.Log1pExp(-logOdds), -Special.Log1pExp(logOdds)) - Math.Log(tail);

        double twoDeviations = 2 * Math.Sqrt((1 / a) + (1 / b));
        return Roots.OfIncreasing(Excess, start: Math.Log(a / b), step: twoDeviations, Reach, Tolerance);
    }
}
