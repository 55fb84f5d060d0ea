using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace LifeScript.Stdlib;

/// <summary>The runner behind simulations, dry runs and bootstraps. Replicate i sees the stream (seed, i) on any thread.</summary>
internal sealed class Replicates
{
    public const int MaxCount = 100_000_000;

    private const int MaxThreads = 256;

    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(100);

    private readonly string task;
    private readonly int count;
    private readonly long seed;
    private readonly Computation? scope = Computation.Current;
    private readonly ReplicateMessages failures = new();
    private readonly Lock gate = new();
    private readonly long? bytesLeft = Computation.Current?.Allowance?.Left;
    private long next, done, bytesRetained, lastReport = Stopwatch.GetTimestamp();
    private volatile int faultAt = int.MaxValue;
    private ExceptionDispatchInfo? fault;

    private Replicates(string task, int count, long seed) => (this.task, this.count, this.seed) = (task, count, seed);

    /// <summary>Runs one replicate and stores its result. A <see cref="StatisticsException"/> counts it as failed.</summary>
    public delegate void Body(int replicate, RandomStream random);

    /// <summary>The results of the replicates that succeeded, in order, and the reasons of those that did not.</summary>
    public static (T[] Results, ReplicateMessages Failures) Collect<T>(string task, int count, long seed, Func<RandomStream, T> replicate)
    {
        Computation.Current?.Allowance?.Reserve(9.0 * count);
        var results = new T[count];
        var succeeded = new bool[count];
        ReplicateMessages failures = Run(task, count, seed, () => (i, random) => (results[i], succeeded[i]) = (replicate(random), true));
        return (failures.Count == 0 ? results : [.. results.Where((_, i) => succeeded[i])], failures);
    }

    /// <summary>Runs the replicates; <paramref name="makeBody"/> is called once on each thread.</summary>
    public static ReplicateMessages Run(string task, int count, long seed, Func<Body> makeBody)
    {
        var run = new Replicates(task, count, seed);
        int threads = Math.Clamp(run.scope is { Threads: > 0 } scope ? scope.Threads : Environment.ProcessorCount, 1, Math.Clamp(count, 1, MaxThreads));
        if (threads == 1)
        {
            // Nothing is caught and thrown again, which would cost the square of the depth where simulations nest.
            run.Work(makeBody, batch: 256, new());
        }
        else
        {
            run.WorkOn(threads, makeBody);
        }

        run.scope?.Allowance?.Left = run.bytesLeft!.Value - run.bytesRetained;
        run.scope?.Progress?.Report(new(task, count, count));
        return run.failures;
    }

    private void WorkOn(int threads, Func<Body> makeBody)
    {
        void Share()
        {
            var at = new StrongBox<int>(-1);
            try
            {
                Work(makeBody, Math.Clamp(count / (threads * 64), 1, 256), at);
            }
            catch (Exception exception)
            {
                // The earliest replicate's fault is the one reported, as on one thread.
                lock (gate)
                {
                    (faultAt, fault) = at.Value < faultAt ? (at.Value, ExceptionDispatchInfo.Capture(exception)) : (faultAt, fault);
                }
            }
        }

        var others = new List<Thread>(threads);
        try
        {
            while (others.Count < threads - 1)
            {
                others.Add(DeepStack.Start(Share));
            }
        }
        catch (OutOfMemoryException)
        {
            // The system has no more threads to give. Those that started do all the work.
        }

        Share();
        others.ForEach(thread => thread.Join());
        fault?.Throw();
    }

    private void Work(Func<Body> makeBody, int batch, StrongBox<int> at)
    {
        // Replicates inside a replicate stay on its thread and report nothing.
        Allowance? allowance = bytesLeft is { } bytes ? new(bytes) : null;
        using var inner = new Computation(threads: 1, cancellation: scope?.Cancellation ?? default) { Allowance = allowance };
        Body body = makeBody();
        for (long end; (end = Interlocked.Add(ref next, batch)) - batch < Math.Min(count, faultAt);)
        {
            for (int i = (int)(end - batch); i < Math.Min(end, Math.Min(count, faultAt)); i++)
            {
                at.Value = i;
                RunOne(body, i, allowance);
                Report();
            }
        }

        Interlocked.Add(ref bytesRetained, bytesLeft - allowance?.Left ?? 0);
    }

    private void RunOne(Body body, int replicate, Allowance? allowance)
    {
        Computation.CheckCancelled();
        long before = allowance?.Left ?? 0;
        allowance?.IsRetained = false;
        try
        {
            body(replicate, new RandomStream(seed, replicate + 1));
        }
        catch (StatisticsException failure)
        {
            failures.Add(replicate, failure.Message);
        }

        if (allowance is { IsRetained: false })
        {
            allowance.Left = before;
        }
    }

    private void Report()
    {
        if (scope?.Progress is not { } progress || Interlocked.Increment(ref done) == count || Stopwatch.GetElapsedTime(Volatile.Read(ref lastReport)) < ProgressInterval)
        {
            return;
        }

        lock (gate)
        {
            if (Stopwatch.GetElapsedTime(lastReport) >= ProgressInterval && Volatile.Read(ref done) is var finished && finished < count)
            {
                Volatile.Write(ref lastReport, Stopwatch.GetTimestamp());
                progress.Report(new(task, finished, count));
            }
        }
    }
}
