using System.Runtime.CompilerServices;

namespace LifeScript.Stdlib;

/// <summary>How far a simulation or a bootstrap has come.</summary>
/// <param name="Task">What is running, such as "simulate".</param>
/// <param name="Done">Replicates finished.</param>
/// <param name="Total">Replicates in all.</param>
public readonly record struct ComputationProgress(string Task, long Done, long Total);

/// <summary>
/// Gives the computations on this thread, until it is disposed, a cancellation token, a thread count and a
/// progress listener. It is ambient so that a quantile inside an integral inside a bootstrap can be stopped too.
/// </summary>
public sealed class Computation : IDisposable
{
    [ThreadStatic]
    private static Computation? current;

    private readonly Computation? outer;

    /// <summary>Opens a scope on the calling thread.</summary>
    /// <param name="threads">Threads for replicates; 0 means one for each core. Results do not depend on it.</param>
    /// <param name="progress">Hears from simulations and bootstraps, on any of their threads.</param>
    /// <param name="cancellation">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    public Computation(int threads = 0, IProgress<ComputationProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(threads);
        (Threads, Progress, Cancellation) = (threads, progress, cancellation);
        outer = current;
        Allowance = outer?.Allowance;
        current = this;
    }

    internal static Computation? Current => current;

    internal int Threads { get; }

    internal IProgress<ComputationProgress>? Progress { get; }

    internal CancellationToken Cancellation { get; }

    /// <summary>What the host lets this thread use; null where it set no limit.</summary>
    internal Allowance? Allowance { get; init; }

    /// <summary>Restores the scope that was open before this one.</summary>
    public void Dispose() => current = outer;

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
}
