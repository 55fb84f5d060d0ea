namespace LifeScript.Runtime;

/// <summary>Named values, in order. A result of the library is a record that also knows how to describe itself.</summary>
internal sealed class Record(string[] names, Value[] values)
{
    public string[] Names => names;

    public ValueSize Size { get; } = ValueSize.Of(values);

    /// <summary>What errors and JSON call it: "record", "test", "estimate".</summary>
    public string TypeName { get; init; } = "record";

    /// <summary>How it prints, where that is more than its fields. Called only when it is printed.</summary>
    public Func<Description>? Describe { get; init; }

    /// <summary>Does the part of that which reads the script's variables, where it will be called after they change.</summary>
    public Action? Settle { get; init; }

    /// <summary>The library's own result behind it, which a host may ask for.</summary>
    public object? Source { get; init; }

    public IEnumerable<(string Name, Value Value)> Fields => names.Select((name, i) => (name, this[i]));

    public Value this[int index] => values[index].Ref is Lazy<Value> lazy ? lazy.Value : values[index];

    public static Record Of(params IEnumerable<(string Name, Value Value)> fields)
    {
        (string Name, Value Value)[] all = [.. fields];
        return new(Array.ConvertAll(all, field => field.Name), Array.ConvertAll(all, field => field.Value));
    }

    /// <summary>True where a field is computed when first read.</summary>
    public bool HasLateFields => Array.Exists(values, value => value.Ref is Lazy<Value>);

    /// <summary>A costly field, computed when first read.</summary>
    public static Value Later(Func<Value> compute) => Value.Of(new Lazy<Value>(compute, LazyThreadSafetyMode.PublicationOnly));

    /// <summary>These fields as a result that prints its own way.</summary>
    public Record Described(string typeName, Func<Description> describe, object? source = null) =>
        new(names, values) { TypeName = typeName, Describe = describe, Source = source };

    public Value? Find(string name) => NameIndex.Find(names, name) is >= 0 and var index ? this[index] : default(Value?);
}
