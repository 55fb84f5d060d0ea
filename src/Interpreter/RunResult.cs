using System.Text;
using LifeScript.Output;
using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript;

/// <summary>What a run printed and warned of.</summary>
public sealed class RunResult
{
    private const string TooLong = "The printed values are too long to join into one text. Print less, or read them one at a time.";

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
    /// <exception cref="LifeScriptException">A part that is computed on demand failed, or the text passed a limit.</exception>
    public override string ToString() => Printed.Count == 0 ? "" : Read(() =>
    {
        var text = new StringBuilder();
        foreach (PrintedValue value in Printed)
        {
            string shown = value.ToString();
            text.Append(text.Length + shown.Length <= Limits.TextLength ? shown : throw value.Place.Error(TooLong, FaultKind.Limit)).Append('\n');
        }

        return text.ToString();
    });

    /// <summary>Renders the whole run under the engine's limits. A fault gets the place of the first value printed.</summary>
    internal T Read<T>(Func<T> render) => Printed.Count > 0 ? Printed[0].Value.Read(render) : ScriptThread.Read(render, Script.Tree.Place.Source.Start, EngineOptions.Default);
}

/// <summary>A value that a script printed.</summary>
public sealed class PrintedValue
{
    internal PrintedValue(Place place, Value value, EngineOptions options) => (Place, Value) = (place, new(value, place, options));

    /// <summary>The line of the statement that printed it, from 1.</summary>
    public int Line => Place.Line;

    /// <summary>The value.</summary>
    public LifeValue Value { get; }

    internal Place Place { get; }

    /// <summary>The index of the script's top-level statement that was running.</summary>
    internal int Statement { get; init; }

    /// <summary>One line of JSON: <c>{"line": 3, "type": "number", "value": 0.89}</c>.</summary>
    /// <exception cref="LifeScriptException">A field that is computed on demand failed, or passed a limit.</exception>
    public string ToJson() => Value.Read(() => JsonOutput.Printed(Line, Value.Inner));

    /// <summary>The value as the command line shows it.</summary>
    public override string ToString() => Value.ToString();
}
