namespace LifeScript.Cli;

/// <summary>Where the REPL's lines come from.</summary>
internal interface ILineSource
{
    /// <summary>Whether the next line comes without the user's doing, as in a paste or a pipe.</summary>
    bool HasMore { get; }

    /// <summary>The next line; null at the end of the input.</summary>
    /// <exception cref="OperationCanceledException">The user pressed Ctrl-C.</exception>
    string? ReadLine(string prompt);

    /// <summary>Drops what is left of a paste.</summary>
    void DiscardPending();
}
