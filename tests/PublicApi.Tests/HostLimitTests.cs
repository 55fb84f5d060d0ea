namespace LifeScript.Tests;

public class HostLimitTests
{
    private static readonly EngineOptions Small = new() { MemoryLimit = 20_000_000, Threads = 2 };

    [Theory]
    [InlineData("while true { }")]
    [InlineData("fn spin() { while true { } }; while true { r = attempt(spin) }")]
    [InlineData("simulate 4 times { attempt(fn() => simulate 2 times { while true { } }).ok }")]
    public void Time_runs_out_whatever_the_script_catches(string script)
    {
        var engine = new LifeEngine(new() { TimeLimit = TimeSpan.FromMilliseconds(100) });
        Assert.Contains("longer than the 0.1 seconds", Refusal(engine, script).Message);
    }

    [Theory]
    [InlineData("x = 1..1e7")]
    [InlineData("r = attempt(fn() => 1..1e7)")]
    [InlineData("s = \"ab\"; while true { s = s + s }")]
    [InlineData("fn keep(g) { fn() => g }; g = 1; while true { g = keep(g) }")]
    [InlineData("x = complete(1e8) from Weibull(2, 1)")]
    [InlineData("x = simulate 1e7 times { 1 }")]
    [InlineData("x = simulate 1000 times { 1..1e5 }")]
    [InlineData("x = simulate 1000 times { print(1..1e5); 1 }")]
    public void Memory_runs_out_whatever_the_script_catches(string script) => Assert.Contains("more memory than this program allows", Refusal(new(Small), script).Message);

    [Fact]
    public void A_limit_marks_the_statement_that_passed_it() => Assert.Equal(2, Refusal(new(Small), "x = 1\ny = 1..1e7\nz = 3").Line);

    [Fact]
    public void Parsing_counts_towards_the_limits() => Assert.Contains("more memory", Refusal(new(Small), string.Concat(Enumerable.Repeat("x = 1\n", 200_000))).Message);

    [Fact]
    public void Rendering_after_the_run_is_under_the_limits_too()
    {
        LifeValue shared = new LifeEngine(Small).Evaluate("repeat(1..1e4, 5000)");
        Assert.Equal(FaultKind.Limit, Assert.Throws<LifeScriptException>(() => shared.ToJson()).Kind);
    }

    [Fact]
    public void Replicates_give_their_memory_back_and_each_run_starts_afresh()
    {
        var engine = new LifeEngine(Small);
        Assert.Equal(1e5, engine.Evaluate("mean(simulate 200 times { len(1..1e5) })").AsNumber());
        Assert.All(Enumerable.Range(0, 5), _ => Assert.Equal(1e6, engine.Evaluate("len(1..1e6)").AsNumber()));
    }

    [Theory]
    [InlineData("f(10)")]
    [InlineData("attempt(fn() => f(9))")]
    [InlineData("simulate 2 times { f(9) }")]
    [InlineData("estimate f(9) * mean(fit Exponential to [1, 2])")]
    public void Depth_is_counted_through_the_library(string call)
    {
        var engine = new LifeEngine(new() { CallDepthLimit = 10 });
        Assert.Equal(1, engine.Evaluate("fn f(n) { if n == 0 { 1 } else { f(n - 1) } }; f(9)").AsNumber());
        Assert.Contains("more than 10 deep", Refusal(engine, call).Message);
    }

    [Fact]
    public void Senseless_options_are_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new EngineOptions { TimeLimit = TimeSpan.Zero });
        Assert.Throws<ArgumentOutOfRangeException>(() => new EngineOptions { MemoryLimit = -1 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new EngineOptions { CallDepthLimit = 5001 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new EngineOptions { Threads = -1 });
        Assert.Equal(1, new LifeEngine(new() { TimeLimit = TimeSpan.MaxValue, MemoryLimit = long.MaxValue, Threads = int.MaxValue }).Evaluate("mean(simulate 3 times { 1 })").AsNumber());
    }

    private static Diagnostic Refusal(LifeEngine engine, string script)
    {
        LifeScriptException fault = Assert.Throws<LifeScriptException>(() => engine.Run(script));
        Assert.Equal(FaultKind.Limit, fault.Kind);
        return fault.Diagnostic;
    }
}
