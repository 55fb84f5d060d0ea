using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector256;
using Vector = System.Runtime.Intrinsics.Vector256<double>;

namespace LifeScript.Stdlib;

/// <summary>
/// Exponentials and logarithms of four doubles, each within two ulps. .NET has no vector expm1, and its exp and log
/// are calls that cost three times as much. These and the kernels use bare vectors: through <see cref="Lanes"/> the
/// compiler gives up inlining. The series are summed by Estrin's scheme, in pairs of terms that can be found at once.
/// </summary>
internal static class VectorMath
{
    /// <summary><see cref="Exp"/> holds for arguments up to this size.</summary>
    public const double ExpRange = 700;

    // A little above the least normal double, 2.2e-308. A subnormal one does not hold its exponent in the usual bits.
    private const double LeastNormal = 1e-307;

    // For a small p, 1 − p rounds away digits that its logarithm needs. From here on at most two bits are lost.
    public const double SmallProbability = 0.25;

    // log 2 in two parts. The first ends in zero bits, so that its product with an exponent is exact.
    private const double Ln2High = 0.6931471803691238;
    private const double Ln2Low = 1.9082149292705877e-10;

    /// <summary>e^x and e^x − 1, from one polynomial.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector Exp(Vector x, out Vector lessOne)
    {
        // Adding 1.5·2^52 rounds to a whole number n, and leaves it in the low bits.
        // Then x = n·log 2 + r, with |r| < 0.35.
        const double Rounder = 6755399441055744.0;
        Vector shifted = MultiplyAddEstimate(x, Create(1 / Special.Ln2), Create(Rounder));
        Vector n = shifted - Create(Rounder);
        Vector r = MultiplyAddEstimate(n, Create(-Ln2Low), MultiplyAddEstimate(n, Create(-Ln2High), x));

        // The Taylor series of e^r − 1, up to r^13/13!.
        Vector r2 = r * r;
        Vector r4 = r2 * r2;
        Vector low = MultiplyAddEstimate(r2, Line(r, 1.0 / 120, 1.0 / 24), Line(r, 1.0 / 6, 0.5));
        Vector middle = MultiplyAddEstimate(r2, Line(r, 1.0 / 362880, 1.0 / 40320), Line(r, 1.0 / 5040, 1.0 / 720));
        Vector high = MultiplyAddEstimate(
            r2, Line(r, 1.0 / 6227020800, 1.0 / 479001600), Line(r, 1.0 / 39916800, 1.0 / 3628800));
        Vector series = MultiplyAddEstimate(r2, MultiplyAddEstimate(r4, MultiplyAddEstimate(r4, high, middle), low), r);

        // 2^n, made by moving n into the exponent bits of 1.
        Vector scale = ((shifted.AsInt64() << 52) + Vector.One.AsInt64()).AsDouble();
        lessOne = MultiplyAddEstimate(scale, series, scale - Vector.One);
        return MultiplyAddEstimate(scale, series, scale);
    }

    /// <summary>log x for any x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector Log(Vector x) =>
        GreaterThanAll(x, Create(LeastNormal)) && LessThanAll(x, Create(double.PositiveInfinity))
            ? LogOfNormal(x)
            : LogOfAny(x);

    /// <summary>log x for a positive, finite x that is not subnormal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector LogOfNormal(Vector x)
    {
        // x = 2^k·(1 + f), with 1 + f between √½ and √2.
        const long RootHalfBits = 0x3FE6A09E667F3BCD;
        const long OneBits = 0x3FF0000000000000;
        const long FractionMask = (1L << 52) - 1;
        const int ExponentBias = 1023;
        const double TwoTo52 = 1L << 52;
        Vector256<long> bits = x.AsInt64() + Create(OneBits - RootHalfBits);
        Vector k = ((bits >>> 52).AsDouble() | Create(TwoTo52)) - Create(TwoTo52 + ExponentBias);
        Vector f = ((bits & Create(FractionMask)) + Create(RootHalfBits)).AsDouble() - Vector.One;

        // log(1 + f) = 2·atanh(s) for s = f/(2 + f), and 2s = f − sf.
        Vector s = f / (f + Create(2.0));
        Vector z = s * s;
        Vector z2 = z * z;
        Vector z4 = z2 * z2;
        Vector low = MultiplyAddEstimate(z2, Line(z, 2.0 / 9, 2.0 / 7), Line(z, 2.0 / 5, 2.0 / 3));
        Vector high = MultiplyAddEstimate(z2, Line(z, 2.0 / 17, 2.0 / 15), Line(z, 2.0 / 13, 2.0 / 11));
        Vector series = MultiplyAddEstimate(z4, MultiplyAddEstimate(z4, Line(z, 2.0 / 21, 2.0 / 19), high), low);
        Vector small = MultiplyAddEstimate(s, MultiplyAddEstimate(z, series, -f), k * Ln2Low);
        return MultiplyAddEstimate(k, Create(Ln2High), f + small);
    }

    /// <summary>
    /// What to add to log(<paramref name="complement"/>) to get log(1 − p): the rounding of the second, put back from
    /// the first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector LostInComplement(Vector p, Vector complement) =>
        LessThan(p, Create(SmallProbability)) & ((Vector.One - complement - p) * (Vector.One + p));

    /// <summary>
    /// Replaces each x of whole lanes with log(1 − e^(sign·x))/divisor, where sign·x is negative and within
    /// <see cref="ExpRange"/>.
    /// </summary>
    public static void DivideLog1mExp(Span<double> values, double sign, double divisor)
    {
        // Exponentials first, a block at a time: short loops overlap better than one long one.
        const int Block = 64;
        Span<double> complements = stackalloc double[Block];
        for (; !values.IsEmpty; values = values[Math.Min(Block, values.Length)..])
        {
            for (int i = 0; i < Math.Min(Block, values.Length); i += Lanes.Count)
            {
                Vector power = Exp(sign * Create<double>(values.Slice(i, Lanes.Count)), out Vector lessOne);
                LostInComplement(power, -lessOne).CopyTo(values.Slice(i, Lanes.Count));
                (-lessOne).CopyTo(complements.Slice(i, Lanes.Count));
            }

            for (int i = 0; i < Math.Min(Block, values.Length); i += Lanes.Count)
            {
                Vector log = LogOfNormal(Create<double>(complements.Slice(i, Lanes.Count)))
                    + Create<double>(values.Slice(i, Lanes.Count));
                (log / divisor).CopyTo(values.Slice(i, Lanes.Count));
            }
        }
    }

    /// <summary>Whether every value of whole lanes lies strictly between two limits.</summary>
    public static bool AllBetween(ReadOnlySpan<double> values, double low, double high)
    {
        Vector inside = Vector.AllBitsSet;
        for (int i = 0; i < values.Length; i += Lanes.Count)
        {
            Vector x = Create(values.Slice(i, Lanes.Count));
            inside &= GreaterThan(x, Create(low)) & LessThan(x, Create(high));
        }

        return AllWhereAllBitsSet(inside);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Vector LogOfAny(Vector x) => ConditionalSelect(
        GreaterThan(x, Create(LeastNormal)) & LessThan(x, Create(double.PositiveInfinity)),
        LogOfNormal(x),
        Vector256.Log(x));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector Line(Vector x, double slope, double intercept) =>
        MultiplyAddEstimate(x, Create(slope), Create(intercept));
}
