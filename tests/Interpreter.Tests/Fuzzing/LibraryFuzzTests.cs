using LifeScript.Library;
using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript.Tests;

/// <summary>Each library entry's own example, with wrong and extreme values in place of its arguments.</summary>
public class LibraryFuzzTests
{
    private static readonly string[] Numbers = ["0", "1", "2", "-1", "0.5", "1e-9", "1e9", "1e-300", "1e300", "-1e300", "5e-324", "1.7e308", "2147483647", "1000", "inf", "(-inf)", "(0/0)"];

    private static readonly string[] Lists = ["[]", "[1]", "[0, 0]", "[5, 5, 5]", "[-1, 2]", "[1e-300, 1, 1e300]", "[1, inf]", "[0/0, 1]", "[[]]", "[[1, 2], [3]]", "[[1], []]", "(1..70)"];

    private static readonly string[] Distributions =
    [
        "Weibull(0.01, 1e-9)", "Weibull(300, 1e9)", "Normal(0, 1)", "Lomax(0.5, 1)", "Uniform(1, 2)", "Geometric(0.5)", "Bernoulli(1)", "Discrete([3], [1])",
        "series(Exponential(1), Geometric(0.5))", "defective(Weibull(2, 1), 0.3)", "(fit Weibull to [1, 2, 4])", "(fit Weibull to [[1, 2, 4], [3, 5]])",
        "(fit KaplanMeier to lifetimes(failed=[1], right=[2]))", "(fit Exponential to [3] by umvue)",
    ];

    private static readonly string[] Samples =
    [
        "lifetimes(right=[1, 2])", "lifetimes(left=[1, 2])", "lifetimes(failed=[1], right=[0, 1e300])", "lifetimes(failed=[2], left=[1], intervals=[[1, 3]])",
        "(records(upper, 3) from [1, 2, 4])", "(censored(type2, 5, 1) from [1])", "(censored(left, 5, 2) from [1, 2])", "[lifetimes(right=[1]), lifetimes(failed=[2])]",
        "censored(type1, 3, 1e-9)", "(step_stress(5, 2, 9) from [1, 3])",
    ];

    private static readonly string[] Others =
    [
        "true", "\"\"", "\"x\"", "\"<a&\\n\"", "[true, false]", "[\"a\", 1]", "{}", "{a: []}", "table()", "table(time=[])", "table(time=[1, 2], a=[\"x\", [1]])", "Weibull",
        "Exponential2", "GE(lambda=1)", "KaplanMeier", "[Weibull, GE]", "sum", "(fn() => 1)", "(fn(x) => x)", "(fn(x) => 0/0)", "(fn(x) => [x])", "print(1)", "attempt(fn() => 1 + \"\")",
    ];

    private static readonly string[] Probes = ["", "", "mean(_)", "quantile(_, [0, 1e-9, 0.5, 1])", "hazard(_, [-1, 0, 1, 1e300, inf])", "draw(_, 2)", "fit Weibull to _", "estimate median(_)", "_[1]"];

    public static string[] Values { get; } = [.. Numbers, .. Lists, .. Distributions, .. Samples, .. Others];

    [Fact]
    public void Wrong_and_extreme_arguments_fail_only_with_script_errors()
    {
        IReadOnlyList<Builtin> entries = StandardLibrary.Catalog.All;
        int next = 0;
        Fuzzer.Run(shortRun: 3 * entries.Count, random =>
        {
            Builtin entry = entries[next++ % entries.Count];
            string script = Damage(entry.Example, entry, random);
            return $"{(random.Next(4) == 0 ? Damage(script, entry, random) : script)}\n{random.Pick(Probes)}";
        });
    }

    private static string Damage(string script, Builtin entry, Random random)
    {
        Expr[] nodes = [.. Tree.Walk(Script.Parse(script).Tree, _ => true)];
        Labelled[] own = [.. nodes.SelectMany(node => ArgumentsOf(node, entry.Name))], all = [.. nodes.SelectMany(node => ArgumentsOf(node, name: null))];
        if (nodes.OfType<CallExpr>().FirstOrDefault(call => call.Callee.Place.Text == entry.Name && call.Arguments.Length > 0) is { } call && random.Next(4) == 0
            && entry.Signature.Slots.Skip(call.Arguments.Length).Where(slot => Array.TrueForAll(call.Arguments, given => given.Label != slot.Name)).ToArray() is { Length: > 0 } unused)
        {
            Slot added = random.Pick(unused);
            return script.Insert(call.Place.Start + call.Place.Length - 1, $", {added.Name}={random.Pick(added.Choices.Length > 0 ? added.Choices : random.Next(2) == 0 ? Numbers : Values)}");
        }

        Expr[] targets = [.. (own.Length > 0 && random.Next(3) > 0 ? own : all).Where(argument => argument.Label != "side").Select(argument => argument.Value)];
        if (targets.Length == 0)
        {
            return script;
        }

        // A value of the right kind passes the binding's checks, and so reaches the statistics.
        Expr target = random.Pick(targets);
        string[] values = random.Next(3) == 0 ? Values : target is NumberExpr ? Numbers : target is ListExpr ? Lists : random.Pick([Distributions, Samples, Lists]);
        return script.Remove(target.Place.Start, target.Place.Length).Insert(target.Place.Start, random.Pick(values));
    }

    private static Labelled[] ArgumentsOf(Expr node, string name) => node switch
    {
        CallExpr call when name is null || call.Callee.Place.Text == name => call.Arguments,
        PhraseExpr phrase when name is null || (phrase.Kind?.Name ?? phrase.Verb) == name => phrase.Clauses,
        _ => [],
    };
}
