using System.Globalization;

namespace LifeScript.Tests;

public class EngineTests
{
    private const string Study = """
        m = fit Weibull to censored(type2, n=20, r=12) from Weibull(1.5, 1000.5)
        m
        estimate reliability(m, 250.5) at 97.5% lower
        "B10 is {b_life(m, 10)}, and {-1e-9}"
        summarize(simulate 20 times { mean(draw(m, 3)) })
        load(table(TIME=[1.5, 2.5], STATUS=["FAILED", "RIGHT"]))
        plot probability of m
        attempt(fn() => Weibull(-0.5, 1)).error
        """;

    [Fact]
    public void One_parsed_script_runs_on_many_threads_under_any_culture()
    {
        Script script = Script.Parse(Study);
        string[] cultures = ["", "de-DE", "tr-TR", "ar-SA", "sv-SE", "fa-IR"];
        var outputs = new string[cultures.Length];
        Thread[] threads = [.. cultures.Select((culture, i) => new Thread(() =>
        {
            CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = new(culture);
            outputs[i] = Record.Exception(() => outputs[i] = Everything(new LifeEngine(new() { Threads = i }).Run(i % 2 == 0 ? script : Script.Parse(Study))))?.ToString() ?? outputs[i];
        }))];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());
        Assert.Contains("97.5% lower", outputs[0]);
        Assert.All(outputs, output => Assert.Equal(outputs[0], output));
    }

    [Fact]
    public void Variables_stay_in_their_engine_and_outlive_a_fault()
    {
        var engine = new LifeEngine();
        Assert.Throws<LifeScriptException>(() => engine.Run("a = 1\nb = a + \"x\""));
        Assert.Equal(1, engine.Evaluate("a").AsNumber());
        Assert.Throws<LifeScriptException>(() => new LifeEngine().Evaluate("a"));
    }

    [Fact]
    public void A_fault_has_its_file_line_and_column()
    {
        Diagnostic fault = Assert.Throws<LifeScriptException>(() => Script.Parse("x = 1\ny = (2 + ]", "user.life")).Diagnostic;
        Assert.Equal(("user.life", 2, 10), (fault.File, fault.Line, fault.Column));
    }

    [Fact]
    public void Check_finds_faults_without_running()
    {
        var engine = new LifeEngine(new() { OnPrint = _ => Assert.Fail("It ran.") });
        Assert.Equal([2, 3], engine.Check(Script.Parse("1\nmaen([1])\nsqrt(1, 2)")).Select(fault => fault.Line));
    }

    [Fact]
    public void What_a_listener_throws_reaches_the_host_unchanged()
    {
        var thrown = new IOException("The pipe is closed.");
        var engine = new LifeEngine(new() { OnPrint = _ => throw thrown, Progress = new Listener(_ => throw thrown) });
        Assert.Same(thrown, Assert.Throws<IOException>(() => engine.Run("r = attempt(fn() => print(1))")));
        Assert.Same(thrown, Assert.Throws<IOException>(() => engine.Run("r = simulate 9 times { 1 }")));
    }

    [Fact]
    public void Progress_ends_at_the_total()
    {
        var reports = new List<ComputationProgress>();
        new LifeEngine(new() { Progress = new Listener(reports.Add) }).Run("x = simulate 500 times { simulate 2 times { 1 } }");
        Assert.Equal(new("simulate", 500, 500), reports[^1]);
        Assert.All(reports, report => Assert.Equal(500, report.Total));
    }

    [Theory]
    [InlineData("while true { }")]
    [InlineData("fn f(n) { if n > 0 { f(n - 1) + f(n - 1) } else { 1 } }; f(200)")]
    [InlineData("while true { r = attempt(fn() => sum(1..1000)) }")]
    [InlineData("simulate 4 times { while true { } }")]
    [InlineData("estimate mean(fit GenGamma to draw(Weibull(2, 1), 500)) by bootstrap(reps=1000000)")]
    [InlineData("while true { m = compare all on draw(Weibull(2, 1), 1000000) }")]
    public void Cancellation_ends_work_that_would_not_end(string script)
    {
        using var source = new CancellationTokenSource();
        var engine = new LifeEngine(new() { OnPrint = _ => source.CancelAfter(100) });
        Assert.Equal(source.Token, Assert.Throws<OperationCanceledException>(() => engine.Run("0\n" + script, source.Token)).CancellationToken);
        Assert.Equal(2, engine.Evaluate("1 + 1").AsNumber());
    }

    [Fact]
    public void Cancellation_reaches_parsing_and_rendering()
    {
        var cancelled = new CancellationToken(canceled: true);
        Assert.Throws<OperationCanceledException>(() => Script.Parse("1", cancellation: cancelled));
        Assert.Throws<OperationCanceledException>(() => new LifeEngine().Evaluate("1..9").ToJson(cancelled));
    }

    [Fact]
    public void A_host_thread_with_a_small_stack_is_enough()
    {
        string json = null;
        var thread = new Thread(() => json = new LifeEngine().Evaluate("fn f(n) { if n == 0 { 1 } else { f(n - 1) } }; x = f(4000); for i in 1..400 { x = [x] }; x").ToJson(), 128 << 10);
        thread.Start();
        thread.Join();
        Assert.Equal(new string('[', 400) + "1" + new string(']', 400), json);
    }

    private static string Everything(RunResult run) =>
        run + string.Concat(run.Printed.Select(value => value.ToJson() + (value.Value.Type == "plot" ? value.Value.ToSvg() : ""))) + string.Concat(run.Warnings);

    private sealed class Listener(Action<ComputationProgress> hear) : IProgress<ComputationProgress>
    {
        public void Report(ComputationProgress value) => hear(value);
    }
}
