using System.Globalization;
using System.Text;
using System.Text.Json;
using LifeScript.Runtime;

namespace LifeScript.Output;

/// <summary>Renders values as JSON, at full precision. Utf8JsonWriter cannot put the spaces of this format on one line.</summary>
internal static class JsonOutput
{
    public static string Printed(int line, Value value) => $"{{\"line\": {Show(line)}, \"type\": \"{ValueText.TypeName(value)}\", \"value\": {Of(value)}}}";

    public static string Of(Value value)
    {
        var json = new StringBuilder();
        Write(json, value, depth: 0);
        return json.ToString();
    }

    private static void Write(StringBuilder json, Value value, int depth)
    {
        Computation.CheckCancelled();

        // Depth is checked here too, since the fields of a result are made as they are read.
        if (json.Length + ((value.Ref as string)?.Length ?? 0) > Limits.JsonLength || depth > 2 * Limits.ValueDepth)
        {
            throw new LimitException($"This value is too large to write as JSON: the limit is {Show(Limits.JsonLength)} characters. Write a part of it, or save a table as CSV.");
        }

        if (value.IsNumber)
        {
            json.Append(double.IsFinite(value.Number) ? value.Number.ToString("R", CultureInfo.InvariantCulture) : double.IsNaN(value.Number) ? "null" : $"\"{Show(value.Number)}\"");
        }
        else if (value.IsBoolean || value.IsNothing)
        {
            json.Append(value.IsNothing ? "null" : value.Number != 0 ? "true" : "false");
        }
        else if (value.IsList)
        {
            WriteAll(json, '[', value.Items, item => Write(json, item, depth + 1), ']');
        }
        else if (value.Ref is Record or Table || Indexing.FieldNames(value).Any())
        {
            WriteAll(json, '{', Indexing.FieldNames(value), name => Write(json.Append(Quoted(name)).Append(": "), FieldOrNothing(value, name), depth + 1), '}');
        }
        else
        {
            json.Append(Quoted(value.Ref is Description ? TextOutput.Of(value) : ValueText.Plain(value)));
        }
    }

    private static void WriteAll<T>(StringBuilder json, char open, IEnumerable<T> items, Action<T> write, char close)
    {
        json.Append(open);
        string separator = "";
        foreach (T item in items)
        {
            json.Append(separator);
            write(item);
            separator = ", ";
        }

        json.Append(close);
    }

    /// <summary>A field that has no value, such as the single model of a fit to groups, is null.</summary>
    private static Value FieldOrNothing(Value value, string name)
    {
        try
        {
            return Indexing.FindField(value, name) ?? Value.Nothing;
        }
        catch (StatisticsException)
        {
            return Value.Nothing;
        }
    }

    // Half a surrogate pair is not text, and the encoder refuses it.
    private static string Quoted(string text) => $"\"{JsonEncodedText.Encode(Encoding.UTF8.GetBytes(text))}\"";
}
