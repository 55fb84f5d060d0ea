using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace LifeScript.Stdlib;

/// <summary>
/// Worker threads with a large stack, whose use can be measured: .NET's own check leaves only 128 KB in hand, which one
/// deep expression can pass. The thread pool's stacks are too small, so idle workers are kept here.
/// </summary>
internal static class DeepStack
{
    // Only what is touched is committed.
    private const int Bytes = 256 << 20;

    // The rest is for the work at recursion's deepest point, and unwinding more would take seconds.
    private const int RecursionBytes = 16 << 20;

    private const string NoHandle = "An event whose WaitHandle is never read holds nothing to dispose of.";

    [ThreadStatic]
    private static nuint floor;

    public static bool IsCurrent => floor != 0;

    /// <summary>True where recursion must stop.</summary>
    public static bool IsSpent => floor == 0 ? !RuntimeHelpers.TryEnsureSufficientExecutionStack() : Here() < floor;

    /// <summary>
    /// Starts work, which must not throw, on an idle worker or else a new one. It never waits for its turn.
    /// </summary>
    /// <exception cref="OutOfMemoryException">The system has no thread to give.</exception>
    public static Job Start(Action work)
    {
        var job = new Job(work);
        Worker.Take().Give(job);
        return job;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nuint Here()
    {
        byte local = 0;
        return (nuint)Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref local);
    }

    /// <summary>
    /// Work under way. It sees its caller's <see cref="Computation"/> and culture, and leaves none behind.
    /// </summary>
    [SuppressMessage("Design", "CA1001", Justification = NoHandle)]
    internal sealed class Job(Action work)
    {
        private readonly ExecutionContext? context = ExecutionContext.Capture();
        private readonly ManualResetEventSlim done = new();

        public void Join() => done.Wait();

        /// <summary>False if the time ran out first.</summary>
        public bool Join(TimeSpan limit) => done.Wait(limit);

        public void Run(ExecutionContext blank) =>
            ExecutionContext.Run(context ?? blank, state => ((Action)state!)(), work);

        public void Finish() => done.Set();
    }

    [SuppressMessage("Design", "CA1001", Justification = NoHandle)]
    private sealed class Worker
    {
        // Long enough to span a host's pauses between reads; then the thread ends, and frees the stack that it touched.
        private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

        private static readonly List<Worker> Idle = [];

        private readonly ManualResetEventSlim called = new();
        private Job? next;

        /// <summary>The one that finished last, so that those not needed stay idle and end.</summary>
        public static Worker Take()
        {
            lock (Idle)
            {
                if (Idle is [.., var last])
                {
                    Idle.RemoveAt(Idle.Count - 1);
                    return last;
                }
            }

            var worker = new Worker();
            new Thread(worker.Serve, Bytes) { IsBackground = true, Name = "LifeScript worker" }.UnsafeStart();
            return worker;
        }

        public void Give(Job job)
        {
            next = job;
            called.Set();
        }

        private void Serve()
        {
            floor = Here() - RecursionBytes;
            ExecutionContext blank = ExecutionContext.Capture()!;
            while (true)
            {
                if (called.Wait(Patience))
                {
                    RunNext(blank);
                }
                else if (Retire())
                {
                    return;
                }
            }
        }

        // Apart, so that an idle worker holds on to nothing of its last job.
        [MethodImpl(MethodImplOptions.NoInlining)]
        private void RunNext(ExecutionContext blank)
        {
            Job job = next!;
            next = null;
            called.Reset();
            job.Run(blank);

            // Idle before the caller hears, or its next call would start another thread.
            lock (Idle)
            {
                Idle.Add(this);
            }

            job.Finish();
        }

        /// <summary>False if it has just been taken, and a job is on its way.</summary>
        private bool Retire()
        {
            lock (Idle)
            {
                return Idle.Remove(this);
            }
        }
    }
}
