namespace LifeScript.Tests;

public class HostFunctionTests
{
    private readonly LifeEngine engine = new();

    [Fact]
    public void Arguments_go_by_position_or_by_name()
    {
        engine.Define("less", ["a", "b"], call => call[0].AsNumber() - call["b"].AsNumber());
        Assert.Equal([3, -3], engine.Evaluate("[less(5, 2), less(b=5, a=2)]").AsNumbers());
        Assert.Equal(FaultKind.Usage, Assert.Throws<LifeScriptException>(() => engine.Run("less(1)")).Kind);
        Assert.Empty(engine.Check(Script.Parse("less(1, 2)")));
    }

    [Fact]
    public void A_function_of_a_number_works_on_lists_in_map_and_in_simulate()
    {
        engine.Define("twice", x => 2 * x);
        Assert.Equal([2, 4, 6, 8, 8], engine.Evaluate("concat(twice([1, 2]), map([3], twice), simulate 2 times { twice(4) })").AsNumbers());
    }

    [Fact]
    public void A_function_may_give_nothing()
    {
        var heard = new List<string>();
        engine.Define("note", ["text"], call =>
        {
            heard.Add(call[0].AsText());
            return null;
        });
        Assert.Empty(engine.Run("note(\"done\")").Printed);
        Assert.Equal(["done"], heard);
    }

    [Fact]
    public void An_exception_becomes_an_error_at_the_call()
    {
        var thrown = new TimeoutException("The stores do not answer.");
        engine.Define("stock", [], _ => throw thrown);
        LifeScriptException fault = Assert.Throws<LifeScriptException>(() => engine.Run("x = 1\ny = 2 * stock()"));
        Assert.Equal((2, 9, "stock: The stores do not answer.", FaultKind.Runtime), (fault.Diagnostic.Line, fault.Diagnostic.Column, fault.Diagnostic.Message, fault.Kind));
        Assert.Same(thrown, fault.InnerException);
        Assert.False(engine.Evaluate("attempt(stock).ok").AsBoolean());
    }

    [Fact]
    public void A_cancellation_that_is_not_the_runs_is_an_error()
    {
        engine.Define("fetch", [], _ => throw new TaskCanceledException());
        Assert.Equal(FaultKind.Runtime, Assert.Throws<LifeScriptException>(() => engine.Run("fetch()")).Kind);
    }

    [Fact]
    public void An_interval_passes_through_a_function_of_a_fit()
    {
        engine.Define("life", ["d"], call => call[0].AsDistribution().Mean);
        IntervalEstimate mean = engine.Evaluate("m = fit Exponential to [1, 2, 3, 10]; estimate life(m) by wald").AsEstimate();
        Assert.Equal(4 / Math.Sqrt(4), mean.StandardError, 1e-6);
    }

    [Fact]
    public void A_slow_function_hears_of_the_time_limit()
    {
        var limited = new LifeEngine(new() { TimeLimit = TimeSpan.FromMilliseconds(50) });
        limited.Define("wait", [], call =>
        {
            Task.Delay(Timeout.Infinite, call.Cancellation).Wait(call.Cancellation);
            return null;
        });
        Assert.Equal(FaultKind.Limit, Assert.Throws<LifeScriptException>(() => limited.Run("attempt(wait)")).Kind);
    }

    [Fact]
    public void A_function_may_run_another_engine_but_not_its_own()
    {
        engine.Define("other", [], _ => new LifeEngine().Evaluate("6 * 7"));
        engine.Define("again", [], _ => engine.Evaluate("again()"));
        Assert.Equal(42, engine.Evaluate("other()").AsNumber());
        Assert.Contains("already running", Assert.Throws<LifeScriptException>(() => engine.Run("again()")).Message);
    }
}
