namespace LifeScript.Stdlib;

/// <summary>The arithmetic that formulas are written in: one double, SIMD lanes, or either with derivatives.</summary>
/// <remarks>
/// A formula is written once, over T. With <see cref="Scalar"/> it gives a value, with <see cref="Lanes"/> the values
/// at four times (one in each lane of a vector register), and with <see cref="Jet{TLane, TPartials}"/> the gradient
/// and Hessian too. Lanes may fall on different sides of a condition, so formulas choose with <see cref="IfLess"/>.
/// </remarks>
internal interface IReal<T> where T : struct, IReal<T>
{
    /// <summary>The value in the first lane. Only an <see cref="IBivariate"/> function may branch on it.</summary>
    double First { get; }

    static abstract implicit operator T(double value);
    static abstract T operator +(T a, T b);
    static abstract T operator -(T a, T b);
    static abstract T operator -(T a);
    static abstract T operator *(T a, T b);
    static abstract T operator /(T a, T b);
    static abstract T Exp(T x);
    static abstract T Expm1(T x);
    static abstract T Log(T x);
    static abstract T Log1p(T x);

    /// <summary>log(1 − e^x) for x ≤ 0: the logarithm of a probability's complement.</summary>
    static abstract T Log1mExp(T x);
    static abstract T LogGamma(T x);
    static abstract T LogNormalCdf(T z);

    /// <summary>
    /// The polynomial with these coefficients, the constant first. Its derivatives cost one chain rule, whatever its
    /// degree.
    /// </summary>
    static abstract T Polynomial(T x, ReadOnlySpan<double> coefficients);

    /// <summary>Chooses lane by lane. The branch not taken may hold anything, even NaN.</summary>
    static abstract T IfLess(T a, T b, T then, T otherwise);

    /// <summary>Runs an iterative function one lane at a time.</summary>
    static abstract T Apply<TFunction>(T a, T b) where TFunction : struct, IBivariate;
}

/// <summary>A number without derivatives: what a <see cref="Jet{TLane, TPartials}"/> is made of.</summary>
/// <remarks>
/// Constrain to <see cref="IReal{T}"/> as well: C# does not look for the conversion from double in a base interface.
/// </remarks>
internal interface ILane<T> : IReal<T> where T : struct, ILane<T>
{
    static abstract int Width { get; }

    double this[int lane] { get; }

    static abstract T Load(ReadOnlySpan<double> values);
    static abstract T Map(T x, Func<double, double> function);
    double Sum();
}

/// <summary>A function of two numbers that needs loops or branches, and so sees a single lane.</summary>
internal interface IBivariate
{
    static abstract T Evaluate<T>(T a, T b) where T : struct, IReal<T>;
}
