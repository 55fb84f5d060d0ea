using LifeScript.Syntax;

namespace LifeScript;

/// <summary>An error or a warning, with its place in the script.</summary>
public sealed class Diagnostic
{
    internal Diagnostic(Place place, string message, bool isWarning = false) => (Place, Message, IsWarning) = (place, message, isWarning);

    /// <summary>The script's name: its path, as it was given.</summary>
    public string File => Place.Source.Name;

    /// <summary>The line, from 1.</summary>
    public int Line => Place.Line;

    /// <summary>The column, from 1.</summary>
    public int Column => Place.Source.Locate(Place.Start).Column;

    /// <summary>What is wrong, and what to do.</summary>
    public string Message { get; }

    /// <summary>True where the script went on.</summary>
    public bool IsWarning { get; }

    internal Place Place { get; }

    /// <summary>The index of the script's top-level statement that was running.</summary>
    internal int Statement { get; init; }

    /// <summary><c>FILE:LINE:COLUMN: message</c>; an error adds the line, with the place marked.</summary>
    public override string ToString() =>
        $"{File}:{Show(Line)}:{Show(Column)}: {(IsWarning ? "warning: " + Message : $"error: {Message}\n{Place.Excerpt()}")}";
}
