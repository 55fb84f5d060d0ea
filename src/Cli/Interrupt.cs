using System.Runtime.InteropServices;

namespace LifeScript.Cli;

/// <summary>Turns Ctrl-C into a cancellation, until it is disposed.</summary>
internal sealed class Interrupt : IDisposable
{
    private readonly PosixSignalRegistration registration;
    private CancellationTokenSource source = new();

    /// <param name="screen">Where to say that the process is ending.</param>
    /// <param name="patience">How long a run may take to stop before the process ends; null where the variables are worth any wait.</param>
    public Interrupt(Screen screen, TimeSpan? patience = null) => registration = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
    {
        signal.Cancel = true;
        Volatile.Read(ref source).Cancel();
        if (patience is { } wait)
        {
            Thread.Sleep(wait);
            screen.Interrupted();
            signal.Cancel = false;
        }
    });

    public CancellationToken Token => source.Token;

    /// <summary>Forgets any Ctrl-C so far.</summary>
    public void Reset() => Volatile.Write(ref source, new());

    public void Dispose()
    {
        registration.Dispose();
        source.Dispose();
    }
}
