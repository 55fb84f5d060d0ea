using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector256;
using Vector = System.Runtime.Intrinsics.Vector256<double>;

namespace LifeScript.Stdlib;

/// <summary>
/// The GE likelihood under right censoring and truncation, with its derivatives in log α and log λ written out.
/// With x = λt and L = log(1 − e^−x), the derivatives of L in log λ are u = x/(e^x − 1) and v = u·(1 − x − u).
/// </summary>
internal static class GEKernel
{
    // With x between these, and α above the least, nothing below underflows. Elsewhere the general kernel, which works
    // in logarithms, takes over.
    private const double Least = 1e-100;
    private const double Greatest = 300;

    // A product holds at most 256 rows, since its rounding grows with their number.
    private const int BlockMask = 0xFF;

    public static bool Applies(ReadOnlySpan<double> values, SampleColumns columns)
    {
        double alpha = values[0];
        double rate = values[1];
        return columns.IsRightCensored
            && alpha > Least
            && rate * columns.Reached < Greatest
            && rate * columns.Least > Least;
    }

    public static double Sum(
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> working,
        SampleColumns columns,
        Span<double> gradient,
        Span<double> hessian)
    {
        double alpha = values[0];
        double rate = values[1];
        double failures = columns.Exact.TotalWeight;
        double survivors = SumSurvivors(columns.Right, alpha, rate, gradient, hessian);

        // A failure adds log α + log λ − x + (α − 1)·L.
        (double x, double l, double u, double v) = SumFailures(columns.Exact, rate);
        gradient[0] += failures + (alpha * l);
        gradient[1] += failures - x + ((alpha - 1) * u);
        hessian[0] += alpha * l;
        hessian[1] += alpha * u;
        hessian[2] = hessian[1];
        hessian[3] += ((alpha - 1) * v) - x;
        return (failures * (working[0] + working[1])) - x + ((alpha - 1) * l) + survivors;
    }

    private static FailureSums SumFailures(TimeColumn column, double rate)
    {
        ReadOnlySpan<double> times = column.Times;
        ReadOnlySpan<double> weights = column.Weights;
        bool hasUnitWeights = column.HasUnitWeights;
        Vector sumX = default, sumL = default, sumU = default, sumV = default;

        // Over single units ΣL is the logarithm of a product, so one logarithm serves many rows.
        // The product's complement is carried too, for where it is close to 1.
        Vector product = Vector.One;
        Vector complement = Vector.Zero;
        for (int row = 0; row < times.Length; row += Lanes.Count)
        {
            Vector weight = Create(weights.Slice(row, Lanes.Count));
            Vector x = rate * Create(times.Slice(row, Lanes.Count));
            Vector power = VectorMath.Exp(-x, out Vector lessOne);
            Vector cdf = -lessOne;
            Vector u = x * power / cdf;
            Vector weightedU = weight * u;
            sumX = MultiplyAddEstimate(weight, x, sumX);
            sumU += weightedU;
            sumV = MultiplyAddEstimate(weightedU, Vector.One - x - u, sumV);
            if (!hasUnitWeights)
            {
                sumL = MultiplyAddEstimate(weight, LogComplement(power, cdf), sumL);
                continue;
            }

            // The padding has weight 0, and so multiplies by 1.
            complement = MultiplyAddEstimate(weight * power, product, complement);
            product *= MultiplyAddEstimate(weight, cdf, Vector.One - weight);
            int next = row + Lanes.Count;
            if ((next & BlockMask) == 0 || next == times.Length || LessThanAny(product, Create(Least)))
            {
                Vector isNearOne = LessThan(complement, Create(VectorMath.SmallProbability));
                sumL += LogComplement(complement, ConditionalSelect(isNearOne, Vector.One - complement, product));
                product = Vector.One;
                complement = Vector.Zero;
            }
        }

        return new(Vector256.Sum(sumX), Vector256.Sum(sumL), Vector256.Sum(sumU), Vector256.Sum(sumV));
    }

    /// <summary>
    /// Σ log(1 − e^y) for y = log F = αL, whose derivative in y is minus the odds F/R. It overwrites the gradient and
    /// the Hessian's upper triangle.
    /// </summary>
    private static double SumSurvivors(
        TimeColumn column, double alpha, double rate, Span<double> gradient, Span<double> hessian)
    {
        Vector value = default, byAlpha = default, byRate = default;
        Vector byAlphaTwice = default, byBoth = default, byRateTwice = default;
        for (int row = 0; row < column.Times.Length; row += Lanes.Count)
        {
            Vector weight = Create(column.Weights, row);
            Vector x = rate * Create(column.Times, row);
            Vector power = VectorMath.Exp(-x, out Vector lessOne);
            Vector u = x * power / -lessOne;
            Vector y = alpha * LogComplement(power, -lessOne);
            Vector yByRate = alpha * u;
            Vector cdf = VectorMath.Exp(MaxNative(y, Create(-VectorMath.ExpRange)), out Vector minusR);
            Vector inverseR = -Vector.One / minusR;

            // The chain rule through y, which is its own derivative in log α.
            Vector scoreY = -weight * cdf * inverseR;
            Vector scoreAlpha = scoreY * y;
            Vector scoreRate = scoreY * yByRate;
            Vector alphaFactor = Vector.One + (y * inverseR);
            value += weight * LogComplement(cdf, -minusR);
            byAlpha += scoreAlpha;
            byRate += scoreRate;
            byAlphaTwice += scoreAlpha * alphaFactor;
            byBoth += scoreRate * alphaFactor;
            byRateTwice += scoreRate * (Vector.One - x - u + (yByRate * inverseR));
        }

        gradient[0] = Vector256.Sum(byAlpha);
        gradient[1] = Vector256.Sum(byRate);
        hessian[0] = Vector256.Sum(byAlphaTwice);
        hessian[1] = Vector256.Sum(byBoth);
        hessian[3] = Vector256.Sum(byRateTwice);
        return Vector256.Sum(value);
    }

    /// <summary>log(1 − p), from p and its complement as rounded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector LogComplement(Vector p, Vector complement) =>
        VectorMath.LogOfNormal(complement) + VectorMath.LostInComplement(p, complement);

    /// <summary>The weighted sums of x, L, u and v.</summary>
    private readonly record struct FailureSums(double X, double L, double U, double V);
}
