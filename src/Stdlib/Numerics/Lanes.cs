using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LifeScript.Stdlib;

/// <summary>Four doubles at once. The width is fixed so that sums are taken in one order on every processor.</summary>
internal readonly struct Lanes(Vector256<double> vector) : ILane<Lanes>
{
    public const int Count = 4;

    /// <summary><see cref="ExpAndExpm1"/> holds for arguments up to this size.</summary>
    public const double ExpRange = 700;

    private readonly Vector256<double> vector = vector;

    public static int Width => Count;

    public double First => vector.ToScalar();

    public double this[int lane] => vector[lane];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Lanes(double value) => new(Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator +(Lanes a, Lanes b) => new(a.vector + b.vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator -(Lanes a, Lanes b) => new(a.vector - b.vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator -(Lanes a) => new(-a.vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator *(Lanes a, Lanes b) => new(a.vector * b.vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator /(Lanes a, Lanes b) => new(a.vector / b.vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes x) => new(Vector256.Exp(x.vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log(Lanes x) => new(Vector256.Log(x.vector));

    public static Lanes Expm1(Lanes x) => IfLess(new(Vector256.Abs(x.vector)), ExpRange, ExpAndExpm1(x).LessOne, IfLess(x, 0, -1, x + double.PositiveInfinity));

    /// <summary>e^x and e^x − 1 from one polynomial, each within two ulps. .NET has no vector expm1, and its exp is not inlined.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Lanes Power, Lanes LessOne) ExpAndExpm1(Lanes x)
    {
        // Adding 1.5·2^52 rounds to a whole number n, and leaves it in the low bits. Then x = n·log 2 + r, with |r| < 0.35.
        const double Rounder = 6755399441055744.0, Ln2High = 0.6931471803691238, Ln2Low = 1.9082149292705877e-10;
        Lanes shifted = MultiplyAdd(x, 1 / Special.Ln2, Rounder), n = shifted - Rounder;
        Lanes r = MultiplyAdd(n, -Ln2Low, MultiplyAdd(n, -Ln2High, x)), r2 = r * r, r4 = r2 * r2;
        Lanes low = MultiplyAdd(r2, MultiplyAdd(r, 1.0 / 120, 1.0 / 24), MultiplyAdd(r, 1.0 / 6, 0.5));
        Lanes middle = MultiplyAdd(r2, MultiplyAdd(r, 1.0 / 362880, 1.0 / 40320), MultiplyAdd(r, 1.0 / 5040, 1.0 / 720));
        Lanes high = MultiplyAdd(r2, MultiplyAdd(r, 1.0 / 6227020800, 1.0 / 479001600), MultiplyAdd(r, 1.0 / 39916800, 1.0 / 3628800));
        Lanes series = MultiplyAdd(r2, MultiplyAdd(r4, MultiplyAdd(r4, high, middle), low), r);
        Lanes scale = new(((shifted.vector.AsInt64() << 52) + Vector256<double>.One.AsInt64()).AsDouble());
        return (MultiplyAdd(scale, series, scale), MultiplyAdd(scale, series, scale - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes MultiplyAdd(Lanes a, Lanes b, Lanes c) => new(Vector256.MultiplyAddEstimate(a.vector, b.vector, c.vector));

    /// <summary>log(1 − p), given p and 1 − p each to full precision. The rounding of the second is put back from the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes LogComplement(Lanes p, Lanes complement) => Log(complement) + IfLess(p, 0.25, (1 - complement - p) * (1 + p), 0);

    public static Lanes Log1p(Lanes x)
    {
        Lanes sum = 1 + x;
        return Log(sum) + IfLess(new(Vector256.Abs(x.vector)), 1, (x - (sum - 1)) / sum, 0);
    }

    public static Lanes Log1mExp(Lanes x)
    {
        (Lanes power, Lanes lessOne) = ExpAndExpm1(x);
        return IfLess(x, -ExpRange, 0, LogComplement(power, -lessOne));
    }

    public static Lanes LogGamma(Lanes x) => Map(x, Special.LogGamma);

    public static Lanes LogNormalCdf(Lanes z) => Map(z, StandardNormal.LogCdf);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes IfLess(Lanes a, Lanes b, Lanes then, Lanes otherwise) =>
        new(Vector256.ConditionalSelect(Vector256.LessThan(a.vector, b.vector), then.vector, otherwise.vector));

    public static Lanes Apply<TFunction>(Lanes a, Lanes b) where TFunction : struct, IBivariate
    {
        Span<double> results = stackalloc double[Count];
        for (int lane = 0; lane < Count; lane++)
        {
            results[lane] = TFunction.Evaluate<Scalar>(a[lane], b[lane]).First;
        }

        return Load(results);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Load(ReadOnlySpan<double> values) => new(Vector256.Create(values));

    public static Lanes Map(Lanes x, Func<double, double> function) =>
        new(Vector256.Create(function(x[0]), function(x[1]), function(x[2]), function(x[3])));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum() => Vector256.Sum(vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(Span<double> destination) => vector.CopyTo(destination);
}
