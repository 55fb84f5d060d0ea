using System.Runtime.CompilerServices;

namespace LifeScript.Stdlib;

/// <summary>A second-order dual number: a value with its exact gradient and Hessian.</summary>
internal readonly struct Jet<TLane, TPartials>(TLane value, in TPartials partials) : IReal<Jet<TLane, TPartials>>
    where TLane : struct, ILane<TLane>, IReal<TLane>
    where TPartials : struct, IPartials<TLane, TPartials>
{
    public readonly TLane Value = value;
    public readonly TPartials Partials = partials;

    public double First => Value.First;

    public static Jet<TLane, TPartials> Variable(TLane value, int index) => new(value, TPartials.Unit(index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Jet<TLane, TPartials> Constant(TLane value) => new(value, default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Jet<TLane, TPartials>(double value) => new(value, default);

    public static Jet<TLane, TPartials> operator +(Jet<TLane, TPartials> a, Jet<TLane, TPartials> b) =>
        new(a.Value + b.Value, TPartials.Add(a.Partials, b.Partials));

    public static Jet<TLane, TPartials> operator -(Jet<TLane, TPartials> a, Jet<TLane, TPartials> b) =>
        new(a.Value - b.Value, TPartials.Combine(1, a.Partials, -1, b.Partials));

    public static Jet<TLane, TPartials> operator -(Jet<TLane, TPartials> a) =>
        new(-a.Value, TPartials.Scale(a.Partials, -1));

    public static Jet<TLane, TPartials> operator *(Jet<TLane, TPartials> a, Jet<TLane, TPartials> b) => new(
        a.Value * b.Value,
        TPartials.AddProduct(
            TPartials.Combine(b.Value, a.Partials, a.Value, b.Partials), 2, a.Partials, 1, b.Partials));

    public static Jet<TLane, TPartials> operator /(Jet<TLane, TPartials> a, Jet<TLane, TPartials> b)
    {
        TLane quotient = a.Value / b.Value;
        TLane inverse = 1 / b.Value;
        TPartials first = TPartials.Combine(inverse, a.Partials, -quotient * inverse, b.Partials);
        return new(quotient, TPartials.AddProduct(first, -2, first, inverse, b.Partials));
    }

    public static Jet<TLane, TPartials> Exp(Jet<TLane, TPartials> x)
    {
        TLane power = TLane.Exp(x.Value);
        return x.Chain(power, power, 1);
    }

    public static Jet<TLane, TPartials> Expm1(Jet<TLane, TPartials> x) =>
        x.Chain(TLane.Expm1(x.Value), TLane.Exp(x.Value), 1);

    public static Jet<TLane, TPartials> Log(Jet<TLane, TPartials> x)
    {
        TLane slope = 1 / x.Value;
        return x.Chain(TLane.Log(x.Value), slope, -slope);
    }

    public static Jet<TLane, TPartials> Log1p(Jet<TLane, TPartials> x)
    {
        TLane slope = 1 / (1 + x.Value);
        return x.Chain(TLane.Log1p(x.Value), slope, -slope);
    }

    public static Jet<TLane, TPartials> Log1mExp(Jet<TLane, TPartials> x)
    {
        TLane slope = -1 / TLane.Expm1(-x.Value);
        return x.Chain(TLane.Log1mExp(x.Value), slope, 1 - slope);
    }

    public static Jet<TLane, TPartials> LogGamma(Jet<TLane, TPartials> x)
    {
        TPartials first = TPartials.Scale(x.Partials, TLane.Map(x.Value, Special.Digamma));
        return new(
            TLane.LogGamma(x.Value),
            TPartials.AddProduct(first, TLane.Map(x.Value, Special.Trigamma), x.Partials, 1, x.Partials));
    }

    public static Jet<TLane, TPartials> LogNormalCdf(Jet<TLane, TPartials> z)
    {
        // The slope is φ/Φ, and f″/f′ is −(φ/Φ + z). Far left that sum cancels, so it is found directly.
        TLane value = TLane.LogNormalCdf(z.Value);
        TLane central = TLane.Exp((-0.5 * z.Value * z.Value) - StandardNormal.LogRootTwoPi - value);
        TLane excess = TLane.Map(z.Value, StandardNormal.FarLeftHazardExcess);
        TLane slope = TLane.IfLess(z.Value, StandardNormal.FarLeft, excess - z.Value, central);
        return z.Chain(value, slope, -TLane.IfLess(z.Value, StandardNormal.FarLeft, excess, central + z.Value));
    }

    public static Jet<TLane, TPartials> Polynomial(Jet<TLane, TPartials> x, ReadOnlySpan<double> coefficients)
    {
        // Horner's rule, for f, f′ and f″/2 at once.
        TLane value = 0;
        TLane slope = 0;
        TLane halfCurvature = 0;
        for (int power = coefficients.Length - 1; power >= 0; power--)
        {
            halfCurvature = (halfCurvature * x.Value) + slope;
            slope = (slope * x.Value) + value;
            value = (value * x.Value) + coefficients[power];
        }

        return new(
            value,
            TPartials.AddProduct(TPartials.Scale(x.Partials, slope), halfCurvature, x.Partials, 2, x.Partials));
    }

    public static Jet<TLane, TPartials> IfLess(
        Jet<TLane, TPartials> a,
        Jet<TLane, TPartials> b,
        Jet<TLane, TPartials> then,
        Jet<TLane, TPartials> otherwise) => new(
            TLane.IfLess(a.Value, b.Value, then.Value, otherwise.Value),
            TPartials.IfLess(a.Value, b.Value, then.Partials, otherwise.Partials));

    public static Jet<TLane, TPartials> Apply<TFunction>(Jet<TLane, TPartials> a, Jet<TLane, TPartials> b)
        where TFunction : struct, IBivariate
    {
        // Differentiate f(a, b) in its own two arguments, a lane at a time. The rows are f, f_a, f_b, f_aa, f_ab, f_bb.
        int width = TLane.Width;
        Span<double> f = stackalloc double[6 * width];
        for (int lane = 0; lane < width; lane++)
        {
            var local = TFunction.Evaluate(
                Jet<Scalar, TwoVariables<Scalar>>.Variable(a.Value[lane], 0),
                Jet<Scalar, TwoVariables<Scalar>>.Variable(b.Value[lane], 1));
            f[lane] = local.First;
            f[width + lane] = local.Partials.Gradient(0).First;
            f[(2 * width) + lane] = local.Partials.Gradient(1).First;
            f[(3 * width) + lane] = local.Partials.Hessian(0, 0).First;
            f[(4 * width) + lane] = local.Partials.Hessian(0, 1).First;
            f[(5 * width) + lane] = local.Partials.Hessian(1, 1).First;
        }

        // Then the chain rule carries those to the variables that a and b depend on.
        TPartials sum = TPartials.Combine(
            TLane.Load(f[width..]), a.Partials, TLane.Load(f[(2 * width)..]), b.Partials);
        sum = TPartials.AddProduct(sum, TLane.Load(f[(3 * width)..]), a.Partials, 1, a.Partials);
        sum = TPartials.AddProduct(sum, TLane.Load(f[(4 * width)..]), a.Partials, 2, b.Partials);
        return new(
            TLane.Load(f),
            TPartials.AddProduct(sum, TLane.Load(f[(5 * width)..]), b.Partials, 1, b.Partials));
    }

    /// <summary>The chain rule, given f, f′ and f″/f′. The ratio stays finite where f″ itself would overflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Jet<TLane, TPartials> Chain(TLane value, TLane slope, TLane curvatureRatio) =>
        new(value, TPartials.AddProduct(TPartials.Scale(Partials, slope), slope, Partials, curvatureRatio, Partials));
}
