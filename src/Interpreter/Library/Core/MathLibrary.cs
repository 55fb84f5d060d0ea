using LifeScript.Runtime;
using MathNet.Numerics;

namespace LifeScript.Library;

internal static class MathLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
        void OfOne(string name, string summary, string example, Func<double, double> function) => topic.Function($"{name}(x)", summary, example, args => args[0].Map(function));
        void OfTwo(string declaration, string summary, string example, Func<double, double, double> function) =>
            topic.Function(declaration, summary, example, args => Elementwise.Arithmetic(args[0].Value, args[1].Value, function, declaration.Split('(')[0], args.Place));

        topic.Constant("pi", "3.14159...", "pi", Math.PI);
        topic.Constant("inf", "Infinity.", "integrate(fn(x) => exp(-x), 0, inf)", double.PositiveInfinity);
        OfOne("abs", "The absolute value.", "abs([-2, 3])", Math.Abs);
        OfOne("sqrt", "The square root.", "sqrt(2)", Math.Sqrt);
        OfOne("exp", "e to the power x.", "exp(1)", Math.Exp);
        OfOne("log", "The natural logarithm.", "log(10)", Math.Log);
        OfOne("log1p", "log(1 + x), precise for small x.", "log1p(1e-17)", Special.Log1p);
        OfOne("expm1", "exp(x) - 1, precise for small x.", "expm1(1e-17)", Special.Expm1);
        OfOne("logit", "log(x/(1 - x)).", "logit(0.9)", Special.Logit);
        OfTwo("round(x, digits=0)", "Rounds to a number of decimals, halves away from zero.", "round(2.567, 2)", Round);
        OfOne("floor", "Rounds down.", "floor(2.7)", Math.Floor);
        OfOne("ceil", "Rounds up.", "ceil(2.1)", Math.Ceiling);
        OfTwo("mod(a, b)", "The remainder of a/b, with the sign of b.", "mod(7, 3)", (a, b) => a % b is var rest && rest != 0 && rest < 0 != b < 0 ? rest + b : rest);
        OfOne("gamma", "The gamma function. The family is Gamma.", "gamma(5)", Gamma);
        OfOne("lgamma", "log|gamma(x)|.", "lgamma(200)", x => x > 0 ? Special.LogGamma(x) : Math.Log(Math.PI / Math.Abs(double.SinPi(x))) - Special.LogGamma(1 - x));
        OfOne("digamma", "The derivative of lgamma.", "digamma(1)", Special.Digamma);
        OfOne("trigamma", "The derivative of digamma.", "trigamma(1)", Special.Trigamma);
        OfTwo("choose(n, k)", "The binomial coefficient.", "choose(10, 3)", Choose);
        OfTwo("bessel_k(order, x)", "The modified Bessel function of the second kind.", "bessel_k(2, 1.5)", BesselK);
        topic.Function("integrate(f, a, b)", "The integral of f from a to b, either of which may be infinite. Split the range at a narrow peak far from both ends.", "integrate(fn(t) => reliability(Weibull(2, 100), t), 0, inf)", Integrate);
        topic.Function("solve(f, a, b)", "The x between a and b where f(x) = 0. f must differ in sign at the two ends.", "solve(fn(x) => x^2 - 2, 0, 2)", Solve);
        topic.Function("maximize(f, a, b)", "The highest point of f between a and b, as {at, value}: the best of a scan, refined.", "maximize(fn(x) => x * exp(-x), 0, 5)", Maximize);
    }

    private static Func<double, double> OfNumber(Argument argument)
    {
        ScriptFunction function = argument.Function();
        return x => function.Number(x);
    }

    private static Value Solve(Arguments args)
    {
        (Func<double, double> f, double a, double b) = (OfNumber(args[0]), args[1].Finite(), args[2].Finite());
        double root = Roots.Between(f, a, b);
        return Math.Abs(f(root)) > 1e3 * Math.Max(Math.Abs(f(a)), Math.Abs(f(b)))
            ? throw args.Error($"The function changes sign at {Show(root)} by passing through infinity, not through 0. Choose ends that leave that point out.")
            : root;
    }

    private static Value Integrate(Arguments args)
    {
        // Far out, x^2 * exp(-x) is inf * 0 in floating point and 0 in truth; undefined values closer in are the user's to know of.
        Func<double, double> f = OfNumber(args[0]);
        double Term(double x) => f(x) is var y && !double.IsNaN(y) ? y
            : Math.Abs(x) > 700 && f(x / 2) is 0 or double.NaN && double.IsInfinity(args[1].Number() - args[2].Number()) ? 0
            : throw args[0].Error($"This function is undefined at {Show(x)}, inside the range. Narrow the range.");
        return Quadrature.Integrate(Term, args[1].Number(), args[2].Number());
    }

    private static Value Maximize(Arguments args)
    {
        const int Steps = 200;
        (double a, double b) = (args[1].Finite(), args[2].Finite());
        if (!(a < b))
        {
            throw args[2].Needs($"a number above {Show(a)}");
        }

        // Even steps, and ever smaller ones towards a, where a peak of a much smaller scale would hide.
        IEnumerable<double> fractions = Enumerable.Range(0, Steps + 1).Select(i => (double)i / Steps).Concat(Enumerable.Range(8, 40).Select(i => Math.Pow(0.5, i)));
        (double at, double value) = Roots.Highest(OfNumber(args[0]), [.. fractions.Order().Select(fraction => a + ((b - a) * fraction))]);
        return double.IsNaN(value) ? throw args[0].Error("This function is undefined throughout the range.") : Record.Of(("at", at), ("value", value));
    }

    private static double Round(double x, double digits)
    {
        double scale = Math.Pow(10, Math.Abs(Math.Floor(digits)));
        return digits < 0 ? Math.Round(x / scale, MidpointRounding.AwayFromZero) * scale
            : Math.Abs(x * scale) < 1e16 ? Math.Round(x * scale, MidpointRounding.AwayFromZero) / scale
            : x;
    }

    // Math.NET overflows above 170, a little before the function does.
    private static double Gamma(double x) =>
        x != Math.Floor(x) ? (x is > 160 and < 172 ? (x - 1) * Gamma(x - 1) : SpecialFunctions.Gamma(x)) : x <= 0 ? double.NaN : x <= 171 ? SpecialFunctions.Factorial((int)x - 1) : double.PositiveInfinity;

    private static double Choose(double n, double k)
    {
        k = n >= 0 && n == Math.Floor(n) && k == Math.Floor(k) ? Math.Min(k, n - k) : k;
        if (k != Math.Floor(k) || k > 2000)
        {
            return Math.Exp(Special.LogChoose(n, k));
        }

        // Each partial product is itself a binomial coefficient, so whole results below 2^53 come out exact.
        double result = k < 0 ? 0 : 1;
        for (int i = 1; i <= k; i++)
        {
            result = result < 1e290 ? result * (n - k + i) / i : result / i * (n - k + i);
        }

        return n == Math.Floor(n) ? Math.Round(result) : result;
    }

    // Math.NET's unscaled function fails for large arguments, and both give NaN on overflow.
    private static double BesselK(double order, double x) =>
        !(x >= 0 && Math.Abs(order) < 1e6) ? double.NaN
        : x > 1e8 ? 0
        : x > 0 && SpecialFunctions.BesselKScaled(Math.Abs(order), x) is > 0 and var scaled ? Math.Exp(Math.Log(scaled) - x)
        : double.PositiveInfinity;
}
