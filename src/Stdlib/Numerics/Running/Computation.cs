using System.Runtime.CompilerServices;

namespace LifeScript.Stdlib;

/// <summary>How far a simulation or a bootstrap has come.</summary>
/// <param name="Task">What is running, such as "simulate".</param>
/// <param name="Done">Replicates finished.</param>
/// <param name="Total">Replicates in all.</param>
public readonly record struct ComputationProgress(string Task, long Done, long Total);

/// <summary>
/// Gives the calls that follow, until it is disposed, a cancellation token, a thread count and a progress listener.
/// It flows with the call, across an <c>await</c> and into the tasks that it starts, and reaches no other work.
/// It is ambient so that a quantile inside an integral inside a bootstrap can be stopped too.
/// </summary>
public sealed class Computation : IDisposable
{
    // An AsyncLocal is too slow to read in a hot loop. So each thread keeps a copy, which the runtime renews
    // whenever the thread takes up or puts down a call.
    [ThreadStatic]
    private static Computation? current;

    private readonly Computation? outer;
    private readonly int thread = Environment.CurrentManagedThreadId;

    /// <summary>Opens a scope.</summary>
    /// <param name="threads">Threads for replicates; 0 means one for each core. Results do not depend on it.</param>
    /// <param name="progress">Hears from simulations and bootstraps, on any of their threads.</param>
    /// <param name="cancellation">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    public Computation(
        int threads = 0, IProgress<ComputationProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(threads);
        (Threads, Progress, Cancellation) = (threads, progress, cancellation);
        outer = current;
        Allowance = outer?.Allowance;
        IsScript = outer?.IsScript ?? false;
        Flow.Scope.Value = this;
    }

    internal static Computation? Current => current;

    internal int Threads { get; }

    internal IProgress<ComputationProgress>? Progress { get; }

    internal CancellationToken Cancellation { get; }

    /// <summary>
    /// The memory that the host grants; null without a limit, and on any thread but the one it counts.
    /// </summary>
    internal Allowance? Allowance
    {
        get => field is not null && thread == Environment.CurrentManagedThreadId ? field : null;
        init;
    }

    /// <summary>True where a script asked for the work, so that remedies are worded in its language.</summary>
    internal bool IsScript { get; init; }

    /// <summary>Restores the scope that was open before this one.</summary>
    public void Dispose()
    {
        // A scope may be disposed twice, out of order, or from a call that it never reached.
        for (Computation? open = current; open is not null; open = open.outer)
        {
            if (open == this)
            {
                Flow.Scope.Value = outer;
                return;
            }
        }
    }

    /// <summary>Every loop that can run long calls this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void CheckCancelled()
    {
        if (current is { } scope)
        {
            scope.Cancellation.ThrowIfCancellationRequested();
            scope.Allowance?.Reserve(0);
        }
    }

    /// <summary>The same for a loop over rows, at one in 4,096, so that it costs next to nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void CheckCancelled(int row)
    {
        if ((row & 0xFFF) == 0)
        {
            CheckCancelled();
        }
    }

    /// <summary>Apart, so that reading the thread's copy never waits on a static constructor.</summary>
    private static class Flow
    {
        public static readonly AsyncLocal<Computation?> Scope = new(change => current = change.CurrentValue);
    }
}
