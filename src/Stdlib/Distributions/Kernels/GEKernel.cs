using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Vector = System.Runtime.Intrinsics.Vector256<double>;

namespace LifeScript.Stdlib;

/// <summary>
/// The GE likelihood under right censoring and truncation, with its derivatives worked by hand. With x = λt and L = log(1 − e^−x),
/// the derivatives of L in log λ are u = x/(e^x − 1) and u·(1 − x − u).
/// </summary>
internal static class GEKernel
{
    // Within this range nothing below underflows; outside it the general kernel, which works in logarithms, takes over.
    private const double Farthest = 300;
    private const double Least = 1e-100;

    // Rows in one product: its rounding grows with their number.
    private const int BlockMask = 0xFF;

    public static bool Applies(ReadOnlySpan<double> values, SampleColumns columns) =>
        columns.IsRightCensored && values[0] > Least && values[1] * columns.Reached < Farthest && values[1] * columns.Least > Least;

    public static double Sum(ReadOnlySpan<double> values, ReadOnlySpan<double> working, SampleColumns columns, Span<double> gradient, Span<double> hessian)
    {
        (double alpha, double rate, double failures) = (values[0], values[1], columns.Exact.TotalWeight);
        double survivors = SumSurvivors(columns.Right, alpha, rate, gradient, hessian);
        (double x, double l, double u, double v) = SumFailures(columns.Exact, rate);
        gradient[0] += failures + (alpha * l);
        gradient[1] += failures - x + ((alpha - 1) * u);
        hessian[0] += alpha * l;
        hessian[2] = hessian[1] += alpha * u;
        hessian[3] += ((alpha - 1) * v) - x;
        return (failures * (working[0] + working[1])) - x + ((alpha - 1) * l) + survivors;
    }

    /// <summary>The weighted sums of x, of L and of its two derivatives.</summary>
    private static (double X, double L, double U, double V) SumFailures(TimeColumn column, double rate)
    {
        ReadOnlySpan<double> times = column.Times, weights = column.Weights;
        bool multiply = column.HasUnitWeights;
        Vector sumX = default, sumL = default, sumU = default, sumV = default, product = Vector.One, rest = default;
        for (int row = 0; row < times.Length; row += Lanes.Count)
        {
            Vector weight = Vector256.Create(weights.Slice(row, Lanes.Count)), x = rate * Vector256.Create(times.Slice(row, Lanes.Count));
            Vector power = VectorMath.Exp(-x, out Vector lessOne), cdf = -lessOne, u = x * power / cdf, weighted = weight * u;
            sumX = Vector256.MultiplyAddEstimate(weight, x, sumX);
            sumU += weighted;
            sumV = Vector256.MultiplyAddEstimate(weighted, Vector.One - x - u, sumV);
            if (!multiply)
            {
                sumL = Vector256.MultiplyAddEstimate(weight, LogComplement(power, cdf), sumL);
                continue;
            }

            // One logarithm serves many rows. The product's complement is carried too, for where it is close to 1.
            rest = Vector256.MultiplyAddEstimate(weight * power, product, rest);
            product *= Vector256.MultiplyAddEstimate(weight, cdf, Vector.One - weight);
            if (((row + Lanes.Count) & BlockMask) == 0 || row + Lanes.Count == times.Length || Vector256.LessThanAny(product, Vector256.Create(Least)))
            {
                sumL += LogComplement(rest, Vector256.ConditionalSelect(Vector256.LessThan(rest, Vector256.Create(0.25)), Vector.One - rest, product));
                (product, rest) = (Vector.One, Vector.Zero);
            }
        }

        return (Vector256.Sum(sumX), Vector256.Sum(sumL), Vector256.Sum(sumU), Vector256.Sum(sumV));
    }

    /// <summary>Σ log(1 − e^y) for y = αL, whose derivative in y is minus the odds F/R. Writes its derivatives over those given.</summary>
    private static double SumSurvivors(TimeColumn column, double alpha, double rate, Span<double> gradient, Span<double> hessian)
    {
        Vector value = default, byAlpha = default, byRate = default, byAlphaTwice = default, byBoth = default, byRateTwice = default;
        for (int row = 0; row < column.Times.Length; row += Lanes.Count)
        {
            Vector weight = Vector256.Create(column.Weights, row), x = rate * Vector256.Create(column.Times, row);
            Vector power = VectorMath.Exp(-x, out Vector lessOne), u = x * power / -lessOne, y = alpha * LogComplement(power, -lessOne), slope = alpha * u;
            Vector cdf = VectorMath.Exp(Vector256.MaxNative(y, Vector256.Create(-VectorMath.ExpRange)), out Vector minusR);
            Vector inverseR = -Vector.One / minusR, pull = -weight * cdf * inverseR, pullY = pull * y, pullSlope = pull * slope, bend = Vector.One + (y * inverseR);
            value += weight * LogComplement(cdf, -minusR);
            byAlpha += pullY;
            byRate += pullSlope;
            byAlphaTwice += pullY * bend;
            byBoth += pullSlope * bend;
            byRateTwice += pullSlope * (Vector.One - x - u + (slope * inverseR));
        }

        (gradient[0], gradient[1]) = (Vector256.Sum(byAlpha), Vector256.Sum(byRate));
        (hessian[0], hessian[1], hessian[3]) = (Vector256.Sum(byAlphaTwice), Vector256.Sum(byBoth), Vector256.Sum(byRateTwice));
        return Vector256.Sum(value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector LogComplement(Vector p, Vector complement) => VectorMath.LogOfNormal(complement) + VectorMath.LostInComplement(p, complement);
}
