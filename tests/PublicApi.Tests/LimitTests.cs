namespace LifeScript.Tests;

/// <summary>The limits that hold without any option, each from both sides.</summary>
public class LimitTests
{
    private const int Many = 100_000;

    [Theory]
    [InlineData("(", "1", ")", 200, "nested more than 200")]
    [InlineData("-", "1", "", 1900, "more than 2000 levels")]
    [InlineData("1^", "1", "", 1900, "more than 2000 levels")]
    [InlineData("", "1", "*1", 1900, "more than 2000 levels")]
    [InlineData("if false { 0 } else ", "{ 1 }", "", 1900, "more than 2000 levels")]
    public void Nesting_is_bounded(string before, string core, string after, int allowed, string refusal)
    {
        Assert.Equal(1, Number(Times(before, allowed) + core + Times(after, allowed)));
        Assert.Contains(refusal, Refusal(Times(before, 3000) + core + Times(after, 3000)));
    }

    [Theory]
    [InlineData("f(n - 1)")]
    [InlineData("map([n - 1], f)[1]")]
    [InlineData("(fn() => f(n - 1))()")]
    [InlineData("(simulate 1 times { f(n - 1) })[1]")]
    public void Recursion_is_bounded_by_every_route(string call)
    {
        string function = $"fn f(n) {{ if n == 0 {{ 1 }} else {{ {call} }} }}\n";
        Assert.Equal(1, Number(function + "f(2000)"));
        Assert.Contains("Calls", Refusal(function + "f(-1)"));
    }

    [Fact]
    public void Deep_expressions_in_deep_calls_do_not_overflow_the_stack() => Assert.Contains("too deep", Refusal($"fn f() {{ f(){Times(" + 1", 1900)} }}\nsimulate 2 times {{ f() }}"));

    [Fact]
    public void Only_the_outermost_attempt_catches_a_limit() => Assert.Equal(0, Number("fn f() { attempt(f); attempt(f).ok }\nsum([f()])"));

    [Theory]
    [InlineData("[x]", 500, "nested more than 500")]
    [InlineData("{a: x}", 500, "nested more than 500")]
    [InlineData("attempt(fn() => x)", 400, "nested more than 500")]
    [InlineData("[x, x]", 12, "more than 100000000 items")]
    [InlineData("{a: x, b: x}", 12, "more than 100000000 items")]
    [InlineData("table(a=[x], b=[x])", 12, "more than 100000000 items")]
    [InlineData("repeat(x, 3)", 8, "more than 100000000 items")]
    [InlineData("simulate 2 times { [x] }", 8, "more than 100000000 items")]
    public void Values_that_grow_in_a_loop_are_bounded(string step, int allowed, string refusal)
    {
        var engine = new LifeEngine();
        LifeValue value = engine.Evaluate($"x = 7\nfor i in 1..{allowed} {{ x = {step} }}\nassert all(x == x)\nx");
        Assert.Contains("7", value.ToJson());
        Assert.InRange(value.ToString().Length, 1, Many);
        string grown = engine.Evaluate($"fn grow(x) {{ for i in 1..600 {{ x = {step} }} }}\nattempt(fn() => grow(7)).error").AsText();
        Assert.Contains(refusal, grown);
    }

    [Theory]
    [InlineData("1..1e9", "limit is 100000000")]
    [InlineData("linspace(0, 1, 2e9)", "limit is 100000000")]
    [InlineData("range(0, 1e300, 1e-300)", "limit is 100000000")]
    [InlineData("repeat(\"a\", 2e9)", "limit is 100000000")]
    [InlineData("draw(Weibull(2, 1), 1e9)", "limit is 100000000")]
    [InlineData("repeat(1..1e5, 1e5)", "more than 100000000 items")]
    [InlineData("simulate 6e7 times { {a: 1, b: 2} }", "120000000 cells")]
    [InlineData("s = \"abcdefgh\"; for i in 1..20 { s = s + s }; \"{s}{s}{s}{s}{s}{s}{s}{s}{s}{s}{s}{s}\"", "limit is 100000000")]
    [InlineData("s = \"abcdefgh\"; for i in 1..20 { s = s + s }; while true { s }", "printed 100000000 characters")]
    [InlineData("while true { 1 }", "printed 1000000 values")]
    public void Sizes_are_bounded(string script, string refusal) => Assert.Contains(refusal, Refusal(script));

    [Fact]
    public void A_script_too_long_is_refused_unread() => Assert.Contains("20000000 characters", Refusal(new string('#', 20_000_001)));

    [Fact]
    public void A_large_value_prints_briefly_and_says_so()
    {
        string shown = new LifeEngine().Evaluate("s = \"ab\"; for i in 1..20 { s = s + s }; repeat(repeat(s, 30), 30)").ToString();
        Assert.InRange(shown.Length, 1, 50_000);
        Assert.Contains("...", shown);
    }

    [Theory]
    [InlineData("len([", "#.5, ", "])")]
    [InlineData("n = 0\n", "n = n + 1\n", "n")]
    [InlineData("if false { 0 }", "\n", "else { 100000 }")]
    [InlineData("len(\"", "{1}", "\")")]
    [InlineData("r = {", "a#: 1, ", "}\nsum(map(0..99999, fn(i) => r[\"a{i}\"]))")]
    public void A_hundred_thousand_of_anything_is_fine(string start, string each, string end) =>
        Assert.Equal(Many, Number(start + string.Concat(Enumerable.Range(0, Many).Select(i => each.Replace("#", $"{i}", StringComparison.Ordinal))) + end));

    private static string Times(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static double Number(string script) => new LifeEngine().Evaluate(script).AsNumber();

    private static string Refusal(string script)
    {
        LifeScriptException fault = Assert.Throws<LifeScriptException>(() => new LifeEngine().Run(script));
        Assert.Equal(FaultKind.Limit, fault.Kind);
        return fault.Diagnostic.Message;
    }
}
