using LifeScript.Output;
using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript;

/// <summary>What a run printed and warned of.</summary>
public sealed class RunResult
{
    internal RunResult(Script script, long seed, IReadOnlyList<string> filesRead, IReadOnlyList<PrintedValue> printed, IReadOnlyList<Diagnostic> warnings) =>
        (Script, Seed, FilesRead, Printed, Warnings) = (script, seed, filesRead, printed, warnings);

    /// <summary>The printed values, in order.</summary>
    public IReadOnlyList<PrintedValue> Printed { get; }

    /// <summary>The warnings, in order.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; }

    internal Script Script { get; }

    /// <summary>The seed that the engine started from.</summary>
    internal long Seed { get; }

    internal IReadOnlyList<string> FilesRead { get; }

    /// <summary>The printed values as the command line shows them.</summary>
    public override string ToString() => string.Concat(Printed.Select(value => value + "\n"));
}

/// <summary>A value that a script printed.</summary>
public sealed class PrintedValue
{
    internal PrintedValue(Place place, Value value) => (Place, Value) = (place, new(value));

    /// <summary>The line of the statement that printed it, from 1.</summary>
    public int Line => Place.Line;

    /// <summary>The value.</summary>
    public LifeValue Value { get; }

    internal Place Place { get; }

    /// <summary>One line of JSON: <c>{"line": 3, "type": "number", "value": 0.89}</c>.</summary>
    public string ToJson() => JsonOutput.Printed(Line, Value.Inner);

    /// <summary>The value as the command line shows it.</summary>
    public override string ToString() => Value.ToString();
}
