using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace LifeScript.Stdlib;

/// <summary>The runner behind simulations, dry runs and bootstraps. Replicate i sees the stream (seed, i) on any thread.</summary>
internal sealed class Replicates
{
    public const int MaxCount = 100_000_000;

    /// <summary>Room for the deepest script that the interpreter's limits allow. Only what is touched is committed.</summary>
    public const int StackBytes = 256 << 20;

    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(100);

    private readonly string task;
    private readonly int count;
    private readonly long seed;
    private readonly Computation? scope = Computation.Current;
    private readonly ReplicateMessages failures = new();
    private readonly Lock gate = new();
    private long next, done, lastReport = Stopwatch.GetTimestamp();
    private ExceptionDispatchInfo? fault;

    private Replicates(string task, int count, long seed) => (this.task, this.count, this.seed) = (task, count, seed);

    /// <summary>Runs one replicate and stores its result. A <see cref="StatisticsException"/> counts it as failed.</summary>
    public delegate void Body(int replicate, RandomStream random);

    /// <summary>The results of the replicates that succeeded, in order, and the reasons of those that did not.</summary>
    public static (T[] Results, ReplicateMessages Failures) Collect<T>(string task, int count, long seed, Func<RandomStream, T> replicate)
    {
        var results = new T[count];
        var succeeded = new bool[count];
        ReplicateMessages failures = Run(task, count, seed, () => (i, random) => (results[i], succeeded[i]) = (replicate(random), true));
        return (failures.Count == 0 ? results : [.. results.Where((_, i) => succeeded[i])], failures);
    }

    /// <summary>Runs the replicates; <paramref name="makeBody"/> is called once on each thread.</summary>
    public static ReplicateMessages Run(string task, int count, long seed, Func<Body> makeBody)
    {
        var run = new Replicates(task, count, seed);
        int threads = Math.Clamp(run.scope is { Threads: > 0 } scope ? scope.Threads : Environment.ProcessorCount, 1, Math.Max(1, count));
        int batch = Math.Clamp(count / (threads * 64), 1, 256);
        Thread[] others = [.. Enumerable.Range(1, threads - 1).Select(_ => new Thread(() => run.Work(makeBody, batch), StackBytes) { IsBackground = true })];
        Array.ForEach(others, thread => thread.Start());
        run.Work(makeBody, batch);
        Array.ForEach(others, thread => thread.Join());
        run.scope?.Progress?.Report(new(task, count, count));
        run.fault?.Throw();
        return run.failures;
    }

    private void Work(Func<Body> makeBody, int batch)
    {
        // Replicates inside a replicate stay on its thread and report nothing.
        using var inner = new Computation(threads: 1, cancellation: scope?.Cancellation ?? default);
        try
        {
            Body body = makeBody();
            for (long end; Volatile.Read(ref fault) is null && (end = Interlocked.Add(ref next, batch)) - batch < count;)
            {
                for (int i = (int)(end - batch); i < Math.Min(end, count); i++)
                {
                    inner.Cancellation.ThrowIfCancellationRequested();
                    try
                    {
                        body(i, new RandomStream(seed, i + 1));
                    }
                    catch (StatisticsException failure)
                    {
                        failures.Add(i, failure.Message);
                    }
                }

                Report(batch);
            }
        }
        catch (Exception exception)
        {
            Interlocked.CompareExchange(ref fault, ExceptionDispatchInfo.Capture(exception), null);
        }
    }

    private void Report(int finished)
    {
        if (scope?.Progress is not { } progress)
        {
            return;
        }

        lock (gate)
        {
            done += finished;
            if (done < count && Stopwatch.GetElapsedTime(lastReport) > ProgressInterval)
            {
                lastReport = Stopwatch.GetTimestamp();
                progress.Report(new(task, done, count));
            }
        }
    }
}
