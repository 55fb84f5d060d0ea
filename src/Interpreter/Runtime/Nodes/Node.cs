using System.Runtime.CompilerServices;
using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>A piece of a resolved program. Nodes are shared between threads; all that changes is in the frame.</summary>
internal abstract class Node
{
    public abstract Value Evaluate(Frame frame);

    /// <summary>Evaluates a node. Most operands are constants or plain numbers in variables, and those are read here without a virtual call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static Value Operand(Node node, Frame frame) =>
        node is LocalRead local && local.IsNumber(frame, out double number) ? number
        : node is Constant constant ? constant.Value
        : node is GlobalRead global && global.IsNumber(out number) ? number
        : node.Evaluate(frame);

    protected static bool Condition(Value value, in Place place) => value.IsBoolean
        ? value.Number != 0
        : throw place.Error($"A condition must be true or false, but this is {ValueText.Kind(value)}. {(value.IsList ? "Use all(...) or any(...)." : "Compare it with something.")}");
}

internal sealed class Constant(Value value) : Node
{
    public Value Value => value;

    public override Value Evaluate(Frame frame) => value;
}
