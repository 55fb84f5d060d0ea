using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Vector = System.Runtime.Intrinsics.Vector256<double>;

namespace LifeScript.Stdlib;

/// <summary>
/// Exponentials and logarithms of four doubles, each within two ulps. .NET has no vector expm1, and its exp and log are calls
/// that cost three times as much. These and the kernels use bare vectors: through <see cref="Lanes"/> the compiler gives up inlining.
/// </summary>
internal static class VectorMath
{
    /// <summary><see cref="Exp"/> holds for arguments up to this size.</summary>
    public const double ExpRange = 700;

    private const double Ln2High = 0.6931471803691238, Ln2Low = 1.9082149292705877e-10;

    /// <summary>e^x and e^x − 1, from one polynomial.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector Exp(Vector x, out Vector lessOne)
    {
        // Adding 1.5·2^52 rounds to a whole number n, and leaves it in the low bits. Then x = n·log 2 + r, with |r| < 0.35.
        const double Rounder = 6755399441055744.0;
        Vector shifted = Vector256.MultiplyAddEstimate(x, Vector256.Create(1 / Special.Ln2), Vector256.Create(Rounder)), n = shifted - Vector256.Create(Rounder);
        Vector r = Vector256.MultiplyAddEstimate(n, Vector256.Create(-Ln2Low), Vector256.MultiplyAddEstimate(n, Vector256.Create(-Ln2High), x)), r2 = r * r, r4 = r2 * r2;
        Vector low = Vector256.MultiplyAddEstimate(r2, Line(r, 1.0 / 120, 1.0 / 24), Line(r, 1.0 / 6, 0.5));
        Vector middle = Vector256.MultiplyAddEstimate(r2, Line(r, 1.0 / 362880, 1.0 / 40320), Line(r, 1.0 / 5040, 1.0 / 720));
        Vector high = Vector256.MultiplyAddEstimate(r2, Line(r, 1.0 / 6227020800, 1.0 / 479001600), Line(r, 1.0 / 39916800, 1.0 / 3628800));
        Vector series = Vector256.MultiplyAddEstimate(r2, Vector256.MultiplyAddEstimate(r4, Vector256.MultiplyAddEstimate(r4, high, middle), low), r);
        Vector scale = ((shifted.AsInt64() << 52) + Vector.One.AsInt64()).AsDouble();
        lessOne = Vector256.MultiplyAddEstimate(scale, series, scale - Vector.One);
        return Vector256.MultiplyAddEstimate(scale, series, scale);
    }

    /// <summary>log x for any x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector Log(Vector x) =>
        Vector256.GreaterThanAll(x, Vector256.Create(1e-307)) && Vector256.LessThanAll(x, Vector256.Create(double.PositiveInfinity)) ? LogOfNormal(x) : LogOfAny(x);

    /// <summary>log x for a positive, finite x that is not subnormal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector LogOfNormal(Vector x)
    {
        // x = 2^k·(1 + f), with 1 + f between √½ and √2. Then log(1 + f) = 2·atanh(s) for s = f/(2 + f), and 2s = f − sf.
        const long RootHalf = 0x3FE6A09E667F3BCD, One = 0x3FF0000000000000, Fraction = (1L << 52) - 1;
        const double TwoTo52 = 1L << 52;
        Vector256<long> bits = x.AsInt64() + Vector256.Create(One - RootHalf);
        Vector k = ((bits >>> 52).AsDouble() | Vector256.Create(TwoTo52)) - Vector256.Create(TwoTo52 + 1023);
        Vector f = ((bits & Vector256.Create(Fraction)) + Vector256.Create(RootHalf)).AsDouble() - Vector.One;
        Vector s = f / (f + Vector256.Create(2.0)), z = s * s, z2 = z * z, z4 = z2 * z2;
        Vector low = Vector256.MultiplyAddEstimate(z2, Line(z, 2.0 / 9, 2.0 / 7), Line(z, 2.0 / 5, 2.0 / 3));
        Vector high = Vector256.MultiplyAddEstimate(z2, Line(z, 2.0 / 17, 2.0 / 15), Line(z, 2.0 / 13, 2.0 / 11));
        Vector series = Vector256.MultiplyAddEstimate(z4, Vector256.MultiplyAddEstimate(z4, Line(z, 2.0 / 21, 2.0 / 19), high), low);
        Vector small = Vector256.MultiplyAddEstimate(s, Vector256.MultiplyAddEstimate(z, series, -f), k * Ln2Low);
        return Vector256.MultiplyAddEstimate(k, Vector256.Create(Ln2High), f + small);
    }

    /// <summary>What to add to log(<paramref name="complement"/>) to get log(1 − p): the rounding of the second, put back from the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector LostInComplement(Vector p, Vector complement) =>
        Vector256.LessThan(p, Vector256.Create(0.25)) & ((Vector.One - complement - p) * (Vector.One + p));

    /// <summary>Replaces each x of whole lanes with log(1 − e^(sign·x))/divisor, where sign·x is negative and within <see cref="ExpRange"/>.</summary>
    public static void DivideLog1mExp(Span<double> values, double sign, double divisor)
    {
        // Exponentials first, a block at a time: short loops overlap better than one long one.
        const int Block = 64;
        Span<double> complements = stackalloc double[Block];
        for (; !values.IsEmpty; values = values[Math.Min(Block, values.Length)..])
        {
            for (int i = 0; i < Math.Min(Block, values.Length); i += Lanes.Count)
            {
                Vector power = Exp(sign * Vector256.Create<double>(values.Slice(i, Lanes.Count)), out Vector lessOne);
                LostInComplement(power, -lessOne).CopyTo(values.Slice(i, Lanes.Count));
                (-lessOne).CopyTo(complements.Slice(i, Lanes.Count));
            }

            for (int i = 0; i < Math.Min(Block, values.Length); i += Lanes.Count)
            {
                Vector log = LogOfNormal(Vector256.Create<double>(complements.Slice(i, Lanes.Count))) + Vector256.Create<double>(values.Slice(i, Lanes.Count));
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
            Vector x = Vector256.Create(values.Slice(i, Lanes.Count));
            inside &= Vector256.GreaterThan(x, Vector256.Create(low)) & Vector256.LessThan(x, Vector256.Create(high));
        }

        return Vector256.AllWhereAllBitsSet(inside);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Vector LogOfAny(Vector x) =>
        Vector256.ConditionalSelect(Vector256.GreaterThan(x, Vector256.Create(1e-307)) & Vector256.LessThan(x, Vector256.Create(double.PositiveInfinity)), LogOfNormal(x), Vector256.Log(x));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector Line(Vector x, double slope, double intercept) => Vector256.MultiplyAddEstimate(x, Vector256.Create(slope), Vector256.Create(intercept));
}
