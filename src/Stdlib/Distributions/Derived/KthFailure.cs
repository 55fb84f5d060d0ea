namespace LifeScript.Stdlib;

/// <summary>
/// The k-th failure among n independent, identical units: binomial tails in logarithms.
/// The incomplete beta function would give the tails, but not their ratio to the last term, which is the hazard.
/// </summary>
internal readonly struct KthFailure(int k, int n)
{
    private readonly double logWays = LogChoose(n, k - 1);

    public static void Check(int k, int n)
    {
        if (k < 1 || k > n)
        {
            throw new StatisticsException($"Among {Counted(n, "component")} there is no failure number {Show(k)}: k must be from 1 to {Show(n)}.");
        }
    }

    /// <summary>log P(exactly <paramref name="failed"/> of n units have failed).</summary>
    public static double LogExactly(int failed, int n, LifePoint unit) => LogChoose(n, failed) + LogPattern(failed, n, unit);

    /// <summary>Stirling's series arranged so that nothing cancels; a difference of log gammas loses six digits at n = 1e9.</summary>
    public static double LogChoose(int n, int j)
    {
        static double Remainder(double x) => x < 30
            ? Special.LogGamma(x + 1) - ((x * Math.Log(x)) - x + (0.5 * Math.Log(Math.Tau * x)))
            : ((1.0 / 12) - (((1.0 / 360) - (((1.0 / 1260) - (1 / (1680 * x * x))) / (x * x))) / (x * x))) / x;
        double few = Math.Min(j, n - j), many = n - few;
        return few == 0 ? 0 : few == 1 ? Math.Log(n)
            : (few * Math.Log(n / few)) + (many * Special.Log1p(few / many)) + (0.5 * Math.Log(n / (Math.Tau * few * many))) + Remainder(n) - Remainder(few) - Remainder(many);
    }

    public LifePoint At(LifePoint unit)
    {
        if (unit.HasFailed)
        {
            return LifePoint.Failed;
        }

        // The failure comes from the state in which k − 1 are gone, and each of the others is at risk.
        double atRisk = n - k + 1.0, logRate = Math.Log(atRisk) + unit.LogHazard;
        double logBrink = logWays + LogPattern(k - 1, n, unit), logOdds = unit.LogCdf - unit.LogReliability;
        if (logOdds >= Math.Log(k / atRisk))
        {
            double logSum = LogFallingSum(k - 1, atRisk + 1, Math.Exp(-logOdds));
            return new(Special.Log1mExp(logBrink + logSum), logBrink + logSum, logRate - logSum);
        }

        double logCdf = logBrink + Math.Log(atRisk / k) + logOdds + LogFallingSum(n - k, k + 1.0, Math.Exp(logOdds)), logR = Special.Log1mExp(logCdf);
        return new(logCdf, logR, logRate + logBrink - logR);
    }

    private static double LogPattern(int failed, int n, LifePoint unit) =>
        (failed == 0 ? 0 : failed * unit.LogCdf) + (failed == n ? 0 : (n - failed) * unit.LogReliability);

    /// <summary>log(1 + a·x/b + a(a − 1)·x²/(b(b + 1)) + …): a binomial tail over its first term, summed away from the mode.</summary>
    private static double LogFallingSum(double a, double b, double x)
    {
        double sum = 0;
        for (double term = 1; a > 0 && term > 1e-18 * sum; a--, b++)
        {
            term *= a * x / b;
            sum += term;
        }

        return Special.Log1p(sum);
    }
}
