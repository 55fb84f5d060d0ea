using LifeScript.Syntax;

namespace LifeScript.Runtime;

internal interface IArithmetic
{
    static abstract double Apply(double a, double b);
}

internal interface IComparison
{
    static abstract bool Holds(double a, double b);
}

/// <summary>Makes the node for an operator. Each has its own compiled code, so two numbers cost no dispatch.</summary>
internal static class Operators
{
    public static Node Binary(string symbol, Node left, Node right, Place place) => symbol switch
    {
        "+" => new Arithmetic<Add>(left, right, symbol, place),
        "-" => new Arithmetic<Subtract>(left, right, symbol, place),
        "*" => new Arithmetic<Multiply>(left, right, symbol, place),
        "/" => new Arithmetic<Divide>(left, right, symbol, place),
        "^" => new Arithmetic<Power>(left, right, symbol, place),
        "==" => new Comparison<Equal>(left, right, symbol, place),
        "!=" => new Comparison<Unequal>(left, right, symbol, place),
        "<" => new Comparison<Less>(left, right, symbol, place),
        "<=" => new Comparison<AtMost>(left, right, symbol, place),
        ">" => new Comparison<Greater>(left, right, symbol, place),
        ">=" => new Comparison<AtLeast>(left, right, symbol, place),
        "and" or "or" => new Logic(left, right, symbol, place),
        ".." => new RangeNode(left, right, place),
        _ => new From(left, right, place),
    };

    public static Node Unary(string symbol, Node operand, Place place) =>
        symbol == "not" ? new Not(operand, place) : operand is Constant { Value.IsNumber: true } constant ? new Constant(-constant.Value.Number) : new Negation(operand, place);

    private sealed class Arithmetic<TOperation>(Node left, Node right, string symbol, Place place) : Node where TOperation : struct, IArithmetic
    {
        public override Value Evaluate(Frame frame)
        {
            Value a = Operand(left, frame), b = Operand(right, frame);
            return a.IsNumber && b.IsNumber ? TOperation.Apply(a.Number, b.Number) : General(a, b);
        }

        private Value General(Value a, Value b) => Elementwise.Arithmetic(a, b, TOperation.Apply, symbol, place);
    }

    private sealed class Comparison<TComparison>(Node left, Node right, string symbol, Place place) : Node where TComparison : struct, IComparison
    {
        public override Value Evaluate(Frame frame)
        {
            Value a = Operand(left, frame), b = Operand(right, frame);
            bool areDefinedNumbers = a.IsNumber && b.IsNumber && !double.IsNaN(a.Number) && !double.IsNaN(b.Number);
            return areDefinedNumbers ? TComparison.Holds(a.Number, b.Number) : General(a, b, frame.Context);
        }

        private Value General(Value a, Value b, Context context)
        {
            Value result = Elementwise.Compare(a, b, TComparison.Holds, symbol, place);
            Missing.Notice(a, b, isOrdering: symbol is not ("==" or "!="), context, place);
            return result;
        }
    }

    private sealed class Logic(Node left, Node right, string symbol, Place place) : Node
    {
        private readonly bool decisive = symbol == "or";

        public override Value Evaluate(Frame frame)
        {
            Value a = left.Evaluate(frame);
            return a.IsBoolean && a.Number != 0 == decisive ? a : Combine(a, right.Evaluate(frame));
        }

        private Value Combine(Value a, Value b) =>
            a.IsBoolean && b.IsBoolean ? (a.Number != 0 == decisive ? a : b)
            : a.IsList || b.IsList ? Elementwise.Pair(a, b, Combine, place)
            : throw place.Error($"'{symbol}' needs true or false on each side, but has {ValueText.Kind(a)} and {ValueText.Kind(b)}.");
    }

    private sealed class Not(Node operand, Place place) : Node
    {
        public override Value Evaluate(Frame frame) => Invert(operand.Evaluate(frame));

        private Value Invert(Value value) => value.IsList ? Lists.Build(value.Count, i => Invert(value[i])) : !Condition(value, place);
    }

    private sealed class Negation(Node operand, Place place) : Node
    {
        public override Value Evaluate(Frame frame) => operand.Evaluate(frame) is var value && value.IsNumber
            ? -value.Number
            : Elementwise.Map(value, number => -number, item => place.Error($"'-' needs a number, but has {ValueText.Kind(item)}."));
    }

    private sealed class From(Node left, Node right, Place place) : Node
    {
        public override Value Evaluate(Frame frame) => DataValues.From(left.Evaluate(frame), right.Evaluate(frame), frame.Context, place);
    }

    private readonly struct Add : IArithmetic
    {
        public static double Apply(double a, double b) => a + b;
    }

    private readonly struct Subtract : IArithmetic
    {
        public static double Apply(double a, double b) => a - b;
    }

    private readonly struct Multiply : IArithmetic
    {
        public static double Apply(double a, double b) => a * b;
    }

    private readonly struct Divide : IArithmetic
    {
        public static double Apply(double a, double b) => a / b;
    }

    private readonly struct Power : IArithmetic
    {
        public static double Apply(double a, double b) => b == 2 ? a * a : Math.Pow(a, b);
    }

    private readonly struct Equal : IComparison
    {
        public static bool Holds(double a, double b) => a == b;
    }

    private readonly struct Unequal : IComparison
    {
        public static bool Holds(double a, double b) => a != b;
    }

    private readonly struct Less : IComparison
    {
        public static bool Holds(double a, double b) => a < b;
    }

    private readonly struct AtMost : IComparison
    {
        public static bool Holds(double a, double b) => a <= b;
    }

    private readonly struct Greater : IComparison
    {
        public static bool Holds(double a, double b) => a > b;
    }

    private readonly struct AtLeast : IComparison
    {
        public static bool Holds(double a, double b) => a >= b;
    }
}
