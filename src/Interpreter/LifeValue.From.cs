using LifeScript.Runtime;

namespace LifeScript;

// The values that a host passes in.
public sealed partial class LifeValue
{
    /// <inheritdoc cref="From(double)"/>
    public static implicit operator LifeValue(double number) => From(number);

    /// <inheritdoc cref="From(bool)"/>
    public static implicit operator LifeValue(bool flag) => From(flag);

    /// <inheritdoc cref="From(string)"/>
    public static implicit operator LifeValue(string text) => From(text);

    /// <inheritdoc cref="From(LifeData)"/>
    public static implicit operator LifeValue(LifeData data) => From(data);

    /// <inheritdoc cref="From(Distribution)"/>
    public static implicit operator LifeValue(Distribution distribution) => From(distribution);

    /// <summary>A number.</summary>
    public static LifeValue From(double number) => new((Value)number);

    /// <summary>True or false.</summary>
    public static LifeValue From(bool flag) => new((Value)flag);

    /// <summary>Text.</summary>
    public static LifeValue From(string text) => new(Value.Of(text ?? throw new ArgumentNullException(nameof(text))));

    /// <summary>A sample, or groups.</summary>
    public static LifeValue From(LifeData data) => new(Value.Of(data ?? throw new ArgumentNullException(nameof(data))));

    /// <summary>A distribution, or a fit.</summary>
    public static LifeValue From(Distribution distribution) => new(Value.Of(distribution ?? throw new ArgumentNullException(nameof(distribution))));

    /// <summary>A list that holds a copy of the numbers.</summary>
    public static LifeValue From(IEnumerable<double> numbers) => new((Value)numbers.ToArray());

    /// <summary>A list of texts.</summary>
    /// <exception cref="ArgumentException">It passes the limit on size.</exception>
    public static LifeValue From(IEnumerable<string> texts) => List(texts.Select(From));

    /// <summary>A list of any values.</summary>
    /// <exception cref="ArgumentException">It passes the limit on depth or size.</exception>
    public static LifeValue List(params IEnumerable<LifeValue> items) => new(Value.List(Bounded(items, nameof(items))));

    /// <summary>A record, with its fields in this order.</summary>
    /// <exception cref="ArgumentException">A name is given twice, or it passes the limit on depth or size.</exception>
    public static LifeValue Record(params IEnumerable<(string Name, LifeValue Value)> fields)
    {
        (string Name, LifeValue Value)[] all = [.. fields];
        return new((Value)new Record(NamesOf(all, nameof(fields)), Bounded(all.Select(field => field.Value), nameof(fields))));
    }

    /// <summary>A table, such as <c>load</c> makes a sample of.</summary>
    /// <exception cref="ArgumentException">A name is given twice, or the columns are not lists of one length.</exception>
    public static LifeValue Table(params IEnumerable<(string Name, LifeValue Column)> columns)
    {
        (string Name, LifeValue Column)[] all = [.. columns];
        foreach ((string name, _) in all.Where(each => each.Column?.Inner.IsList != true || each.Column.Inner.Count != all[0].Column.Inner.Count))
        {
            throw new ArgumentException($"A table's columns are lists of one length, but '{name}' differs.", nameof(columns));
        }

        return new((Value)new Table(NamesOf(all, nameof(columns)), Array.ConvertAll(all, each => each.Column.Inner)));
    }

    private static string[] NamesOf((string Name, LifeValue Value)[] parts, string parameter)
    {
        string[] names = Array.ConvertAll(parts, part => part.Name ?? throw new ArgumentException("A name is null.", parameter));
        return names.Distinct().Count() == names.Length ? names : throw new ArgumentException("A name is given twice.", parameter);
    }

    private static Value[] Bounded(IEnumerable<LifeValue> parts, string parameter)
    {
        Value[] values = [.. parts.Select(part => part?.Inner ?? throw new ArgumentException("A value is null.", parameter))];
        return ValueSize.Of(values).Excess is { } excess ? throw new ArgumentException(excess, parameter) : values;
    }
}
