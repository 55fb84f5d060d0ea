using System.Runtime.CompilerServices;

namespace LifeScript.Runtime;

/// <summary>
/// Any value of a script; all are immutable. A number is not boxed: its <see cref="Ref"/> is null. Otherwise that is a string,
/// a list (double[], bool[] or Value[]), a <see cref="Record"/>, a <see cref="Table"/>, a <see cref="Callable"/>, or an object with a presenter.
/// </summary>
internal readonly struct Value
{
    public static readonly Value Nothing = Of(Marker.Nothing);

    /// <summary>What an empty slot or an absent argument holds. Scripts never see it.</summary>
    public static readonly Value Unset = Of(Marker.Unset);

    /// <summary>The number, or 1 and 0 for true and false. A list of other values keeps its <see cref="Size"/> here.</summary>
    public readonly double Number;
    public readonly object? Ref;

    private Value(double number, object? reference) => (Number, Ref) = (number, reference);

    public bool IsNumber => Ref is null;

    public bool IsBoolean => Ref == Marker.Boolean;

    public bool IsUnset => Ref == Marker.Unset;

    public bool IsNothing => Ref == Marker.Nothing;

    public bool IsList => Ref is double[] or bool[] or Value[];

    public ValueSize Size => Ref switch
    {
        null => ValueSize.OfItem,
        Value[] => ValueSize.Unpack(Number),
        Array plain => ValueSize.OfPlainList(plain.Length),
        Record record => record.Size,
        Table table => table.Size,
        string text => ValueSize.OfText(text),
        _ => ValueSize.OfItem,
    };

    /// <summary>The length of a list.</summary>
    public int Count => ((Array)Ref!).Length;

    /// <summary>The items of a list.</summary>
    public IEnumerable<Value> Items => Ref switch
    {
        double[] numbers => numbers.Select(number => (Value)number),
        bool[] flags => flags.Select(flag => (Value)flag),
        _ => (Value[])Ref!,
    };

    /// <summary>An item of a list, from 0.</summary>
    public Value this[int index] => Ref switch
    {
        double[] numbers => numbers[index],
        bool[] flags => flags[index],
        _ => ((Value[])Ref!)[index],
    };

    public static implicit operator Value(double number) => new(number, null);

    public static implicit operator Value(bool flag) => new(flag ? 1 : 0, Marker.Boolean);

    public static implicit operator Value(string text) => new(0, text);

    public static implicit operator Value(double[] numbers) => new(0, numbers);

    public static implicit operator Value(bool[] flags) => new(0, flags);

    public static implicit operator Value(Record record) => new(0, record);

    public static implicit operator Value(Table table) => new(0, table);

    public static implicit operator Value(Distribution distribution) => new(0, distribution);

    /// <summary>Assigns. A number that replaces a number leaves the reference alone, and so skips the collector's write barrier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Value value, ref Value slot)
    {
        if (value.Ref == slot.Ref)
        {
            Unsafe.AsRef(in slot.Number) = value.Number;
        }
        else
        {
            slot = value;
        }
    }

    /// <summary>Any other object. For a list use <see cref="List(Value[])"/>.</summary>
    public static Value Of(object reference) => new(0, reference);

    /// <summary>A list, which takes over the array. Lists of numbers and of booleans are stored plainly.</summary>
    /// <exception cref="LimitException">It is too deep or too large.</exception>
    public static Value List(Value[] items) =>
        Array.TrueForAll(items, item => item.IsNumber) ? Array.ConvertAll(items, item => item.Number)
        : Array.TrueForAll(items, item => item.IsBoolean) ? Array.ConvertAll(items, item => item.Number != 0)
        : ValueSize.Of(items) is var size && size.Excess is { } excess ? throw new LimitException(excess)
        : new Value(size.Pack(), items);

    public static Value List(IEnumerable<Value> items) => List(items.ToArray());

    public static Value List(IEnumerable<string> texts) => List(texts.Select(text => (Value)text));

    private sealed class Marker
    {
        public static readonly Marker Nothing = new(), Unset = new(), Boolean = new();
    }
}
