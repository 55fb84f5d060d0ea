namespace LifeScript.Stdlib;

/// <summary>
/// Both tails of the gamma distribution in logarithms, with derivatives in the shape.
/// Math.NET has neither, and its P(0.1, 1e-16) is 0 where the truth is 0.026.
/// </summary>
/// <remarks>
/// The tail on the side of x is found directly: the lower by its power series, the upper by Legendre's continued
/// fraction. The other tail is its complement. A small shape is treated apart, since its lower tail is nearly 1.
/// </remarks>
internal static class IncompleteGamma
{
    // Near the centre of a large shape k the series needs √k terms, so Temme's expansion takes over.
    private const double LargeShape = 100;
    private const double CentralLogRatio = 0.5;

    // Left of the centre the upper tail is as small as a fifth of the shape, so below this 1 − P loses two digits.
    private const double SmallShape = 0.1;

    // Only a guard: the series ends far sooner, at a negligible term.
    private const int MaxTerms = 2000;

    // The depth of the fraction is set beforehand. It converges more slowly at a small x, as 1/x, and at a large
    // shape, as √k. The second part stops growing at LargeShape, past which x is far from the centre.
    private const int LeastDepth = 14;
    private const double DepthTimesX = 110;
    private const double DepthPerRootShape = 4;
    private const double MaxDepthForShape = 40;

    // The Taylor coefficients of log Γ(1 + k)/k: minus Euler's constant, and then (−1)^n·ζ(n)/n from n = 2.
    private static readonly double[] LogFactorialPerShape =
    [
        -0.5772156649015329, 0.8224670334241132, -0.40068563438653143, 0.27058080842778454, -0.20738555102867398,
        0.1695571769974082, -0.1440498967688461, 0.12550966952474304, -0.11133426586956469, 0.1000994575127818,
        -0.09095401714582904, 0.083353840546109, -0.0769325164113522, 0.07143294629536133, -0.06666870588242046,
        0.06250095514121304, -0.058823978658684585, 0.055555767627403614,
    ];

    // The Taylor coefficients in η of Temme's (1979) c_0 … c_5, from his recurrence in exact rationals.
    private static readonly double[][] Temme =
    [
        [
            -0.3333333333333333, 0.08333333333333333, -0.014814814814814815, 0.0011574074074074073,
            0.0003527336860670194, -0.0001787551440329218, 3.919263178522438e-05, -2.185448510679992e-06,
            -1.85406221071516e-06, 8.296711340953087e-07, -1.7665952736826078e-07, 6.707853543401498e-09,
            1.0261809784240309e-08, -4.382036018453353e-09, 9.14769958223679e-10, -2.5514193994946248e-11,
            -5.830772132550426e-11,
        ],
        [
            -0.001851851851851852, -0.003472222222222222, 0.0026455026455026454, -0.0009902263374485596,
            0.00020576131687242798, -4.018775720164609e-07, -1.8098550334489977e-05, 7.64916091608111e-06,
            -1.6120900894563446e-06, 4.647127802807434e-09, 1.378633446915721e-07, -5.752545603517705e-08,
            1.1951628599778148e-08, -1.7543241719747647e-11, -1.0091543710600413e-09,
        ],
        [
            0.004133597883597883, -0.0026813271604938273, 0.0007716049382716049, 2.0093878600823047e-06,
            -0.0001073665322636516, 5.2923448829120125e-05, -1.2760635188618728e-05, 3.423578734096138e-08,
            1.3721957309062934e-06, -6.298992138380055e-07, 1.4280614206064242e-07, -2.0477098421990866e-10,
            -1.409252991086752e-08,
        ],
        [
            0.0006494341563786008, 0.00022947209362139917, -0.0004691894943952557, 0.00026772063206283885,
            -7.561801671883977e-05, -2.396505113867297e-07, 1.1082654115347302e-05, -5.6749528269915965e-06,
            1.4230900732435883e-06, -2.7861080291528143e-11, -1.6958404091930278e-07,
        ],
        [
            -0.0008618882909167117, 0.0007840392217200666, -0.0002990724803031902, -1.4638452578843418e-06,
            6.641498215465122e-05, -3.968365047179435e-05, 1.1375726970678419e-05, 2.507497226237533e-10,
        ],
        [
            -0.00033679855336635813, -6.972813758365857e-05, 0.0002772753244959392, -0.00019932570516188847,
            6.797780477937208e-05,
        ],
    ];

    private static T LogTail<T>(T k, T logX, bool upper) where T : struct, IReal<T>
    {
        if (logX.First > Special.LogOverflow)
        {
            return upper ? double.NegativeInfinity : 0;
        }

        T logK = T.Log(k);
        T logRatio = logX - logK;
        if (k.First > LargeShape && Math.Abs(logRatio.First) < CentralLogRatio)
        {
            T q = T.Exp(-0.5 * logK);
            return upper ? CentralUpperTail(q, logRatio / q) : CentralUpperTail(-q, -logRatio / q);
        }

        T x = T.Exp(logX);
        bool isLeft = x.First < k.First + 1;
        if (isLeft && k.First < SmallShape)
        {
            T deficit = DeficitPerShape(k, x, logX);
            return upper ? Real.LogCdfFromLogHazard(logK + T.Log(deficit)) : -k * deficit;
        }

        T logPrefix = (k * logX) - x - T.LogGamma(k);
        T logNearTail = logPrefix + (isLeft ? T.Log(Series(k, x)) - logK : -T.Log(Fraction(k, x)));
        bool wantsNearTail = isLeft != upper;
        if (wantsNearTail)
        {
            return logNearTail;
        }

        return logNearTail.First < Special.LogUnderflow ? 0 : T.Log1mExp(logNearTail);
    }

    /// <summary>log R of Prentice's generalized gamma at the standard point w; smooth through q = 0.</summary>
    private static T CentralUpperTail<T>(T q, T w) where T : struct, IReal<T>
    {
        T z = w * T.Exp(0.5 * T.Log(2 * Real.ExpRemainder(q * w)));
        T eta = q * z;
        T sum = 0;
        for (int order = Temme.Length - 1; order >= 0; order--)
        {
            sum = (sum * q * q) + T.Polynomial(eta, Temme[order]);
        }

        T normalTail = T.LogNormalCdf(-z);
        return normalTail + T.Log1p(q * sum * T.Exp((-0.5 * z * z) - StandardNormal.LogRootTwoPi - normalTail));
    }

    /// <summary>
    /// −log P/k, from P = x^k·(1 + k·Σ (−x)^n/(n!·(k + n)))/Γ(1 + k). It tends to the exponential integral as k falls,
    /// so that nothing cancels.
    /// </summary>
    private static T DeficitPerShape<T>(T k, T x, T logX) where T : struct, IReal<T>
    {
        T power = 1;
        T sum = 0;
        for (int n = 1; n < MaxTerms && Math.Abs(power.First) > Special.NegligibleTerm * x.First; n++)
        {
            power = -power * x / n;
            sum += power / (k + n);
        }

        return T.Polynomial(k, LogFactorialPerShape) - logX - (sum * Real.Log1pRatio(k * sum));
    }

    private static T Series<T>(T k, T x) where T : struct, IReal<T>
    {
        T term = 1;
        T sum = 1;
        for (int n = 1; n < MaxTerms && term.First > Special.NegligibleTerm * sum.First; n++)
        {
            term = term * x / (k + n);
            sum += term;
        }

        return sum;
    }

    /// <summary>
    /// Legendre's fraction, from the bottom up: at a whole shape its value ends early but its derivatives do not.
    /// </summary>
    private static T Fraction<T>(T k, T x) where T : struct, IReal<T>
    {
        int depthForX = (int)(DepthTimesX / x.First);
        int depthForShape = (int)Math.Min(MaxDepthForShape, DepthPerRootShape * Math.Sqrt(k.First));
        int depth = LeastDepth + depthForX + depthForShape;
        T gap = x - k;
        T tail = 0;
        for (int n = depth; n > 0; n--)
        {
            tail = n * (k - n) / (gap + ((2 * n) + 1) + tail);
        }

        return gap + 1 + tail;
    }

    /// <summary>log P(k, x) from k and log x.</summary>
    public readonly struct Lower : IBivariate
    {
        public static T Evaluate<T>(T a, T b) where T : struct, IReal<T> => LogTail(a, b, upper: false);
    }

    /// <summary>log Q(k, x) from k and log x.</summary>
    public readonly struct Upper : IBivariate
    {
        public static T Evaluate<T>(T a, T b) where T : struct, IReal<T> => LogTail(a, b, upper: true);
    }

    /// <summary>log R of the generalized gamma from a = q and b = w. Its log F is this at (−q, −w).</summary>
    public readonly struct PrenticeUpper : IBivariate
    {
        public static T Evaluate<T>(T a, T b) where T : struct, IReal<T>
        {
            if (a.First * a.First * LargeShape < 1 && Math.Abs(a.First * b.First) < CentralLogRatio)
            {
                return CentralUpperTail(a, b);
            }

            T k = 1 / (a * a);
            return LogTail(k, T.Log(k) + (a * b), upper: a.First > 0);
        }
    }
}
