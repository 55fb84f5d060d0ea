using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LifeScript.Stdlib;

/// <summary>Four doubles at once. The width is fixed so that sums are taken in one order on every processor.</summary>
internal readonly struct Lanes(Vector256<double> vector) : ILane<Lanes>
{
    public const int Count = 4;

    // Below this size e^x − 1 loses more than two bits, and its series needs only 13 terms.
    private const double SeriesRange = 0.35;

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

    public static Lanes Expm1(Lanes x) => IfLess(new(Vector256.Abs(x.vector)), SeriesRange, Expm1Series(x), Exp(x) - 1);

    public static Lanes Log1p(Lanes x)
    {
        Lanes sum = 1 + x;
        return Log(sum) + IfLess(new(Vector256.Abs(x.vector)), 1, (x - (sum - 1)) / sum, 0);
    }

    public static Lanes Log1mExp(Lanes x)
    {
        Lanes power = Exp(x);
        Lanes complement = IfLess(x, -SeriesRange, 1 - power, -Expm1Series(x));
        return Log(complement) + IfLess(x, -SeriesRange, (1 - complement - power) / complement, 0);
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

    private static Lanes Expm1Series(Lanes x)
    {
        Lanes sum = 1;
        for (int k = 13; k > 1; k--)
        {
            sum = 1 + (sum * x * (1.0 / k));
        }

        return x * sum;
    }
}
