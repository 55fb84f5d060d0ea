using LifeScript.Library;
using LifeScript.Runtime;

namespace LifeScript;

/// <summary>What an engine's scripts may do, and where their output goes as it appears.</summary>
public sealed class EngineOptions
{
    internal static EngineOptions Default { get; } = new();

    /// <summary>The one folder in which scripts may read and write files. By default they touch none.</summary>
    public string? Folder { get; init; }

    /// <summary>Lets scripts reach any file that the process can, as the command line does. Only for scripts that you trust.</summary>
    public bool AllowAnyFile { get; init; }

    /// <summary>The seed that random numbers start from.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Threads for simulations and bootstraps; 0 means one for each core. Results do not depend on it.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is negative.</exception>
    public int Threads { get; init => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(Threads), value, "Give 0 or more."); }

    /// <summary>How long one call of the engine may take, parsing included. By default there is no limit.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is not above zero.</exception>
    public TimeSpan? TimeLimit { get; init => field = value <= TimeSpan.Zero ? throw new ArgumentOutOfRangeException(nameof(TimeLimit), value, "Give a time above zero.") : value; }

    /// <summary>
    /// How many bytes one call of the engine may allocate, parsing included. It counts what is allocated, not what is still held,
    /// except that a replicate that gives only numbers gives its share back. By default there is no limit.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">It is not above zero.</exception>
    public long? MemoryLimit { get; init => field = value <= 0 ? throw new ArgumentOutOfRangeException(nameof(MemoryLimit), value, "Give a size above zero.") : value; }

    /// <summary>How deeply a script's functions may call each other. By default, and at most, 5000.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is not from 1 to 5000.</exception>
    public int? CallDepthLimit
    {
        get;
        init => field = value is < 1 or > Limits.CallDepth ? throw new ArgumentOutOfRangeException(nameof(CallDepthLimit), value, $"Give 1 to {Show(Limits.CallDepth)}.") : value;
    }

    /// <summary>Hears each value as it is printed. What a listener throws ends the run, and reaches the caller unchanged.</summary>
    public Action<PrintedValue>? OnPrint { get; init; }

    /// <summary>Hears each warning as it arises.</summary>
    public Action<Diagnostic>? OnWarning { get; init; }

    /// <summary>Hears from simulations and bootstraps, on any of their threads.</summary>
    public IProgress<ComputationProgress>? Progress { get; init; }

    /// <summary>The names that scripts see. <see cref="Catalog.With"/> adds to them.</summary>
    internal Catalog Catalog { get; init; } = StandardLibrary.Catalog;

    /// <summary>Tells <c>load</c> which dates are in the future.</summary>
    internal TimeProvider Clock { get; init; } = TimeProvider.System;
}
