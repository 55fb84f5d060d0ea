using System.Runtime.CompilerServices;
using LifeScript.Syntax;

namespace LifeScript.Runtime;

internal sealed class Block(Node[] statements) : Node
{
    public override Value Evaluate(Frame frame)
    {
        Value last = Value.Nothing;
        foreach (Node statement in statements)
        {
            last = statement.Evaluate(frame);
            if (frame.Flow != Flow.None)
            {
                break;
            }
        }

        return last;
    }
}

/// <summary>A statement at the top of a file. Whatever fails inside it without a place gets this one.</summary>
/// <param name="statement">What it does.</param>
/// <param name="place">Where it is.</param>
/// <param name="index">Its number, which it announces so that a report can put its output beneath it; null in an included file.</param>
internal sealed class TopStatement(Node statement, Place place, int? index) : Node
{
    public override Value Evaluate(Frame frame)
    {
        try
        {
            Computation.CheckCancelled();
            if (index is { } number)
            {
                frame.Context.Listener.Begin(number);
            }

            Value value = statement.Evaluate(frame);
            Computation.Current?.Allowance?.Reserve(0);
            return value;
        }
        catch (Exception failure) when (Faults.LacksPlace(failure))
        {
            throw Faults.At(place, failure);
        }
    }
}

internal sealed class If(Node condition, Place place, Node then, Node? otherwise) : Node
{
    public override Value Evaluate(Frame frame) =>
        Condition(condition.Evaluate(frame), place) ? then.Evaluate(frame) : otherwise is null ? Value.Nothing : otherwise.Evaluate(frame);
}

internal abstract class Loop(Node body) : Node
{
    /// <summary>Runs the body once; false if the loop is to end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool Pass(Frame frame)
    {
        Computation.CheckCancelled();
        body.Evaluate(frame);
        Flow flow = frame.Flow;
        if (flow is Flow.Break or Flow.Continue)
        {
            frame.Flow = Flow.None;
        }

        return flow is Flow.None or Flow.Continue;
    }
}

internal sealed class While(Node condition, Place place, Node body) : Loop(body)
{
    public override Value Evaluate(Frame frame)
    {
        while (Condition(condition.Evaluate(frame), place) && Pass(frame))
        {
        }

        return Value.Nothing;
    }
}

internal sealed class For(Target variable, Node items, Place place, Node body) : Loop(body)
{
    public override Value Evaluate(Frame frame)
    {
        (double first, double count, Value list) = (0, 0, Value.Nothing);
        if (items is RangeNode range)
        {
            (first, count) = range.Extent(frame);
        }
        else if (items.Evaluate(frame) is var value && value.Ref is Table table)
        {
            (list, count) = (table, table.RowCount);
        }
        else
        {
            list = Indexing.AsSequence(value) ?? throw place.Error($"'for' needs a list, a range, a table or groups, but this is {ValueText.Kind(value)}.{(value.IsNumber ? " Write 1..n to count." : "")}");
            count = list.Count;
        }

        for (double i = 0; i < count; i++)
        {
            variable.Store(frame, list.IsNothing ? first + i : list.Ref is Table rows ? rows.Row((int)i) : list[(int)i]);
            if (!Pass(frame))
            {
                break;
            }
        }

        return Value.Nothing;
    }
}

internal sealed class Jump(Flow flow, Node? result) : Node
{
    public override Value Evaluate(Frame frame)
    {
        frame.Returned = result?.Evaluate(frame) ?? Value.Nothing;
        frame.Flow = flow;
        return Value.Nothing;
    }
}

/// <summary>A bare expression outside any function: its value is printed, and kept as <c>_</c>.</summary>
internal sealed class Print(Node expression, Place place, Global last) : Node
{
    public override Value Evaluate(Frame frame)
    {
        int reads = frame.Context.FitReads;
        Value value = expression.Evaluate(frame);
        if (!value.IsNothing)
        {
            last.Value = reads != frame.Context.FitReads && StoredFromFit.LosesUncertainty(value) ? Value.Of(new StoredFromFit(value)) : value;
            frame.Context.Listener.Print(place, value);
        }

        return value;
    }
}
