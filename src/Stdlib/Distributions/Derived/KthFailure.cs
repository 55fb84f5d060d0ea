namespace LifeScript.Stdlib;

/// <summary>
/// The k-th failure among n independent, identical units: binomial tails in logarithms.
/// The incomplete beta function would give the tails, but not their ratio to the last term, which is the hazard.
/// </summary>
internal readonly struct KthFailure(int k, int n)
{
    // From here four terms of Stirling's series leave an error under 5e-17.
    private const double LargeFactorial = 30;

    private readonly double logWays = LogChoose(n, k - 1);

    public static void Check(int k, int n)
    {
        if (k < 1 || k > n)
        {
            throw new StatisticsException(
                $"Among {Counted(n, "component")} there is no failure number {Show(k)}: "
                + $"k must be from 1 to {Show(n)}.");
        }
    }

    /// <summary>log P(exactly <paramref name="failed"/> of n units have failed).</summary>
    public static double LogExactly(int failed, int n, LifePoint unit) =>
        LogChoose(n, failed) + LogPattern(failed, n, unit);

    /// <summary>
    /// Stirling's series arranged so that nothing cancels; a difference of log gammas loses six digits at n = 1e9.
    /// </summary>
    public static double LogChoose(int n, int j)
    {
        double few = Math.Min(j, n - j);
        if (few == 0)
        {
            return 0;
        }

        if (few == 1)
        {
            return Math.Log(n);
        }

        double many = n - few;
        double stirling = (few * Math.Log(n / few))
            + (many * Special.Log1p(few / many))
            + (0.5 * Math.Log(n / (Math.Tau * few * many)));
        return stirling + StirlingError(n) - StirlingError(few) - StirlingError(many);
    }

    public LifePoint At(LifePoint unit)
    {
        if (unit.HasFailed)
        {
            return LifePoint.Failed;
        }

        // The failure comes from the state in which k − 1 are gone, and each of the others is at risk.
        double atRisk = n - k + 1.0;
        double logRate = Math.Log(atRisk) + unit.LogHazard;
        double logLastState = logWays + LogPattern(k - 1, n, unit);

        // Sum the tail that lies away from the binomial's mode, where the terms fall.
        double logOdds = unit.LogCdf - unit.LogReliability;
        bool isLate = logOdds >= Math.Log(k / atRisk);
        if (isLate)
        {
            double logSum = LogTailOverFirstTerm(k - 1, atRisk + 1, Math.Exp(-logOdds));
            double logLowerTail = logLastState + logSum;
            return new(Special.Log1mExp(logLowerTail), logLowerTail, logRate - logSum);
        }

        double logExactlyK = logLastState + Math.Log(atRisk / k) + logOdds;
        double logCdf = logExactlyK + LogTailOverFirstTerm(n - k, k + 1.0, Math.Exp(logOdds));
        double logR = Special.Log1mExp(logCdf);
        return new(logCdf, logR, logRate + logLastState - logR);
    }

    /// <summary>log x! less Stirling's formula.</summary>
    private static double StirlingError(double x)
    {
        if (x < LargeFactorial)
        {
            return Special.LogGamma(x + 1) - ((x * Math.Log(x)) - x + (0.5 * Math.Log(Math.Tau * x)));
        }

        double lastTerms = (1.0 / 1260) - (1 / (1680 * x * x));
        return ((1.0 / 12) - (((1.0 / 360) - (lastTerms / (x * x))) / (x * x))) / x;
    }

    /// <summary>log P(a given set of units has failed, and the rest work).</summary>
    private static double LogPattern(int failed, int n, LifePoint unit) =>
        (failed == 0 ? 0 : failed * unit.LogCdf) + (failed == n ? 0 : (n - failed) * unit.LogReliability);

    /// <summary>log(1 + a·x/b + a(a − 1)·x²/(b(b + 1)) + …): a binomial tail over its first term.</summary>
    private static double LogTailOverFirstTerm(double a, double b, double x)
    {
        double sum = 0;
        for (double term = 1; a > 0 && term > Special.NegligibleTerm * sum; a--, b++)
        {
            term *= a * x / b;
            sum += term;
        }

        return Special.Log1p(sum);
    }
}
