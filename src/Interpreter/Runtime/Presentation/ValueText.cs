using System.Text;

namespace LifeScript.Runtime;

/// <summary>Values in a few words or on one line: for errors, text with holes, and cells.</summary>
internal static class ValueText
{
    public const int Digits = 7;

    private const int MostItems = 100;
    private const int MostLevels = 6;
    private const int LongestLine = 20_000;

    public static string TypeName(Value value) => value.Ref switch
    {
        null => "number",
        string => "text",
        double[] or bool[] or Value[] => "list",
        Record record => record.TypeName,
        Table => "table",
        Callable => "function",
        _ when value.IsBoolean => "boolean",
        var other => Presenters.Of(other)?.TypeName ?? "nothing",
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

    /// <summary>The value on one line, much as a script would write it. A long list shows its ends and its length, and "..." marks whatever else is left out.</summary>
    public static string Inline(Value value, int digits = Digits, int mostItems = MostItems) =>
        value.IsNumber ? Show(value.Number, digits) : new Line(digits).Write(value, mostItems, level: 0).ToString();

    private sealed class Line(int digits)
    {
        private readonly StringBuilder text = new();

        public StringBuilder Write(Value value, int mostItems, int level)
        {
            StringBuilder Inner(Value item) => Write(item, Math.Max(6, mostItems / 4), level + 1);
            switch (value.Ref)
            {
                case double[] or bool[] or Value[] when level < MostLevels:
                    bool isLong = value.Count > mostItems;
                    WriteEach('[', isLong ? mostItems / 2 : value.Count, i => Inner(value[i]));
                    if (!isLong)
                    {
                        return text.Append(']');
                    }

                    text.Append(", ..., ");
                    return Inner(value[value.Count - 1]).Append("] (").Append(Show(value.Count)).Append(" items)");
                case Record record when level < MostLevels:
                    WriteEach('{', Math.Min(record.Names.Length, MostItems), i =>
                    {
                        text.Append(Clipped(record.Names[i])).Append(": ");
                        Inner(record[i]);
                    });
                    return text.Append(record.Names.Length > MostItems ? $", ...}} ({Show(record.Names.Length)} fields)" : "}");
                default:
                    return text.Append(Whole(value, level));
            }
        }

        private static string Clipped(string words) => words.Length > LongestLine / 10 ? words[..(LongestLine / 10)] + "..." : words;

        private void WriteEach(char open, int count, Action<int> write)
        {
            text.Append(open);
            for (int i = 0; i < count; i++)
            {
                if (text.Append(i > 0 ? ", " : "").Length > LongestLine)
                {
                    text.Append("...");
                    return;
                }

                write(i);
            }
        }

        private string Whole(Value value, int level) => value.Ref switch
        {
            null => Show(value.Number, digits),
            string words => $"\"{Clipped(words)}\"",
            _ when value.IsBoolean => value.Number != 0 ? "true" : "false",
            _ when value.IsNothing => "nothing",
            _ when level >= MostLevels => "...",
            Table table => Clipped($"table of {Counted(table.RowCount, "row")} ({string.Join(", ", table.Names)})"),
            Callable function => Clipped($"function {function}"),
            LifeData data => DataText.Summary(data),
            var other => other.ToString() is { } title && title != other.GetType().ToString() ? Clipped(title) : TypeName(value),
        };
    }
}
