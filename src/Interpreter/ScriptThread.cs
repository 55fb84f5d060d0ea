using System.Runtime.ExceptionServices;

namespace LifeScript;

/// <summary>Runs work on a stack large enough for the deepest script that the limits allow, whatever the host's own thread has.</summary>
internal static class ScriptThread
{
    public static T Run<T>(Func<T> work)
    {
        (T? result, ExceptionDispatchInfo? fault) = (default, null);
        var thread = new Thread(
            () =>
            {
                try
                {
                    result = work();
                }
                catch (Exception exception)
                {
                    fault = ExceptionDispatchInfo.Capture(exception);
                }
            },
            Replicates.StackBytes)
        { IsBackground = true };
        thread.Start();
        thread.Join();
        fault?.Throw();
        return result!;
    }
}
