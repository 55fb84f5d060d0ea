using System.Runtime.ExceptionServices;
using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>A limit passed in code that knows no place. The call or statement around it gives it one.</summary>
internal sealed class LimitException(string message) : Exception(message);

/// <summary>Ends a run, for a cancellation or a host's limit. It is no <see cref="LifeScriptException"/> until it leaves the engine, so that no script can catch it.</summary>
/// <param name="place">Where the run was.</param>
/// <param name="limit">The limit that was passed, in words; null for a cancellation.</param>
internal sealed class StopException(Place place, string? limit = null) : OperationCanceledException
{
    public Place Place => place;

    public string? Limit => limit;
}

/// <summary>Carries what one of the host's own listeners threw out of the run, unchanged.</summary>
internal sealed class ListenerException(Exception thrown) : OperationCanceledException
{
    public ExceptionDispatchInfo Thrown { get; } = ExceptionDispatchInfo.Capture(thrown);

    public static void Carry<T>(Action<T>? listener, T news)
    {
        try
        {
            listener?.Invoke(news);
        }
        catch (Exception thrown) when (Faults.LacksPlace(thrown) && thrown is not Allowance.SpentException)
        {
            throw new ListenerException(thrown);
        }
    }
}

/// <summary>Gives every failure a place in the script, as in <c>catch (Exception e) when (Faults.LacksPlace(e)) { throw Faults.At(place, e); }</c>.</summary>
internal static class Faults
{
    /// <summary>Let go when memory runs out, so that there is room to say so.</summary>
    private static byte[]? spare;

    public static void KeepSpareMemory() => spare ??= GC.AllocateUninitializedArray<byte>(1 << 20);

    public static bool LacksPlace(Exception failure) => failure is not (LifeScriptException or StopException or ListenerException);

    public static Exception At(Place place, Exception failure)
    {
        spare = failure is OutOfMemoryException ? null : spare;
        return failure switch
        {
            StatisticsException => place.Error(failure.Message),
            LimitException => place.Error(failure.Message, FaultKind.Limit),
            OutOfMemoryException => place.Error("There is not enough memory for this. Use smaller lists or samples, or keep fewer at once.", FaultKind.Limit),
            Allowance.SpentException => new StopException(place, "The script needs more memory than this program allows. Use smaller lists or samples."),
            OperationCanceledException => new StopException(place),
            _ => new LifeScriptException(
                new(place, $"LifeScript itself failed here ({failure.GetType().Name}). Please report it, with this script."), FaultKind.Internal, failure),
        };
    }
}
