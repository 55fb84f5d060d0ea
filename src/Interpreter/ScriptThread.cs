using System.Diagnostics;
using System.Runtime.ExceptionServices;
using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript;

/// <summary>
/// The border between a host and a script. Work runs on a stack large enough for the deepest script that the limits allow, whatever the host's
/// own thread has, and under the host's limits.
/// </summary>
internal static class ScriptThread
{
    /// <summary>Runs work on a large stack, and nothing more.</summary>
    public static T Run<T>(Func<T> work) => DeepStack.IsCurrent && !DeepStack.IsSpent ? work() : OnWorker(work, job => job.Join());

    /// <summary>Runs work under the host's limits. Only a <see cref="LifeScriptException"/>, a cancellation or what the host's listeners threw comes out.</summary>
    /// <param name="work">What to run.</param>
    /// <param name="place">Where a fault that has no place of its own is put.</param>
    /// <param name="options">The limits.</param>
    /// <param name="cancellation">The host's token.</param>
    public static T Run<T>(Func<T> work, Place place, EngineOptions options, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Faults.KeepSpareMemory();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        T Limited()
        {
            using var computation = new Computation(options.Threads, options.Progress is { } progress ? new ProgressRelay(progress) : null, stop.Token)
            {
                Allowance = options.MemoryLimit is { } bytes ? new(bytes) : null,
                IsScript = true,
            };
            return Placed(work, place);
        }

        try
        {
            return OnWorker(Limited, job => Watch(job, options.TimeLimit, stop));
        }
        catch (ListenerException carrier)
        {
            carrier.Thrown.Throw();
            throw new UnreachableException();
        }
        catch (StopException stopped)
        {
            cancellation.ThrowIfCancellationRequested();
            string seconds = Counted(options.TimeLimit?.TotalSeconds ?? 0, "second");
            throw stopped.Place.Error(stopped.Limit ?? $"The script ran for longer than the {seconds} that this program allows. Check that its loops end, or ask for less.", FaultKind.Limit);
        }
        catch (OutOfMemoryException noThread)
        {
            throw Faults.At(place, noThread);
        }
    }

    /// <summary>The same for parsing, or for reading a value. Inside a run, as from <see cref="EngineOptions.OnPrint"/>, it is part of that run.</summary>
    public static T Read<T>(Func<T> work, Place place, EngineOptions options, CancellationToken cancellation = default) =>
        DeepStack.IsCurrent && Computation.Current is not null && !cancellation.CanBeCanceled ? Placed(work, place) : Run(work, place, options, cancellation);

    private static T Placed<T>(Func<T> work, Place place)
    {
        try
        {
            return work();
        }
        catch (Exception failure) when (Faults.LacksPlace(failure))
        {
            throw Faults.At(place, failure);
        }
    }

    /// <summary>The waiting thread keeps the time: a timer would need the thread pool, which a busy server may have used up.</summary>
    private static void Watch(DeepStack.Job job, TimeSpan? limit, CancellationTokenSource stop)
    {
        if (limit is { TotalMilliseconds: < int.MaxValue } time && !job.Join(time))
        {
            stop.Cancel();
        }

        job.Join();
    }

    private static T OnWorker<T>(Func<T> work, Action<DeepStack.Job> wait)
    {
        (T? result, Exception? fault) = (default, null);
        wait(DeepStack.Start(() =>
        {
            try
            {
                result = work();
            }
            catch (Exception exception)
            {
                fault = exception;
            }
        }));
        if (fault is not null)
        {
            ExceptionDispatchInfo.Throw(fault);
        }

        return result!;
    }

    private sealed class ProgressRelay(IProgress<ComputationProgress> listener) : IProgress<ComputationProgress>
    {
        public void Report(ComputationProgress value) => ListenerException.Carry(listener.Report, value);
    }
}
