namespace LifeScript.Stdlib;

/// <summary>
/// The regularised incomplete beta function in logarithms, with derivatives. Math.NET's underflows in the tails.
/// </summary>
internal static class IncompleteBeta
{
    // The continued fraction converges in about √(a + b) terms. It is summed from the bottom up, so its depth is set
    // beforehand, with a margin. The limit bounds the work for shapes past 1e9.
    private const int LeastDepth = 30;
    private const double DepthPerRoot = 3;
    private const double MaxExtraDepth = 1e5;

    /// <summary>log I_x(a, b), from x, log x, log(1 − x) and log B(a, b).</summary>
    public static T LogTail<T>(T a, T b, T x, T logX, T logRest, T logBeta) where T : struct, IReal<T>
    {
        // The fraction converges left of the mean; the other side is its mirror image.
        T split = (a + 1) / (a + b + 2);
        T first = T.IfLess(x, split, a, b);
        T second = T.IfLess(x, split, b, a);
        T y = T.IfLess(x, split, x, T.Exp(logRest));

        T tail = 0;
        int depth = LeastDepth + (int)Math.Min(MaxExtraDepth, DepthPerRoot * Math.Sqrt(a.First + b.First));
        for (int m = depth; m >= 0; m--)
        {
            T even = (m + 1) * (second - (m + 1)) * y / ((first + ((2 * m) + 1)) * (first + ((2 * m) + 2)));
            T odd = -(first + m) * (first + second + m) * y / ((first + (2 * m)) * (first + ((2 * m) + 1)));
            tail = odd / (1 + (even / (1 + tail)));
        }

        T logNearTail = (a * logX) + (b * logRest) - logBeta - T.Log(first) - T.Log1p(tail);
        return T.IfLess(x, split, logNearTail, T.Log1mExp(logNearTail));
    }

    /// <summary>log I_x(a, b) from log x and log(1 − x), so that neither is rounded to 1.</summary>
    public static double LogTail(double a, double b, double logX, double logRest)
    {
        if (double.IsNegativeInfinity(logX))
        {
            return double.NegativeInfinity;
        }

        if (double.IsNegativeInfinity(logRest))
        {
            return 0;
        }

        return LogTail<Scalar>(a, b, Math.Exp(logX), logX, logRest, Special.LogBeta(a, b)).First;
    }
}
