using MathNet.Numerics;

namespace LifeScript.Stdlib;

/// <summary>The standard normal in logarithms. Math.NET's cdf is 0 from z = −9, and it has no log tail.</summary>
internal static class StandardNormal
{
    public const double LogRootTwoPi = 0.9189385332046728;

    /// <summary>Left of here Laplace's continued fraction converges in <see cref="FractionTerms"/> terms.</summary>
    public const double FarLeft = -6;

    private const int FractionTerms = 24;
    private const double RootHalf = 0.7071067811865476;

    // Below this log probability p itself is near underflow, and the quantile starts from −√(−2 log p).
    private const double LeastLogP = -700;

    // That start is within 1%, and each Newton step doubles the digits.
    private const int NewtonSteps = 5;

    public static double LogPdf(double z) => (-0.5 * z * z) - LogRootTwoPi;

    public static double Cdf(double z) => Math.Exp(LogCdf(z));

    public static double LogCdf(double z) => z switch
    {
        double.NegativeInfinity or double.NaN => z,
        < FarLeft => LogPdf(z) - Math.Log(FarLeftHazardExcess(z) - z),
        < 0 => Math.Log(0.5 * SpecialFunctions.Erfc(-z * RootHalf)),
        < -FarLeft => Special.Log1p(-0.5 * SpecialFunctions.Erfc(z * RootHalf)),
        _ => -Math.Exp(LogCdf(-z)) * (1 + (0.5 * Math.Exp(LogPdf(z)) / z)),
    };

    /// <summary>φ(z)/Φ(z) + z left of <see cref="FarLeft"/>, where the sum cancels; 0 elsewhere.</summary>
    public static double FarLeftHazardExcess(double z)
    {
        double fraction = 0;
        for (int k = z < FarLeft ? FractionTerms : 0; k > 0; k--)
        {
            fraction = k / (fraction - z);
        }

        return fraction;
    }

    public static double Quantile(double p) => p <= 0.5 ? QuantileOfLog(Math.Log(p)) : -QuantileOfLog(Math.Log(1 - p));

    /// <summary>The z whose log cdf is <paramref name="logP"/>.</summary>
    public static double QuantileOfLog(double logP)
    {
        if (logP > -Special.Ln2)
        {
            return -QuantileOfLog(Math.Min(Special.Log1mExp(logP), -Special.Ln2));
        }

        double z = logP > LeastLogP
            ? -SpecialFunctions.ErfcInv(2 * Math.Exp(logP)) / RootHalf
            : -Math.Sqrt(-2 * logP);
        for (int step = 0; step < NewtonSteps && z < FarLeft && double.IsFinite(z); step++)
        {
            z -= (LogCdf(z) - logP) / (FarLeftHazardExcess(z) - z);
        }

        return z;
    }
}
