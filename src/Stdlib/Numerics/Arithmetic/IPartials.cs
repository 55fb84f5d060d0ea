namespace LifeScript.Stdlib;

/// <summary>
/// The first and second derivatives that a <see cref="Jet{TLane, TPartials}"/> carries. The default is all zero.
/// </summary>
internal interface IPartials<TLane, T>
    where TLane : struct, ILane<TLane>, IReal<TLane>
    where T : struct, IPartials<TLane, T>
{
    /// <summary>The derivatives of variable <paramref name="index"/> itself.</summary>
    static abstract T Unit(int index);
    static abstract T Add(in T a, in T b);
    static abstract T Scale(in T a, TLane factor);

    /// <summary>u·a + v·b.</summary>
    static abstract T Combine(TLane u, in T a, TLane v, in T b);

    /// <summary>
    /// Adds the symmetric product of u·∇a and v·∇b to the second derivatives. Two factors, since u·v may overflow.
    /// </summary>
    static abstract T AddProduct(in T sum, TLane u, in T a, TLane v, in T b);
    static abstract T IfLess(TLane a, TLane b, in T then, in T otherwise);
    TLane Gradient(int i);
    TLane Hessian(int i, int j);
}
