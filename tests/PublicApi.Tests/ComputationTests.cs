using System.Collections.Concurrent;

namespace LifeScript.Tests;

/// <summary>A scope reaches the calls that follow it, and no others.</summary>
public class ComputationTests
{
    private static readonly CancellationToken Cancelled = new(canceled: true);

    [Fact]
    public async Task It_is_heard_after_an_await_and_in_the_tasks_that_it_starts()
    {
        using var scope = new Computation(cancellation: Cancelled);
        await Task.Delay(1);
        Assert.ThrowsAny<OperationCanceledException>(() => Shape());
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Task.Run(Shape));
    }

    [Fact]
    public async Task It_does_not_stay_behind_on_a_thread()
    {
        var release = new TaskCompletionSource();
        async Task Wait()
        {
            using var scope = new Computation(cancellation: Cancelled);
            await release.Task;
        }

        // The scopes are still open, and were opened on this thread and on the pool's.
        Task[] waiting = [Wait(), .. Enumerable.Range(0, 20).Select(_ => Task.Run(Wait))];
        double[] shapes = [Shape(), .. await Task.WhenAll(Enumerable.Range(0, 200).Select(_ => Task.Run(Shape)))];
        release.SetResult();
        await Task.WhenAll(waiting);
        Assert.All(shapes, shape => Assert.Equal(1.461226137, shape, 1e-8));
    }

    [Fact]
    public void It_does_not_stay_behind_on_a_worker()
    {
        using (new Computation(cancellation: Cancelled))
        {
            Assert.ThrowsAny<OperationCanceledException>(() => Simulation.Run(1000, _ => Shape()));
        }

        Assert.Equal(1000, Simulation.Run(1000, _ => Shape()).Results.Count);
    }

    [Fact]
    public void Runs_share_a_few_workers()
    {
        var workers = new ConcurrentDictionary<Thread, bool>();
        var engine = new LifeEngine();
        engine.Define("visit", x => workers.TryAdd(Thread.CurrentThread, true) ? x : x);
        for (int run = 0; run < 500; run++)
        {
            engine.Run("visit(1)");
        }

        // Other tests run beside this one, and take and return workers too.
        Assert.InRange(workers.Count, 1, 100);
    }

    private static double Shape() =>
        Families.Weibull.Fit(Sample.Censored(failed: [410, 980, 1320, 1750], running: [2500, 2500]))["shape"].Value;
}
