namespace LifeScript.Stdlib;

/// <summary>
/// Repeats a random experiment on every core. A <see cref="Computation"/> can cancel it or hear its progress.
/// </summary>
public static class Simulation
{
    /// <summary>Runs the replicates. Each has its own stream, so the results do not depend on the threads.</summary>
    /// <param name="replicates">How many.</param>
    /// <param name="replicate">
    /// One run, which must take all its random numbers from the stream, and may run on several threads at once.
    /// If it throws a <see cref="StatisticsException"/>, as a fit with no estimate does, it is counted and left out.
    /// </param>
    /// <param name="seed">The same seed gives the same results.</param>
    public static SimulationResult<T> Run<T>(int replicates, Func<RandomStream, T> replicate, long seed = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(replicates);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(replicates, Replicates.MaxCount);
        ArgumentNullException.ThrowIfNull(replicate);
        (T[] results, ReplicateMessages failures) = Replicates.Collect("simulate", replicates, seed, replicate);
        string[] warnings = failures.Count == 0 ? [] : [failures.Summary(replicates, "runs failed and were left out")];
        return new(results, failures.Count, warnings);
    }
}

/// <summary>What a <see cref="Simulation"/> gave.</summary>
public sealed class SimulationResult<T>
{
    internal SimulationResult(IReadOnlyList<T> results, int failed, IReadOnlyList<string> warnings) =>
        (Results, Failed, Warnings) = (results, failed, warnings);

    /// <summary>The results of the runs that succeeded, in order.</summary>
    public IReadOnlyList<T> Results { get; }

    /// <summary>The number of runs that did not. Leaving them out can distort a summary.</summary>
    public int Failed { get; }

    /// <summary>Why they failed; empty if none did.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
