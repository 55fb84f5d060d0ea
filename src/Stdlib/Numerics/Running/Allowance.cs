namespace LifeScript.Stdlib;

/// <summary>
/// The memory that one thread may still allocate. .NET counts allocation by thread, but what is held only for the whole
/// process.
/// </summary>
internal sealed class Allowance(long bytes)
{
    // As good as no limit, and leaves room to add what the thread has allocated so far.
    private const long MaxBytes = long.MaxValue / 2;

    private long ceiling = Ceiling(bytes);

    public long Left
    {
        get => ceiling - GC.GetAllocatedBytesForCurrentThread();
        set => ceiling = Ceiling(value);
    }

    /// <summary>
    /// Set by a replicate that leaves objects behind. What any other allocated is garbage when it ends, and is given
    /// back.
    /// </summary>
    public bool IsRetained { get; set; }

    /// <summary>Stops the work unless this much more may be allocated.</summary>
    public void Reserve(double bytes)
    {
        if (bytes > Left)
        {
            throw new SpentException();
        }
    }

    private static long Ceiling(long left) => GC.GetAllocatedBytesForCurrentThread() + Math.Min(left, MaxBytes);

    /// <summary>A kind of cancellation, so that nothing takes it for a failed step and goes on.</summary>
    public sealed class SpentException : OperationCanceledException;
}
