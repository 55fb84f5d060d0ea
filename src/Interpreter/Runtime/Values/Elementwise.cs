using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>Arithmetic and comparison where the operands are not two plain numbers.</summary>
internal static class Elementwise
{
    /// <summary>Applies a function of a number to a number, or to each in a list.</summary>
    public static Value Map(Value value, Func<double, double> function, Func<Value, LifeScriptException> refuse) => value.Ref switch
    {
        null => function(value.Number),
        double[] numbers => Each(numbers, function),
        bool[] or Value[] => Lists.Build(value.Count, i => Map(value[i], function, refuse)),
        _ => value.IsBoolean ? function(value.Number) : throw refuse(value),
    };

    public static Value Arithmetic(Value left, Value right, Func<double, double, double> function, string symbol, Place place)
    {
        switch (left.Ref, right.Ref)
        {
            case (double[] a, null):
                return Combine(a, [right.Number], a.Length, function);
            case (null, double[] b):
                return Combine([left.Number], b, b.Length, function);
            case (double[] a, double[] b) when a.Length == b.Length:
                return Combine(a, b, a.Length, function);
            case (string a, string b) when symbol == "+":
                Limits.CheckTextLength((long)a.Length + b.Length, place);
                return a + b;
        }

        return left.IsList || right.IsList ? Pair(left, right, (x, y) => Arithmetic(x, y, function, symbol, place), place)
            : IsNumeric(left) && IsNumeric(right) ? function(left.Number, right.Number)
            : throw place.Error($"'{symbol}' needs numbers or lists of them, but has {ValueText.Kind(left)} and {ValueText.Kind(right)}.{Hint(left)}{Hint(right)}");
    }

    public static Value Compare(Value left, Value right, Func<double, double, bool> holds, string symbol, Place place)
    {
        if (left.Ref is double[] { Length: > 0 } numbers && (right.IsNumber || (right.Ref as double[])?.Length == numbers.Length))
        {
            Limits.Reserve(numbers.Length);
            (var flags, var others) = (new bool[numbers.Length], right.Ref as double[]);
            for (int i = 0; i < flags.Length; i++)
            {
                flags[i] = holds(numbers[i], others is null ? right.Number : others[i]);
            }

            return flags;
        }

        return left.IsList || right.IsList ? Pair(left, right, (x, y) => Compare(x, y, holds, symbol, place), place)
            : IsNumeric(left) && IsNumeric(right) ? holds(left.Number, right.Number)
            : (left.Ref, right.Ref) is (string a, string b) ? holds(string.CompareOrdinal(a, b), 0)
            : symbol is "==" or "!=" && left.Ref?.GetType() == right.Ref?.GetType() ? AreEqual(left, right) == (symbol == "==")
            : throw place.Error($"'{symbol}' cannot compare {ValueText.Kind(left)} with {ValueText.Kind(right)}.{Hint(left)}{Hint(right)}");
    }

    /// <summary>Whether two values are the same throughout.</summary>
    public static bool AreEqual(Value left, Value right) => (left.Ref, right.Ref) switch
    {
        _ when IsNumeric(left) || IsNumeric(right) => left.Ref == right.Ref && left.Number == right.Number,
        _ when left.IsList && right.IsList => left.Count == right.Count && AllEqual(left.Items, right.Items),
        (Record a, Record b) => a.Names.Length == b.Names.Length && a.Fields.All(field => b.Find(field.Name) is { } other && AreEqual(field.Value, other)),
        (Table a, Table b) => a.Names.SequenceEqual(b.Names) && AllEqual(a.Columns, b.Columns),
        (FamilyMember a, FamilyMember b) => a.Family == b.Family && a.Values.SequenceEqual(b.Values),
        var (a, b) => Equals(a, b),
    };

    /// <summary>Combines two lists item by item, or a list with one value.</summary>
    public static Value Pair(Value left, Value right, Func<Value, Value, Value> combine, Place place)
    {
        if (left.IsList && right.IsList && left.Count != right.Count)
        {
            throw place.Error($"These lists differ in length: {Show(left.Count)} and {Show(right.Count)}. Lists are combined item by item; to join them use concat.");
        }

        return Lists.Build(left.IsList ? left.Count : right.Count, i => combine(left.IsList ? left[i] : left, right.IsList ? right[i] : right));
    }

    private static double[] Each(double[] numbers, Func<double, double> function)
    {
        Limits.Reserve(sizeof(double) * (double)numbers.Length);
        var results = new double[numbers.Length];
        for (int i = 0; i < results.Length; i++)
        {
            Computation.CheckCancelled();
            results[i] = function(numbers[i]);
        }

        return results;
    }

    /// <summary>A side that has one number gives it to every item.</summary>
    private static double[] Combine(ReadOnlySpan<double> left, ReadOnlySpan<double> right, int count, Func<double, double, double> function)
    {
        const int CheckEvery = 1024;
        Limits.Reserve(sizeof(double) * (double)count);
        var results = new double[count];
        for (int i = 0; i < count; i++)
        {
            if (i % CheckEvery == CheckEvery - 1)
            {
                Computation.CheckCancelled();
            }

            results[i] = function(left[left.Length == 1 ? 0 : i], right[right.Length == 1 ? 0 : i]);
        }

        return results;
    }

    private static bool AllEqual(IEnumerable<Value> left, IEnumerable<Value> right)
    {
        Computation.CheckCancelled();
        return left.Zip(right, AreEqual).All(same => same);
    }

    private static bool IsNumeric(Value value) => value.IsNumber || value.IsBoolean;

    private static string Hint(Value value) => value.Ref switch
    {
        string => " To put a number in text, write \"n = {n}\".",
        Record { TypeName: "estimate" } => " Take a field of the estimate, such as .value.",
        Sample => " A sample's failure times are its field .times.",
        Builtin builtin => $" {builtin.Name} is a function of the library; a variable of that name has not been set.",
        _ => "",
    };
}
