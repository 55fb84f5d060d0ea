using LifeScript.Library;
using LifeScript.Runtime;

namespace LifeScript.Output;

/// <summary>Values in a few words or on one line: for errors, text with holes, and cells.</summary>
internal static class ValueText
{
    public const int Digits = 7;

    private const int MostItems = 100;
    private const int MostLevels = 6;

    public static string TypeName(Value value) => value.Ref switch
    {
        null => "number",
        string => "text",
        double[] or bool[] or Value[] => "list",
        Record record => record.TypeName,
        Table => "table",
        Callable => "function",
        _ when value.IsBoolean => "boolean",
        var other => Catalog.Standard.PresenterOf(other)?.TypeName ?? "nothing",
    };

    /// <summary>"a number", "text", "an estimate".</summary>
    public static string Kind(Value value) => TypeName(value) switch
    {
        var name and ("text" or "nothing" or "groups") => name,
        var name => ("aeiou".Contains(name[0], StringComparison.Ordinal) ? "an " : "a ") + name,
    };

    /// <summary>A simple value itself, and any other by its kind.</summary>
    public static string KindAndValue(Value value) =>
        value.IsNumber || value.IsBoolean ? Inline(value) : value.Ref is string { Length: <= 40 } ? "the text " + Inline(value) : Kind(value);

    public static string Capitalized(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>Text as it is, and any other value on one line.</summary>
    public static string Plain(Value value) => value.Ref as string ?? Inline(value);

    /// <summary>The value on one line, much as a script would write it. A long list shows its ends and its length.</summary>
    public static string Inline(Value value, int digits = Digits, int mostItems = MostItems, int level = 0)
    {
        string Inner(Value item) => Inline(item, digits, Math.Max(6, mostItems / 4), level + 1);
        return value.Ref switch
        {
            null => Show(value.Number, digits),
            string text => $"\"{text}\"",
            _ when value.IsBoolean => value.Number != 0 ? "true" : "false",
            _ when value.IsNothing => "nothing",
            _ when level >= MostLevels => "...",
            _ when value.IsList && value.Count > mostItems =>
                $"[{string.Join(", ", value.Items.Take(mostItems / 2).Select(Inner))}, ..., {Inner(value[value.Count - 1])}] ({Show(value.Count)} items)",
            _ when value.IsList => $"[{string.Join(", ", value.Items.Select(Inner))}]",
            Record record => $"{{{string.Join(", ", record.Fields.Take(MostItems).Select(field => $"{field.Name}: {Inner(field.Value)}"))}}}",
            Table table => $"table of {Counted(table.RowCount, "row")} ({string.Join(", ", table.Names)})",
            Callable function => $"function {function}",
            LifeData data => DataText.Summary(data),
            var other => other.ToString() is { } text && text != other.GetType().ToString() ? text : TypeName(value),
        };
    }
}
