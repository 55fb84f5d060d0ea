namespace LifeScript.Stdlib;

/// <summary>One double, as an <see cref="IReal{T}"/>.</summary>
internal readonly struct Scalar(double value) : ILane<Scalar>
{
    public static int Width => 1;

    public double First { get; } = value;

    public double this[int lane] => First;

    public static implicit operator Scalar(double value) => new(value);
    public static Scalar operator +(Scalar a, Scalar b) => a.First + b.First;
    public static Scalar operator -(Scalar a, Scalar b) => a.First - b.First;
    public static Scalar operator -(Scalar a) => -a.First;
    public static Scalar operator *(Scalar a, Scalar b) => a.First * b.First;
    public static Scalar operator /(Scalar a, Scalar b) => a.First / b.First;
    public static Scalar Exp(Scalar x) => Math.Exp(x.First);
    public static Scalar Expm1(Scalar x) => Special.Expm1(x.First);
    public static Scalar Log(Scalar x) => Math.Log(x.First);
    public static Scalar Log1p(Scalar x) => Special.Log1p(x.First);
    public static Scalar Log1mExp(Scalar x) => Special.Log1mExp(x.First);
    public static Scalar LogGamma(Scalar x) => Special.LogGamma(x.First);
    public static Scalar LogNormalCdf(Scalar z) => StandardNormal.LogCdf(z.First);
    public static Scalar Polynomial(Scalar x, ReadOnlySpan<double> coefficients) => Real.Horner(x, coefficients);
    public static Scalar IfLess(Scalar a, Scalar b, Scalar then, Scalar otherwise) =>
        a.First < b.First ? then : otherwise;
    public static Scalar Apply<TFunction>(Scalar a, Scalar b) where TFunction : struct, IBivariate =>
        TFunction.Evaluate(a, b);
    public static Scalar Load(ReadOnlySpan<double> values) => values[0];
    public static Scalar Map(Scalar x, Func<double, double> function) => function(x.First);
    public double Sum() => First;
}
