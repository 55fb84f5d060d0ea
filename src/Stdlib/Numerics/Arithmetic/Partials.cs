using System.Runtime.CompilerServices;

namespace LifeScript.Stdlib;

/// <summary>The first and second derivatives that a <see cref="Jet{TLane, TPartials}"/> carries. The default is all zero.</summary>
internal interface IPartials<TLane, T> where TLane : struct, ILane<TLane>, IReal<TLane> where T : struct, IPartials<TLane, T>
{
    /// <summary>The derivatives of variable <paramref name="index"/> itself.</summary>
    static abstract T Unit(int index);
    static abstract T Add(in T a, in T b);
    static abstract T Scale(in T a, TLane factor);

    /// <summary>u·a + v·b.</summary>
    static abstract T Combine(TLane u, in T a, TLane v, in T b);

    /// <summary>Adds the symmetric product of u·∇a and v·∇b to the second derivatives. Two factors, since u·v may overflow.</summary>
    static abstract T AddProduct(in T sum, TLane u, in T a, TLane v, in T b);
    static abstract T IfLess(TLane a, TLane b, in T then, in T otherwise);
    TLane Gradient(int i);
    TLane Hessian(int i, int j);
}

/// <summary>Derivatives in two variables, unrolled: most families have no more.</summary>
internal readonly struct TwoVariables<TLane>(TLane x, TLane y, TLane xx, TLane xy, TLane yy) : IPartials<TLane, TwoVariables<TLane>>
    where TLane : struct, ILane<TLane>, IReal<TLane>
{
    private readonly TLane x = x, y = y, xx = xx, xy = xy, yy = yy;

    public static TwoVariables<TLane> Unit(int index) => new(index == 0 ? 1 : 0, index == 1 ? 1 : 0, 0, 0, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TwoVariables<TLane> Add(in TwoVariables<TLane> a, in TwoVariables<TLane> b) =>
        new(a.x + b.x, a.y + b.y, a.xx + b.xx, a.xy + b.xy, a.yy + b.yy);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TwoVariables<TLane> Scale(in TwoVariables<TLane> a, TLane factor) =>
        new(a.x * factor, a.y * factor, a.xx * factor, a.xy * factor, a.yy * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TwoVariables<TLane> Combine(TLane u, in TwoVariables<TLane> a, TLane v, in TwoVariables<TLane> b) =>
        new((u * a.x) + (v * b.x), (u * a.y) + (v * b.y), (u * a.xx) + (v * b.xx), (u * a.xy) + (v * b.xy), (u * a.yy) + (v * b.yy));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TwoVariables<TLane> AddProduct(in TwoVariables<TLane> sum, TLane u, in TwoVariables<TLane> a, TLane v, in TwoVariables<TLane> b)
    {
        TLane ax = u * a.x, ay = u * a.y, bx = v * b.x, by = v * b.y;
        return new(sum.x, sum.y, sum.xx + (ax * bx), sum.xy + (0.5 * ((ax * by) + (ay * bx))), sum.yy + (ay * by));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TwoVariables<TLane> IfLess(TLane a, TLane b, in TwoVariables<TLane> then, in TwoVariables<TLane> otherwise) => new(
        TLane.IfLess(a, b, then.x, otherwise.x),
        TLane.IfLess(a, b, then.y, otherwise.y),
        TLane.IfLess(a, b, then.xx, otherwise.xx),
        TLane.IfLess(a, b, then.xy, otherwise.xy),
        TLane.IfLess(a, b, then.yy, otherwise.yy));

    public TLane Gradient(int i) => i == 0 ? x : y;

    public TLane Hessian(int i, int j) => i != j ? xy : i == 0 ? xx : yy;
}

/// <summary>Derivatives in three variables, unrolled.</summary>
internal readonly struct ThreeVariables<TLane>(TLane x, TLane y, TLane z, TLane xx, TLane xy, TLane yy, TLane xz, TLane yz, TLane zz) : IPartials<TLane, ThreeVariables<TLane>>
    where TLane : struct, ILane<TLane>, IReal<TLane>
{
    private readonly TLane x = x, y = y, z = z, xx = xx, xy = xy, yy = yy, xz = xz, yz = yz, zz = zz;

    public static ThreeVariables<TLane> Unit(int index) => new(index == 0 ? 1 : 0, index == 1 ? 1 : 0, index == 2 ? 1 : 0, 0, 0, 0, 0, 0, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ThreeVariables<TLane> Add(in ThreeVariables<TLane> a, in ThreeVariables<TLane> b) =>
        new(a.x + b.x, a.y + b.y, a.z + b.z, a.xx + b.xx, a.xy + b.xy, a.yy + b.yy, a.xz + b.xz, a.yz + b.yz, a.zz + b.zz);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ThreeVariables<TLane> Scale(in ThreeVariables<TLane> a, TLane u) =>
        new(a.x * u, a.y * u, a.z * u, a.xx * u, a.xy * u, a.yy * u, a.xz * u, a.yz * u, a.zz * u);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ThreeVariables<TLane> Combine(TLane u, in ThreeVariables<TLane> a, TLane v, in ThreeVariables<TLane> b) => new(
        (u * a.x) + (v * b.x), (u * a.y) + (v * b.y), (u * a.z) + (v * b.z),
        (u * a.xx) + (v * b.xx), (u * a.xy) + (v * b.xy), (u * a.yy) + (v * b.yy),
        (u * a.xz) + (v * b.xz), (u * a.yz) + (v * b.yz), (u * a.zz) + (v * b.zz));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ThreeVariables<TLane> AddProduct(in ThreeVariables<TLane> sum, TLane u, in ThreeVariables<TLane> a, TLane v, in ThreeVariables<TLane> b)
    {
        TLane ax = u * a.x, ay = u * a.y, az = u * a.z, bx = v * b.x, by = v * b.y, bz = v * b.z, half = 0.5;
        return new(
            sum.x, sum.y, sum.z,
            sum.xx + (ax * bx), sum.xy + (half * ((ax * by) + (ay * bx))), sum.yy + (ay * by),
            sum.xz + (half * ((ax * bz) + (az * bx))), sum.yz + (half * ((ay * bz) + (az * by))), sum.zz + (az * bz));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ThreeVariables<TLane> IfLess(TLane a, TLane b, in ThreeVariables<TLane> then, in ThreeVariables<TLane> otherwise) => new(
        TLane.IfLess(a, b, then.x, otherwise.x), TLane.IfLess(a, b, then.y, otherwise.y), TLane.IfLess(a, b, then.z, otherwise.z),
        TLane.IfLess(a, b, then.xx, otherwise.xx), TLane.IfLess(a, b, then.xy, otherwise.xy), TLane.IfLess(a, b, then.yy, otherwise.yy),
        TLane.IfLess(a, b, then.xz, otherwise.xz), TLane.IfLess(a, b, then.yz, otherwise.yz), TLane.IfLess(a, b, then.zz, otherwise.zz));

    public TLane Gradient(int i) => i == 0 ? x : i == 1 ? y : z;

    public TLane Hessian(int i, int j) => i == j ? (i == 0 ? xx : i == 1 ? yy : zz) : i + j == 1 ? xy : i + j == 2 ? xz : yz;
}

/// <summary>Derivatives in up to four variables: the gradient, then the Hessian's lower triangle by rows.</summary>
[InlineArray(Length)]
internal struct FourVariables<TLane> : IPartials<TLane, FourVariables<TLane>> where TLane : struct, ILane<TLane>, IReal<TLane>
{
    private const int Variables = 4;
    private const int Length = 14;

    private TLane element;

    public static FourVariables<TLane> Unit(int index)
    {
        FourVariables<TLane> result = default;
        result[index] = 1;
        return result;
    }

    public static FourVariables<TLane> Add(in FourVariables<TLane> a, in FourVariables<TLane> b) => Combine(1, a, 1, b);

    public static FourVariables<TLane> Scale(in FourVariables<TLane> a, TLane factor) => Combine(factor, a, 0, default);

    public static FourVariables<TLane> Combine(TLane u, in FourVariables<TLane> a, TLane v, in FourVariables<TLane> b)
    {
        Unsafe.SkipInit(out FourVariables<TLane> result);
        for (int i = 0; i < Length; i++)
        {
            result[i] = (u * a[i]) + (v * b[i]);
        }

        return result;
    }

    public static FourVariables<TLane> AddProduct(in FourVariables<TLane> sum, TLane u, in FourVariables<TLane> a, TLane v, in FourVariables<TLane> b)
    {
        FourVariables<TLane> result = sum;
        for (int i = 0, cell = Variables; i < Variables; i++)
        {
            TLane ai = 0.5 * u * a[i], bi = 0.5 * v * b[i];
            for (int j = 0; j <= i; j++, cell++)
            {
                result[cell] += (ai * (v * b[j])) + (u * a[j] * bi);
            }
        }

        return result;
    }

    public static FourVariables<TLane> IfLess(TLane a, TLane b, in FourVariables<TLane> then, in FourVariables<TLane> otherwise)
    {
        Unsafe.SkipInit(out FourVariables<TLane> result);
        for (int i = 0; i < Length; i++)
        {
            result[i] = TLane.IfLess(a, b, then[i], otherwise[i]);
        }

        return result;
    }

    public readonly TLane Gradient(int i) => this[i];

    public readonly TLane Hessian(int i, int j) => i < j ? Hessian(j, i) : this[Variables + (i * (i + 1) / 2) + j];
}
