using System.Runtime.CompilerServices;

namespace LifeScript.Stdlib;

/// <summary>Threads with a large stack, whose use can be measured. .NET's own check leaves only 128 KB in hand, which one deep expression can pass.</summary>
internal static class DeepStack
{
    /// <summary>Only what is touched is committed.</summary>
    private const int Bytes = 256 << 20;

    /// <summary>What recursion may take. The rest is for the work at its deepest point, and unwinding more would take seconds.</summary>
    private const int RecursionBytes = 16 << 20;

    [ThreadStatic]
    private static nuint floor;

    public static bool IsCurrent => floor != 0;

    /// <summary>True where recursion must stop.</summary>
    public static bool IsSpent => floor == 0 ? !RuntimeHelpers.TryEnsureSufficientExecutionStack() : Here() < floor;

    /// <summary>Starts work, which must not throw, on such a thread.</summary>
    public static Thread Start(Action work)
    {
        var thread = new Thread(
            () =>
            {
                floor = Here() - RecursionBytes;
                work();
            },
            Bytes)
        { IsBackground = true };
        thread.Start();
        return thread;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nuint Here()
    {
        byte local = 0;
        return (nuint)Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref local);
    }
}
