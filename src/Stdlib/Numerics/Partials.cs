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

    [SkipLocalsInit]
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

    [SkipLocalsInit]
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
