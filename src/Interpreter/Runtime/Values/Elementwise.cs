using LifeScript.Output;
using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>Arithmetic and comparison where the operands are not two plain numbers.</summary>
internal static class Elementwise
{
    /// <summary>Applies a function of a number to a number, or to each in a list.</summary>
    public static Value Map(Value value, Func<double, double> function, Func<Value, LifeScriptException> refuse) => value.Ref switch
    {
        null => function(value.Number),
        double[] numbers => Array.ConvertAll(numbers, number =>
        {
            Computation.CheckCancelled();
            return function(number);
        }),
        bool[] or Value[] => Value.List(value.Items.Select(item => Map(item, function, refuse))),
        _ => value.IsBoolean ? function(value.Number) : throw refuse(value),
    };

    public static Value Arithmetic(Value left, Value right, Func<double, double, double> function, string symbol, Place place)
    {
        switch (left.Ref, right.Ref)
        {
            case (double[] a, null):
                return Array.ConvertAll(a, x => function(x, right.Number));
            case (null, double[] b):
                return Array.ConvertAll(b, y => function(left.Number, y));
            case (double[] a, double[] b) when a.Length == b.Length:
                var results = new double[a.Length];
                for (int i = 0; i < results.Length; i++)
                {
                    results[i] = function(a[i], b[i]);
                }

                return results;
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
        if (left.Ref is double[] { Length: > 0 } numbers && right.IsNumber)
        {
            return Array.ConvertAll(numbers, number => holds(number, right.Number));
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
        _ when left.IsList && right.IsList => left.Count == right.Count && left.Items.Zip(right.Items, AreEqual).All(same => same),
        (Record a, Record b) => a.Names.Length == b.Names.Length && a.Fields.All(field => b.Find(field.Name) is { } other && AreEqual(field.Value, other)),
        (Table a, Table b) => a.Names.SequenceEqual(b.Names) && a.Columns.Zip(b.Columns, AreEqual).All(same => same),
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

        var results = new Value[left.IsList ? left.Count : right.Count];
        for (int i = 0; i < results.Length; i++)
        {
            Computation.CheckCancelled();
            results[i] = combine(left.IsList ? left[i] : left, right.IsList ? right[i] : right);
        }

        return Value.List(results);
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
