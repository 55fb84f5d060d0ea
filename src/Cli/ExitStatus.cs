namespace LifeScript.Cli;

internal enum ExitStatus
{
    Success = 0,
    Failed = 1,
    Usage = 2,

    /// <summary>What shells report for a program that Ctrl-C ended.</summary>
    Interrupted = 130,
}

/// <summary>The command was wrong, so nothing ran.</summary>
internal sealed class UsageException(string message) : Exception(message);

/// <summary>Results can no longer be written. It is no IOException, which the library would take for a fault of a data file.</summary>
internal sealed class OutputException(string message) : Exception(message);
