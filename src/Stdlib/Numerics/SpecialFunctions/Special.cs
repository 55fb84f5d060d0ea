using MathNet.Numerics;

namespace LifeScript.Stdlib;

/// <summary>Special functions of doubles: Math.NET's where it is accurate, and those it lacks.</summary>
internal static class Special
{
    public const double Ln2 = 0.6931471805599453;
    public const double EulerGamma = 0.5772156649015329;

    /// <summary>Below this, e^x is 0 in a double.</summary>
    public const double LogUnderflow = -745;

    /// <summary>Above this, e^x soon overflows a double.</summary>
    public const double LogOverflow = 709;

    /// <summary>A term below this share of a sum does not reach its last digit, even with a few more like it.</summary>
    public const double NegligibleTerm = 1e-18;

    /// <summary>Below this, e^x is under 5e-18, and is lost beside 1.</summary>
    public const double LogNegligible = -40;

    // Further from 0 than about log 2, e^x − 1 cancels at most one bit.
    private const double Expm1Cancels = 0.7;

    // Below this, four terms of the zeta series leave a relative error under 1e-12: about what the difference loses.
    private const double SmallHarmonic = 1e-3;

    // From here six Bernoulli terms of the asymptotic series are exact to a double.
    private const double LargeTrigamma = 15;

    /// <summary>Kahan's formula. .NET's ExpM1 is the naive one, and Math.NET's is off by 2e-7 near 0.07.</summary>
    public static double Expm1(double x)
    {
        double power = Math.Exp(x);
        if (power == 1)
        {
            return x;
        }

        return Math.Abs(x) > Expm1Cancels ? power - 1 : (power - 1) * x / Math.Log(power);
    }

    /// <summary>.NET's LogP1 is the naive formula. This is the scalar twin of <see cref="Lanes.Log1p"/>.</summary>
    public static double Log1p(double x)
    {
        double sum = 1 + x;
        return Math.Abs(x) < 1 ? Math.Log(sum) + ((x - (sum - 1)) / sum) : Math.Log(sum);
    }

    /// <summary>log(1 − e^x) for x ≤ 0 (Mächler, 2012).</summary>
    public static double Log1mExp(double x) => x > -Ln2 ? Math.Log(-Expm1(x)) : Log1p(-Math.Exp(x));

    public static double Log1pExp(double x) => Real.Log1pExp<Scalar>(x).First;

    /// <summary>log(e^a + e^b).</summary>
    public static double LogSum(double a, double b) =>
        double.IsNaN(a) || double.IsNaN(b) ? double.NaN : Real.LogSum<Scalar>(a, b).First;

    /// <summary>log(e^a − e^b); −∞ where rounding has left b at or above a.</summary>
    public static double LogDifference(double a, double b) => b >= a ? double.NegativeInfinity : a + Log1mExp(b - a);

    public static double Logit(double p) => Math.Log(p) - Log1p(-p);

    public static double Logistic(double x) => x < 0 ? Math.Exp(x) / (1 + Math.Exp(x)) : 1 / (1 + Math.Exp(-x));

    public static double LogGamma(double x) => double.IsPositiveInfinity(x) ? x : SpecialFunctions.GammaLn(x);

    public static double LogBeta(double a, double b) => LogGamma(a) + LogGamma(b) - LogGamma(a + b);

    public static double LogChoose(double n, double k) => LogGamma(n + 1) - LogGamma(k + 1) - LogGamma(n - k + 1);

    /// <summary>ψ(x). Math.NET recurses upward from a negative argument, which never ends at −1e300.</summary>
    public static double Digamma(double x)
    {
        if (x > 0)
        {
            return SpecialFunctions.DiGamma(x);
        }

        bool isPole = x == Math.Floor(x);
        return isPole || double.IsNaN(x) ? double.NaN : Digamma(1 - x) - (Math.PI / double.TanPi(x));
    }

    /// <summary>ψ(x + 1) − ψ(1). The difference cancels for small x, where the zeta series serves.</summary>
    public static double Harmonic(double x)
    {
        const double Zeta2 = 1.6449340668482264;
        const double Zeta3 = 1.2020569031595942;
        const double Zeta4 = 1.0823232337111381;
        const double Zeta5 = 1.03692775514337;
        return x < SmallHarmonic
            ? x * (Zeta2 - (x * (Zeta3 - (x * (Zeta4 - (x * Zeta5))))))
            : Digamma(x + 1) + EulerGamma;
    }

    /// <summary>ψ′(x). Math.NET has none. Recurrence up to a large argument, then the asymptotic series.</summary>
    public static double Trigamma(double x)
    {
        if (x <= 0)
        {
            bool isPole = x == Math.Floor(x);
            return isPole ? double.PositiveInfinity : Math.Pow(Math.PI / double.SinPi(x), 2) - Trigamma(1 - x);
        }

        double sum = 0;
        for (; x < LargeTrigamma; x++)
        {
            sum += 1 / (x * x);
        }

        double s = 1 / (x * x);
        double lastTerms = (1.0 / 30) - (s * ((5.0 / 66) - (s * 691 / 2730)));
        double tail = (1.0 / 6) - (s * ((1.0 / 30) - (s * ((1.0 / 42) - (s * lastTerms)))));
        return sum + ((1 + (0.5 / x) + (s * tail)) / x);
    }

    /// <summary>log P(k, x), the regularised lower incomplete gamma function.</summary>
    public static double LogGammaP(double k, double x) =>
        x <= 0 ? double.NegativeInfinity : IncompleteGamma.Lower.Evaluate<Scalar>(k, Math.Log(x)).First;

    /// <summary>log Q(k, x) = log(1 − P(k, x)).</summary>
    public static double LogGammaQ(double k, double x) =>
        x <= 0 ? 0 : IncompleteGamma.Upper.Evaluate<Scalar>(k, Math.Log(x)).First;

    /// <summary>P(χ² > statistic).</summary>
    public static double ChiSquareTail(double statistic, double df) => Math.Exp(LogGammaQ(df / 2, statistic / 2));
}
