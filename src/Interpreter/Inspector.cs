using LifeScript.Analysis;
using LifeScript.Output;
using LifeScript.Runtime;

namespace LifeScript;

/// <summary>What a prompt or an editor asks of an engine between runs. It runs no script.</summary>
/// <param name="engine">The engine whose variables it reads.</param>
public sealed class Inspector(LifeEngine engine)
{
    private const int WidestSummary = 70;
    private const int ItemsInSummary = 8;

    /// <summary>The variables that hold a value, by name.</summary>
    public IReadOnlyDictionary<string, LifeValue> Variables =>
        Values.ToDictionary(variable => variable.Key, variable => new LifeValue(variable.Value));

    private Dictionary<string, Value> Values =>
        engine.Globals.Defined.ToDictionary(global => global.Name, global => StoredFromFit.Unwrap(global.Value));

    /// <summary>A table of the variables, each with its kind and a short form of its value.</summary>
    public string DescribeVariables()
    {
        string[][] rows =
        [
            .. Values
                .Where(variable => variable.Key != "_")
                .OrderBy(variable => variable.Key, StringComparer.OrdinalIgnoreCase)
                .Select(variable => Row(variable.Key, variable.Value)),
        ];
        return rows.Length == 0
            ? "There are no variables yet."
            : TextOutput.Render(new Description().Table(["name", "kind", "value"], rows, leftColumns: 3));
    }

    /// <summary>A warning for each variable of the engine that a script assigns before it has read it.</summary>
    public IReadOnlyList<Diagnostic> FindOverwrites(Script script)
    {
        ArgumentNullException.ThrowIfNull(script);
        return ScriptCheck.Overwrites(script.Tree, Values.Keys);
    }

    /// <summary>The variables, library names, fields, methods or arguments that could finish a line.</summary>
    /// <param name="line">The line, up to the cursor.</param>
    public Completion Complete(string line)
    {
        ArgumentNullException.ThrowIfNull(line);
        return new Completer(Values, engine.Catalog).Complete(line);
    }

    private static string[] Row(string name, Value value)
    {
        string text = ValueText.Inline(value, mostItems: ItemsInSummary);
        string summary = text.Length > WidestSummary ? text[..(WidestSummary - "...".Length)] + "..." : text;
        return [name, ValueText.TypeName(value), summary];
    }
}
