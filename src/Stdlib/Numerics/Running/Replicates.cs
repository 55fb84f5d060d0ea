using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace LifeScript.Stdlib;

/// <summary>
/// The runner behind simulations, dry runs and bootstraps. Replicate i sees the stream (seed, i) on any thread.
/// </summary>
internal sealed class Replicates
{
    /// <summary>One number from each of so many replicates takes 800 MB.</summary>
    public const int MaxCount = 100_000_000;

    // Each thread reserves a deep stack, so a mistaken count must not start thousands.
    private const int MaxThreads = 256;

    // Threads claim replicates in batches: large, so that they seldom meet at the counter, and yet many for each
    // thread, so that all finish at about the same time.
    private const int MaxBatch = 256;
    private const int BatchesPerThread = 64;

    // A double or a reference, and a flag for success.
    private const double BytesPerResult = 9;

    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(100);

    private readonly string task;
    private readonly int count;
    private readonly long seed;
    private readonly Computation? scope = Computation.Current;
    private readonly ReplicateMessages failures = new();
    private readonly Lock gate = new();
    private readonly long? bytesLeft = Computation.Current?.Allowance?.Left;
    private long claimed;
    private long done;
    private long bytesRetained;
    private long lastReport = Stopwatch.GetTimestamp();

    // A fault is an exception other than a replicate's failure. No later replicate starts after one.
    private volatile int faultAt = int.MaxValue;
    private ExceptionDispatchInfo? fault;

    private Replicates(string task, int count, long seed)
    {
        this.task = task;
        this.count = count;
        this.seed = seed;
    }

    /// <summary>
    /// Runs one replicate and stores its result. A <see cref="StatisticsException"/> counts it as failed.
    /// </summary>
    public delegate void Body(int replicate, RandomStream random);

    /// <summary>
    /// The results of the replicates that succeeded, in order, and the reasons of those that did not.
    /// </summary>
    public static (T[] Results, ReplicateMessages Failures) Collect<T>(
        string task, int count, long seed, Func<RandomStream, T> replicate)
    {
        Computation.Current?.Allowance?.Reserve(BytesPerResult * count);
        var results = new T[count];
        var succeeded = new bool[count];
        void Store(int i, RandomStream random)
        {
            results[i] = replicate(random);
            succeeded[i] = true;
        }

        ReplicateMessages failures = Run(task, count, seed, () => Store);
        T[] kept = failures.Count == 0 ? results : [.. results.Where((_, i) => succeeded[i])];
        return (kept, failures);
    }

    /// <summary>Runs the replicates; <paramref name="makeBody"/> is called once on each thread.</summary>
    public static ReplicateMessages Run(string task, int count, long seed, Func<Body> makeBody)
    {
        var run = new Replicates(task, count, seed);
        int wanted = run.scope is { Threads: > 0 } scope ? scope.Threads : Environment.ProcessorCount;
        int threads = Math.Clamp(Math.Min(wanted, count), 1, MaxThreads);
        if (threads == 1)
        {
            // Nothing is caught and thrown again, which would cost the square of the depth where simulations nest.
            run.Work(makeBody, MaxBatch, running: new());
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
        int batch = Math.Clamp(count / (threads * BatchesPerThread), 1, MaxBatch);
        void WorkUntilFault()
        {
            var running = new StrongBox<int>(-1);
            try
            {
                Work(makeBody, batch, running);
            }
            catch (Exception exception)
            {
                RecordFault(running.Value, exception);
            }
        }

        var others = new List<DeepStack.Job>(threads);
        try
        {
            while (others.Count < threads - 1)
            {
                others.Add(DeepStack.Start(WorkUntilFault));
            }
        }
        catch (OutOfMemoryException)
        {
            // The system has no more threads to give. Those that started do all the work.
        }

        WorkUntilFault();
        others.ForEach(thread => thread.Join());
        fault?.Throw();
    }

    /// <summary>The earliest replicate's fault is the one reported, as on one thread.</summary>
    private void RecordFault(int replicate, Exception exception)
    {
        lock (gate)
        {
            if (replicate < faultAt)
            {
                faultAt = replicate;
                fault = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }

    /// <summary>
    /// Runs batches until none is left, and keeps the current replicate in <paramref name="running"/>.
    /// </summary>
    private void Work(Func<Body> makeBody, int batch, StrongBox<int> running)
    {
        // Replicates inside a replicate stay on its thread and report nothing.
        Allowance? allowance = bytesLeft is { } bytes ? new(bytes) : null;
        CancellationToken cancellation = scope?.Cancellation ?? default;
        using var inner = new Computation(threads: 1, cancellation: cancellation) { Allowance = allowance };
        Body body = makeBody();
        for (long first = Claim(batch); IsWanted(first); first = Claim(batch))
        {
            for (int i = (int)first; i < first + batch && IsWanted(i); i++)
            {
                running.Value = i;
                RunOne(body, i, allowance);
                ReportProgress();
            }
        }

        Interlocked.Add(ref bytesRetained, (bytesLeft - allowance?.Left) ?? 0);
    }

    /// <summary>Takes the next batch for this thread, and gives its first replicate.</summary>
    private long Claim(int batch) => Interlocked.Add(ref claimed, batch) - batch;

    private bool IsWanted(long replicate) => replicate < count && replicate < faultAt;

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

    /// <summary>Counts a finished replicate. The last is reported by <see cref="Run"/>.</summary>
    private void ReportProgress()
    {
        if (scope?.Progress is not { } progress)
        {
            return;
        }

        bool isLast = Interlocked.Increment(ref done) == count;
        if (isLast || !IsReportDue())
        {
            return;
        }

        lock (gate)
        {
            // Another thread may have reported, or finished, while this one waited.
            long finished = Volatile.Read(ref done);
            if (IsReportDue() && finished < count)
            {
                Volatile.Write(ref lastReport, Stopwatch.GetTimestamp());
                progress.Report(new(task, finished, count));
            }
        }
    }

    private bool IsReportDue() => Stopwatch.GetElapsedTime(Volatile.Read(ref lastReport)) >= ProgressInterval;
}
