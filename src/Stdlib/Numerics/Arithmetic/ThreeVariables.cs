using System.Runtime.CompilerServices;

namespace LifeScript.Stdlib;

/// <summary>Derivatives in three variables, unrolled.</summary>
internal readonly struct ThreeVariables<TLane>(
    TLane x, TLane y, TLane z, TLane xx, TLane xy, TLane yy, TLane xz, TLane yz, TLane zz)
    : IPartials<TLane, ThreeVariables<TLane>>
    where TLane : struct, ILane<TLane>, IReal<TLane>
{
    // The gradient, and then the Hessian.
    private readonly TLane x = x, y = y, z = z;
    private readonly TLane xx = xx, xy = xy, yy = yy, xz = xz, yz = yz, zz = zz;

    public static ThreeVariables<TLane> Unit(int index) =>
        new(index == 0 ? 1 : 0, index == 1 ? 1 : 0, index == 2 ? 1 : 0, 0, 0, 0, 0, 0, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ThreeVariables<TLane> Add(in ThreeVariables<TLane> a, in ThreeVariables<TLane> b) => new(
        a.x + b.x, a.y + b.y, a.z + b.z,
        a.xx + b.xx, a.xy + b.xy, a.yy + b.yy,
        a.xz + b.xz, a.yz + b.yz, a.zz + b.zz);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ThreeVariables<TLane> Scale(in ThreeVariables<TLane> a, TLane factor) => new(
        a.x * factor, a.y * factor, a.z * factor,
        a.xx * factor, a.xy * factor, a.yy * factor,
        a.xz * factor, a.yz * factor, a.zz * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ThreeVariables<TLane> Combine(
        TLane u, in ThreeVariables<TLane> a, TLane v, in ThreeVariables<TLane> b) => new(
            (u * a.x) + (v * b.x), (u * a.y) + (v * b.y), (u * a.z) + (v * b.z),
            (u * a.xx) + (v * b.xx), (u * a.xy) + (v * b.xy), (u * a.yy) + (v * b.yy),
            (u * a.xz) + (v * b.xz), (u * a.yz) + (v * b.yz), (u * a.zz) + (v * b.zz));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ThreeVariables<TLane> AddProduct(
        in ThreeVariables<TLane> sum, TLane u, in ThreeVariables<TLane> a, TLane v, in ThreeVariables<TLane> b)
    {
        TLane ax = u * a.x, ay = u * a.y, az = u * a.z;
        TLane bx = v * b.x, by = v * b.y, bz = v * b.z;
        TLane half = 0.5;
        return new(
            sum.x, sum.y, sum.z,
            sum.xx + (ax * bx), sum.xy + (half * ((ax * by) + (ay * bx))), sum.yy + (ay * by),
            sum.xz + (half * ((ax * bz) + (az * bx))), sum.yz + (half * ((ay * bz) + (az * by))), sum.zz + (az * bz));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ThreeVariables<TLane> IfLess(
        TLane a, TLane b, in ThreeVariables<TLane> then, in ThreeVariables<TLane> otherwise) => new(
            TLane.IfLess(a, b, then.x, otherwise.x),
            TLane.IfLess(a, b, then.y, otherwise.y),
            TLane.IfLess(a, b, then.z, otherwise.z),
            TLane.IfLess(a, b, then.xx, otherwise.xx),
            TLane.IfLess(a, b, then.xy, otherwise.xy),
            TLane.IfLess(a, b, then.yy, otherwise.yy),
            TLane.IfLess(a, b, then.xz, otherwise.xz),
            TLane.IfLess(a, b, then.yz, otherwise.yz),
            TLane.IfLess(a, b, then.zz, otherwise.zz));

    public TLane Gradient(int i) => i switch
    {
        0 => x,
        1 => y,
        _ => z,
    };

    public TLane Hessian(int i, int j) => (i, j) switch
    {
        (0, 0) => xx,
        (1, 1) => yy,
        (2, 2) => zz,
        (0, 1) or (1, 0) => xy,
        (0, 2) or (2, 0) => xz,
        _ => yz,
    };
}
