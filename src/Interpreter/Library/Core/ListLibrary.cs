using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class ListLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
        topic.Function("len(x)", "The number of items in a list, characters in text, rows in a table, fields in a record, or groups.", "len([4, 5, 6])", Length);
        topic.Function("sum(list)", "The sum; true counts as 1.", "sum([1, 2, 3] > 1)", args => Descriptive.Sum(args[0].Numbers()));
        topic.Function("prod(list)", "The product.", "prod([0.9, 0.95, 0.99])", args => args[0].Numbers().Aggregate(1.0, (product, x) => product * x));
        topic.Function("min(values...)", "The least of its arguments, which are numbers or lists.", "min([3, 1, 2])", args => Extreme(args, Math.Min));
        topic.Function("max(values...)", "The greatest of its arguments, which are numbers or lists.", "max(3, 7)", args => Extreme(args, Math.Max));
        topic.Function(
            "sort(list)",
            "Numbers, or texts by character code, in ascending order. Undefined numbers go last.",
            "sort([3, 1, 2])",
            Sort);
        topic.Function("reverse(list)", "The items, last first.", "reverse(1..4)", Reverse);
        topic.Function("cumsum(list)", "The running totals.", "cumsum([1, 2, 3])", RunningTotals);
        topic.Function("repeat(x, n)", "A list of n copies of x, whatever x is.", "repeat(0, 4)", args => args[0].Value.IsNumber
            ? Enumerable.Repeat(args[0].Value.Number, Limits.CheckListLength(args[1].Integer(), args.Place)).ToArray()
            : Lists.Repeat(args[0].Value, Limits.CheckListLength(args[1].Integer(), args.Place)));
        topic.Function("range(start, stop, step=1)", "From start in steps, up to and including stop.", "range(0, 1, 0.25)", Range);
        topic.Function("linspace(a, b, n)", "n evenly spaced numbers from a to b.", "linspace(0, 100, 5)", args =>
            Spaced(args[0].Finite(), args[1].Finite(), Limits.CheckListLength(args[2].Integer(1), args.Place)));
        topic.Function("map(list, f)", "f of each item of a list, row of a table, or group.", "map([1, 2, 3], fn(x) => x^2)", Map);
        topic.Function("filter(list, f)", "The items of a list, or rows of a table, for which f is true.", "filter(1..10, fn(x) => mod(x, 3) == 0)", Filter);
        topic.Function("concat(lists...)", "The lists joined end to end. Any other argument counts as one item.", "concat([1, 2], [3], 4)", Concatenate);
        topic.Function("all(list)", "True when every item is.", "all([1, 2] > 0)", args => !Flags(args[0]).Contains(false));
        topic.Function("any(list)", "True when some item is.", "any([1, 2] > 1)", args => Flags(args[0]).Contains(true));
        topic.Function(
            "contains(whole, item)",
            "Whether a text holds another, or a list an item.",
            "contains(\"wear-out\", \"wear\")",
            Contains);
        topic.Function("table(name=...)", "A table of the named lists, which have one length. A single value fills its column.", "table(hours=[120, 340], state=[\"F\", \"S\"])", MakeTable);
        topic.Function("rows(t)", "The number of rows in a table.", "rows(table(x=1..5))", args => args[0].Table().RowCount);
    }

    private static Value Sequence(Argument argument) => Indexing.AsSequence(argument.Value) ?? throw argument.Needs("a list");

    /// <summary>A sequence's items one at a time, so that a large table's rows never exist together.</summary>
    private static (int Count, Func<int, Value> Item) Walk(Argument argument)
    {
        Value items = argument.Value.Ref is Table ? argument.Value : Sequence(argument);
        return items.Ref is Table table ? (table.RowCount, i => table.Row(i)) : (items.Count, i => items[i]);
    }

    private static Value Length(Arguments args) => args[0].Value.Ref switch
    {
        string text => text.EnumerateRunes().Count(),
        Table table => table.RowCount,
        Sample => throw args[0].Needs("a list", "A sample has .n units and .r failures."),
        _ => Sequence(args[0]).Count,
    };

    private static Value Sort(Arguments args)
    {
        if (args[0].Value.Ref is Value[] and [{ Ref: string }, ..])
        {
            return Value.List(args[0].Items().Select(item => item.Text()).Order(StringComparer.Ordinal));
        }

        // .NET puts NaN first, where it would pass for the least.
        double[] sorted = Descriptive.Sorted(args[0].Numbers());
        int undefined = sorted.TakeWhile(double.IsNaN).Count();
        sorted.AsSpan(undefined).CopyTo(sorted);
        sorted.AsSpan(sorted.Length - undefined).Fill(double.NaN);
        return sorted;
    }

    private static Value Contains(Arguments args)
    {
        Value whole = args[0].Value;
        bool isFound = whole.Ref is string text
            ? text.Contains(args[1].Text(), StringComparison.Ordinal)
            : Sequence(args[0]).Items.Any(item => Elementwise.AreEqual(item, args[1].Value));
        if (!isFound)
        {
            Missing.NoticeIfMissing(whole.Ref is "" ? whole : args[1].Value, args.Context, args.Place);
        }

        return isFound;
    }

    private static Value Reverse(Arguments args)
    {
        Value items = Sequence(args[0]);
        return Lists.Build(items.Count, i => items[items.Count - 1 - i]);
    }

    private static Value Extreme(Arguments args, Func<double, double, double> pick)
    {
        double? best = null;
        foreach (Argument argument in args.Rest)
        {
            Computation.CheckCancelled();
            foreach (double number in argument.Numbers())
            {
                best = pick(best ?? number, number);
            }
        }

        return best ?? throw args.Error("There are no numbers to choose from.");
    }

    private static Value RunningTotals(Arguments args)
    {
        double total = 0;
        return Array.ConvertAll(args[0].Numbers(), x => total += x);
    }

    private static Value Range(Arguments args)
    {
        (double start, double stop, double step) = (args[0].Finite(), args[1].Finite(), args[2].Finite());
        double steps = step != 0 ? (stop - start) / step : throw args[2].Needs("a number other than 0");

        // Rounding must not lose the stop: (0.3 - 0) / 0.1 is just under 3.
        int count = Limits.CheckListLength(Math.Floor(steps + 1e-9) + 1, args.Place);
        return count > 1 && Math.Abs(steps - (count - 1)) < 1e-9 ? Spaced(start, stop, count) : [.. Enumerable.Range(0, count).Select(i => start + (i * step))];
    }

    private static double[] Spaced(double from, double to, int count) =>
        [.. Enumerable.Range(0, count).Select(i => i == 0 ? from : i == count - 1 ? to : from + ((to - from) * i / (count - 1)))];

    private static Value Map(Arguments args)
    {
        ScriptFunction function = args[1].Function();
        (int count, Func<int, Value> item) = Walk(args[0]);
        return Lists.Build(count, i => function.Call(item(i)) is { IsNothing: false } result ? result : throw args[1].Error("This function gives no value. End it with an expression."));
    }

    private static Value Filter(Arguments args)
    {
        ((int count, Func<int, Value> item), ScriptFunction test) = (Walk(args[0]), args[1].Function());
        bool Passes(int i) => test.Call(item(i)) is { IsBoolean: true } result ? result.Number != 0 : throw args[1].Error("This function must give true or false.");
        int[] kept = [.. Enumerable.Range(0, count).Where(Passes)];
        return args[0].Value.Ref is Table table ? table.Select(kept) : Indexing.Select(Sequence(args[0]), kept);
    }

    private static Value Concatenate(Arguments args)
    {
        Value[] parts = [.. args.Rest.Select(part => part.Value.IsList ? part.Value : Value.List([part.Value]))];
        var numbers = new double[Limits.CheckListLength(parts.Sum(part => (double)part.Count), args.Place)];
        int filled = 0;
        foreach (Value part in parts)
        {
            if (part.Ref is not double[] some)
            {
                Limits.Reserve(2.0 * sizeof(double) * numbers.Length);
                return Value.List(parts.SelectMany(list => list.Items));
            }

            some.CopyTo(numbers, filled);
            filled += some.Length;
        }

        return numbers;
    }

    private static bool[] Flags(Argument argument) => argument.Value.Ref as bool[] ?? Lists.Flatten(argument, leaf =>
        leaf.Value.Ref as bool[] ?? (leaf.Value.IsList ? Array.ConvertAll(leaf.Items(), item => item.Boolean()) : [leaf.Boolean()]));

    private static Value MakeTable(Arguments args)
    {
        Argument[] columns = args.Named, lists = [.. columns.Where(column => column.Value.IsList)];
        int count = lists.Length > 0 ? lists[0].Value.Count : 1;
        foreach (Argument column in lists.Where(column => column.Value.Count != count))
        {
            throw column.Error($"Column '{column.Name}' has {Counted(column.Value.Count, "item")}, but '{lists[0].Name}' has {Show(count)}. A table's columns have one length.");
        }

        return Table.Of(columns.Select(column => (column.Name, column.Value.IsList ? column.Value : Lists.Repeat(column.Value, count))));
    }
}
