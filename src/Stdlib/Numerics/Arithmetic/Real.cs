namespace LifeScript.Stdlib;

/// <summary>Compound functions over any <see cref="IReal{T}"/>, each accurate in both tails.</summary>
internal static class Real
{
    // Beyond this, e^−x is so small that two terms of a series in it are exact to a double.
    private const double Far = 20;

    // Past H = e^7 = 1097, exp(−H) has underflowed, and log F is 0.
    private const double CertainLogHazard = 7;

    // Past this cumulative hazard R nears underflow, and 1 − G^α is α(1 − G) to every digit.
    private const double DeepHazard = 600;

    // The series below are exact to a double up to these sizes, where the closed forms no longer cancel much.
    private const double ExpRemainderSeriesLimit = 0.5;
    private const double Log1pRatioSeriesLimit = 0.01;
    private const double StirlingSeriesLimit = 1.0 / 16;

    private static readonly double[] ExpRemainderSeries =
        [.. Enumerable.Range(2, 15).Select(k => 1 / MathNet.Numerics.SpecialFunctions.Factorial(k))];

    private static readonly double[] Log1pRatioSeries =
        [.. Enumerable.Range(1, 10).Select(k => (k % 2 == 1 ? 1.0 : -1.0) / k)];

    /// <summary>log(1 + e^x).</summary>
    public static T Log1pExp<T>(T x) where T : struct, IReal<T> =>
        T.IfLess(x, 0, 0, x) + T.Log1p(T.Exp(T.IfLess(x, 0, x, -x)));

    /// <summary>log(e^a + e^b).</summary>
    public static T LogSum<T>(T a, T b) where T : struct, IReal<T>
    {
        T high = T.IfLess(a, b, b, a);
        T gap = T.IfLess(a, b, a, b) - high;
        return high + T.IfLess(Special.LogUnderflow, gap, T.Log1p(T.Exp(gap)), 0);
    }

    /// <summary>log(e^a − e^b) for a ≥ b.</summary>
    public static T LogDifference<T>(T a, T b) where T : struct, IReal<T> =>
        a + T.IfLess(b - a, Special.LogUnderflow, 0, T.Log1mExp(b - a));

    /// <summary>log(1 − exp(−H)) from log H: the log cdf, even where H underflows.</summary>
    public static T LogCdfFromLogHazard<T>(T logH) where T : struct, IReal<T>
    {
        T h = T.Exp(logH);
        return T.IfLess(logH, -Far, logH - (0.5 * h), T.IfLess(CertainLogHazard, logH, 0, T.Log1mExp(-h)));
    }

    /// <summary>log(−log(1 − e^x)) for x ≤ 0: the inverse of <see cref="LogCdfFromLogHazard"/>.</summary>
    public static T LogHazardFromLogCdf<T>(T x) where T : struct, IReal<T> =>
        T.IfLess(x, -Far, x + (0.5 * T.Exp(x)), T.Log(-T.Log1mExp(x)));

    /// <summary>The cumulative hazard of G where that of F = G^α is <paramref name="h"/>.</summary>
    public static T ExponentiatedHazard<T>(T h, T alpha, T logAlpha) where T : struct, IReal<T> =>
        T.IfLess(h, DeepHazard, -T.Log1mExp(T.Log1mExp(-h) / alpha), h + logAlpha);

    /// <summary>(e^y − 1 − y)/y², which is 1/2 at 0.</summary>
    public static T ExpRemainder<T>(T y) where T : struct, IReal<T>
    {
        T square = y * y;
        return T.IfLess(
            square,
            ExpRemainderSeriesLimit * ExpRemainderSeriesLimit,
            then: T.Polynomial(y, ExpRemainderSeries),
            otherwise: (T.Exp(y) - 1 - y) / square);
    }

    /// <summary>log(1 + y)/y, which is 1 at 0.</summary>
    public static T Log1pRatio<T>(T y) where T : struct, IReal<T> => T.IfLess(
        y * y,
        Log1pRatioSeriesLimit * Log1pRatioSeriesLimit,
        then: T.Polynomial(y, Log1pRatioSeries),
        otherwise: T.Log1p(y) / y);

    /// <summary>
    /// log Γ(k) less Stirling's formula, from 1/k. Large shapes need it, as log Γ cancels against k·log k.
    /// </summary>
    public static T StirlingError<T>(T inverse) where T : struct, IReal<T>
    {
        T k = 1 / inverse;
        T series = inverse * T.Polynomial(
            inverse * inverse, [1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680, 1.0 / 1188]);
        return T.IfLess(
            inverse,
            StirlingSeriesLimit,
            then: series,
            otherwise: T.LogGamma(k) - ((k - 0.5) * T.Log(k)) + k - StandardNormal.LogRootTwoPi);
    }

    /// <summary><see cref="IReal{T}.Polynomial"/> for numbers without derivatives.</summary>
    public static T Horner<T>(T x, ReadOnlySpan<double> coefficients) where T : struct, IReal<T>
    {
        T sum = 0;
        for (int power = coefficients.Length - 1; power >= 0; power--)
        {
            sum = (sum * x) + coefficients[power];
        }

        return sum;
    }
}
