using LifeScript.Syntax;

namespace LifeScript.Runtime;

internal sealed class AssertNode(Node condition, Node? message, Place place) : Node
{
    public override Value Evaluate(Frame frame)
    {
        frame.Context.Mismatch = null;
        if (Condition(condition.Evaluate(frame), place))
        {
            return Value.Nothing;
        }

        string sides = frame.Context.Mismatch is { } mismatch ? " " + mismatch() : "";
        throw place.Error($"Assertion failed{(message is null ? "." : ": " + ValueText.Plain(message.Evaluate(frame)))}{(message is null || sides == "" ? "" : "\n ")}{sides}", FaultKind.Assertion);
    }
}

/// <summary>A comparison inside an assert, which keeps its two sides when it does not hold.</summary>
internal sealed class NotedComparison(string symbol, Node left, Node right, Place place) : Node
{
    public override Value Evaluate(Frame frame)
    {
        Value a = left.Evaluate(frame), b = right.Evaluate(frame), result = Operators.Binary(symbol, new Constant(a), new Constant(b), place).Evaluate(frame);
        if (result.Ref is bool[] flags ? flags.Contains(false) : result.IsBoolean && result.Number == 0)
        {
            frame.Context.Mismatch = () => $"The left side of '{symbol}' is {ValueText.Inline(a, digits: 16)} and the right side is {ValueText.Inline(b, digits: 16)}.";
        }

        return result;
    }
}
