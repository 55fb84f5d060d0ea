namespace LifeScript;

/// <summary>What an engine's scripts may do, and where their output goes as it appears.</summary>
public sealed class EngineOptions
{
    /// <summary>The one folder in which scripts may read and write files. By default they touch none.</summary>
    public string? Folder { get; init; }

    /// <summary>Lets scripts reach any file that the process can, as the command line does. Only for scripts that you trust.</summary>
    public bool AllowAnyFile { get; init; }

    /// <summary>The seed that random numbers start from.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Threads for simulations and bootstraps; 0 means one for each core. Results do not depend on it.</summary>
    public int Threads { get; init; }

    /// <summary>Hears each value as it is printed.</summary>
    public Action<PrintedValue>? OnPrint { get; init; }

    /// <summary>Hears each warning as it arises.</summary>
    public Action<Diagnostic>? OnWarning { get; init; }

    /// <summary>Hears from simulations and bootstraps, on any of their threads.</summary>
    public IProgress<ComputationProgress>? Progress { get; init; }
}
