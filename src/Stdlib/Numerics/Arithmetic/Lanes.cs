using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LifeScript.Stdlib;

/// <summary>Four doubles at once. The width is fixed so that sums are taken in one order on every processor.</summary>
internal readonly struct Lanes(Vector256<double> vector) : ILane<Lanes>
{
    public const int Count = 4;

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

    public static Lanes Exp(Lanes x)
    {
        Vector256<double> power = VectorMath.Exp(x.vector, out _);
        Vector256<double> inRange = Vector256.LessThan(Vector256.Abs(x.vector), Vector256.Create(VectorMath.ExpRange));
        return new(Vector256.AllWhereAllBitsSet(inRange)
            ? power
            : Vector256.ConditionalSelect(inRange, power, Vector256.Exp(x.vector)));
    }

    public static Lanes Log(Lanes x) => new(VectorMath.Log(x.vector));

    public static Lanes Expm1(Lanes x)
    {
        VectorMath.Exp(x.vector, out Vector256<double> lessOne);

        // Out of range the answer is −1 or ∞. Adding x keeps a NaN.
        return IfLess(
            new(Vector256.Abs(x.vector)),
            VectorMath.ExpRange,
            then: new(lessOne),
            otherwise: IfLess(x, 0, -1, x + double.PositiveInfinity));
    }

    public static Lanes Log1p(Lanes x)
    {
        // The second term puts back, to first order, what rounding took from the sum.
        Lanes sum = 1 + x;
        return Log(sum) + IfLess(new(Vector256.Abs(x.vector)), 1, (x - (sum - 1)) / sum, 0);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Lanes Log1mExp(Lanes x)
    {
        Vector256<double> power = VectorMath.Exp(x.vector, out Vector256<double> lessOne);
        return IfLess(
            x,
            -VectorMath.ExpRange,
            then: 0,
            otherwise: new(VectorMath.Log(-lessOne) + VectorMath.LostInComplement(power, -lessOne)));
    }

    public static Lanes LogGamma(Lanes x) => Map(x, Special.LogGamma);

    public static Lanes LogNormalCdf(Lanes z) => Map(z, StandardNormal.LogCdf);

    public static Lanes Polynomial(Lanes x, ReadOnlySpan<double> coefficients) => Real.Horner(x, coefficients);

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
