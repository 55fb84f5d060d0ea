namespace LifeScript.Stdlib;

/// <summary>The regularised incomplete beta function in logarithms, with derivatives. Math.NET's underflows in the tails.</summary>
internal static class IncompleteBeta
{
    /// <summary>log I_x(a, b), from x, log x, log(1 − x) and log B(a, b).</summary>
    public static T LogTail<T>(T a, T b, T x, T logX, T logRest, T logBeta) where T : struct, IReal<T>
    {
        // The fraction converges left of the mean, in about √(a + b) terms; the other side is its mirror image.
        T split = (a + 1) / (a + b + 2);
        T first = T.IfLess(x, split, a, b), second = T.IfLess(x, split, b, a), y = T.IfLess(x, split, x, T.Exp(logRest)), tail = 0;
        for (int m = 30 + (int)Math.Min(1e5, 3 * Math.Sqrt(a.First + b.First)); m >= 0; m--)
        {
            T even = (m + 1) * (second - (m + 1)) * y / ((first + ((2 * m) + 1)) * (first + ((2 * m) + 2)));
            T odd = -(first + m) * (first + second + m) * y / ((first + (2 * m)) * (first + ((2 * m) + 1)));
            tail = odd / (1 + (even / (1 + tail)));
        }

        T near = (a * logX) + (b * logRest) - logBeta - T.Log(first) - T.Log1p(tail);
        return T.IfLess(x, split, near, T.Log1mExp(near));
    }

    /// <summary>log I_x(a, b) from log x and log(1 − x), so that neither is rounded to 1.</summary>
    public static double LogTail(double a, double b, double logX, double logRest) =>
        double.IsNegativeInfinity(logX) ? logX
        : double.IsNegativeInfinity(logRest) ? 0
        : LogTail<Scalar>(a, b, Math.Exp(logX), logX, logRest, Special.LogBeta(a, b)).First;
}
