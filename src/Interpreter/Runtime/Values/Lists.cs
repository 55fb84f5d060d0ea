using System.Runtime.CompilerServices;

namespace LifeScript.Runtime;

/// <summary>Makes lists whose size a script chooses. Each way can be cancelled, and stops at a limit as soon as it is passed.</summary>
internal static class Lists
{
    /// <summary>The list of <paramref name="item"/> at 0, 1, …, in that order.</summary>
    public static Value Build(int count, Func<int, Value> item)
    {
        Limits.Reserve((double)Unsafe.SizeOf<Value>() * count);
        var items = new Value[count];
        ValueSize size = ValueSize.OfPlainList(0);
        for (int i = 0; i < count; i++)
        {
            Computation.CheckCancelled();
            items[i] = item(i);
            if (!items[i].IsNumber && (size = size.With(items[i].Size)).Excess is { } excess)
            {
                throw new LimitException(excess);
            }
        }

        return Value.List(items);
    }

    public static Value Repeat(Value item, int count) =>
        count > 0 && ValueSize.OfPlainList(0).With(item.Size, count).Excess is { } excess ? throw new LimitException(excess) : Build(count, _ => item);

    /// <summary>What <paramref name="read"/> gives for each innermost list or lone item, end to end.</summary>
    public static T[] Flatten<T>(Argument argument, Func<Argument, T[]> read)
    {
        var all = new List<T>();
        void Add(Argument part)
        {
            Computation.CheckCancelled();
            if (part.Value.Ref is not Value[] items)
            {
                all.AddRange(read(part));
                return;
            }

            foreach (Value item in items)
            {
                Add(part.With(item));
            }
        }

        Add(argument);
        return [.. all];
    }
}
