using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>What <c>x[i]</c> and <c>x.name</c> mean for each kind of value.</summary>
internal static class Indexing
{
    public static Value Field(Value target, string name, Place place, Catalog catalog) =>
        FindField(target, name) ?? throw NoField(target, name, place, catalog);

    public static Value? FindField(Value target, string name) => target.Ref switch
    {
        Record record => record.Find(name),
        Table table => table.Find(name),
        { } other => Presenters.Of(other)?.Field(other, name),
        null => null,
    };

    public static IEnumerable<string> FieldNames(Value target) => target.Ref switch
    {
        Record record => record.Names,
        Table table => table.Names,
        { } other => Presenters.Of(other)?.FieldNames(other) ?? [],
        null => [],
    };

    public static Value Index(Value target, Value index, Place place, Catalog catalog)
    {
        if (target.IsList)
        {
            return index.IsNumber ? target[Position(index.Number, target.Count, place)] : Select(target, Positions(index, target.Count, place));
        }

        switch (target.Ref)
        {
            case Record or Table when index.Ref is string name:
                return Field(target, name, place, catalog);
            case Record record when index.IsNumber:
                return record[Position(index.Number, record.Names.Length, place)];
            case Table table:
                return index.IsNumber ? table.Row(Position(index.Number, table.RowCount, place)) : table.Select(Positions(index, table.RowCount, place));
            case { } other when Presenters.Of(other)?.Parts(other) is { Count: > 0 } parts:
                return index.Ref is string label ? parts.Get(Named(label, parts.Names(), place))
                    : index.IsNumber ? parts.Get(Position(index.Number, parts.Count, place))
                    : Value.List(Positions(index, parts.Count, place).Select(parts.Get));
            default:
                throw place.Error($"{ValueText.Capitalized(ValueText.Kind(target))} cannot be indexed{(target.Ref is Record ? " by " + ValueText.Kind(index) : "")}. {FieldHint(target)}".TrimEnd());
        }
    }

    /// <summary>What <c>for</c>, <c>map</c> and <c>len</c> see in a value: a list's items, a table's rows, or the groups; null for any other.</summary>
    public static Value? AsSequence(Value value) => value.IsList ? value : value.Ref switch
    {
        Table table => Lists.Build(table.RowCount, row => table.Row(row)),
        Record record => Value.List(record.Fields.Select(field => field.Value)),
        { } other when Presenters.Of(other)?.Parts(other) is { Count: > 0 } parts => Value.List(Enumerable.Range(0, parts.Count).Select(parts.Get)),
        _ => default(Value?),
    };

    /// <summary>The items of a list at these places, from 0.</summary>
    public static Value Select(Value list, int[] places)
    {
        Limits.Reserve(sizeof(double) * (double)places.Length);
        return list.Ref is double[] numbers ? Array.ConvertAll(places, place => numbers[place]) : Lists.Build(places.Length, i => list[places[i]]);
    }

    private static int Position(double index, int count, Place place) => index >= 1 && index <= count && index == Math.Floor(index)
        ? (int)index - 1
        : throw place.Error(index != Math.Floor(index) ? $"An index is a whole number, but this is {Show(index)}. Use round or floor."
            : count == 0 ? $"There is no item {Show(index)}: there are none."
            : $"There is no item {Show(index)}: indexes here run from 1 to {Show(count)}.");

    private static int[] Positions(Value index, int count, Place place) => index.Ref switch
    {
        double[] numbers => Array.ConvertAll(numbers, number => Position(number, count, place)),
        bool[] flags when flags.Length == count => [.. Enumerable.Range(0, count).Where(i => flags[i])],
        bool[] flags => throw place.Error($"To select from {Counted(count, "item")} needs as many booleans, but there are {Show(flags.Length)}."),
        _ => throw place.Error($"An index is a number, a list of numbers or a list of booleans, but this is {ValueText.Kind(index)}."),
    };

    private static int Named(string label, IReadOnlyList<string> names, Place place) => names.ToList().IndexOf(label) is >= 0 and var found
        ? found
        : throw place.Error($"There is no '{label}' here.{Spelling.Suggest(label, names)} The names are {Listed(names.Take(30))}.");

    private static LifeScriptException NoField(Value target, string name, Place place, Catalog catalog) => place.Error((
        $"{ValueText.Capitalized(ValueText.Kind(target))} has no {(target.Ref is Table ? "column" : "field")} '{name}'.{Spelling.Suggest(name, FieldNames(target))} "
        + (catalog.Find(Catalog.Functions, name) is Builtin ? $"There is a function of that name: {name}(...). " : "") + FieldHint(target)).TrimEnd());

    private static string FieldHint(Value target) => FieldNames(target).Take(30).ToArray() is { Length: > 0 } names ? $"This one has {Listed(names)}." : "";
}
