using System.Runtime.CompilerServices;

namespace LifeScript.Stdlib;

/// <summary>Derivatives in two variables, unrolled: most families have no more.</summary>
internal readonly struct TwoVariables<TLane>(TLane x, TLane y, TLane xx, TLane xy, TLane yy)
    : IPartials<TLane, TwoVariables<TLane>>
    where TLane : struct, ILane<TLane>, IReal<TLane>
{
    // The gradient, and then the Hessian.
    private readonly TLane x = x, y = y;
    private readonly TLane xx = xx, xy = xy, yy = yy;

    public static TwoVariables<TLane> Unit(int index) => new(index == 0 ? 1 : 0, index == 1 ? 1 : 0, 0, 0, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TwoVariables<TLane> Add(in TwoVariables<TLane> a, in TwoVariables<TLane> b) =>
        new(a.x + b.x, a.y + b.y, a.xx + b.xx, a.xy + b.xy, a.yy + b.yy);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TwoVariables<TLane> Scale(in TwoVariables<TLane> a, TLane factor) =>
        new(a.x * factor, a.y * factor, a.xx * factor, a.xy * factor, a.yy * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TwoVariables<TLane> Combine(
        TLane u, in TwoVariables<TLane> a, TLane v, in TwoVariables<TLane> b) => new(
            (u * a.x) + (v * b.x), (u * a.y) + (v * b.y),
            (u * a.xx) + (v * b.xx), (u * a.xy) + (v * b.xy), (u * a.yy) + (v * b.yy));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TwoVariables<TLane> AddProduct(
        in TwoVariables<TLane> sum, TLane u, in TwoVariables<TLane> a, TLane v, in TwoVariables<TLane> b)
    {
        TLane ax = u * a.x, ay = u * a.y;
        TLane bx = v * b.x, by = v * b.y;
        return new(sum.x, sum.y, sum.xx + (ax * bx), sum.xy + (0.5 * ((ax * by) + (ay * bx))), sum.yy + (ay * by));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TwoVariables<TLane> IfLess(
        TLane a, TLane b, in TwoVariables<TLane> then, in TwoVariables<TLane> otherwise) => new(
            TLane.IfLess(a, b, then.x, otherwise.x),
            TLane.IfLess(a, b, then.y, otherwise.y),
            TLane.IfLess(a, b, then.xx, otherwise.xx),
            TLane.IfLess(a, b, then.xy, otherwise.xy),
            TLane.IfLess(a, b, then.yy, otherwise.yy));

    public TLane Gradient(int i) => i == 0 ? x : y;

    public TLane Hessian(int i, int j)
    {
        if (i != j)
        {
            return xy;
        }

        return i == 0 ? xx : yy;
    }
}
