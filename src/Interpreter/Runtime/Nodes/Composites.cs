using LifeScript.Syntax;

namespace LifeScript.Runtime;

internal sealed class ListNode(Node[] items, Place place) : Node
{
    public override Value Evaluate(Frame frame)
    {
        Value[] values = EvaluateAll(items, frame, place);
        try
        {
            return Value.List(values);
        }
        catch (LimitException limit)
        {
            throw Faults.At(place, limit);
        }
    }

    public static Value[] EvaluateAll(Node[] nodes, Frame frame, in Place place)
    {
        var values = new Value[nodes.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = nodes[i].Evaluate(frame);
            if (values[i].IsNothing)
            {
                throw place.Error($"Item {Show(i + 1)} here has no value. A function's value is its last expression.");
            }
        }

        return values;
    }
}

internal sealed class RecordNode(string[] names, Node[] values, Place place) : Node
{
    public override Value Evaluate(Frame frame)
    {
        var record = new Record(names, ListNode.EvaluateAll(values, frame, place));
        return record.Size.Excess is { } excess ? throw place.Error(excess, FaultKind.Limit) : record;
    }
}

internal sealed class TemplateNode(Node[] parts, Place place) : Node
{
    public override Value Evaluate(Frame frame)
    {
        string[] texts = Array.ConvertAll(parts, part => ValueText.Plain(part.Evaluate(frame)));
        Limits.CheckTextLength(texts.Sum(text => (long)text.Length), place);
        return string.Concat(texts);
    }
}

internal sealed class RangeNode(Node from, Node to, Place place) : Node
{
    /// <summary>The first number and how many there are, so that a loop need not build the list.</summary>
    public (double First, double Count) Extent(Frame frame)
    {
        Value first = from.Evaluate(frame), last = to.Evaluate(frame);
        return first.IsNumber && last.IsNumber && double.IsFinite(first.Number) && !double.IsNaN(last.Number)
            ? (first.Number, Math.Floor(last.Number - first.Number + 1e-10) + 1)
            : throw place.Error($"'..' needs a number on each side, but has {ValueText.KindAndValue(first)} and {ValueText.KindAndValue(last)}.");
    }

    public override Value Evaluate(Frame frame)
    {
        (double first, double count) = Extent(frame);
        var numbers = new double[Limits.CheckListLength(count, place)];
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = first + i;
        }

        return numbers;
    }
}

/// <summary>Reads a part of a value. A fit is read through the context, and may refuse.</summary>
internal abstract class Access(Node target, Place place) : Node
{
    protected Place Place => place;

    public override Value Evaluate(Frame frame)
    {
        Value value = target.Evaluate(frame);
        try
        {
            return Part(value.Ref is IMadeFromEstimates made ? Value.Of(frame.Context.Read(made)) : value, frame);
        }
        catch (Exception failure) when (Faults.LacksPlace(failure))
        {
            throw Faults.At(place, failure);
        }
    }

    protected abstract Value Part(Value whole, Frame frame);
}

internal sealed class FieldNode(Node target, string name, Place place) : Access(target, place)
{
    protected override Value Part(Value whole, Frame frame) => Indexing.Field(whole, name, Place, frame.Context.Catalog);
}

internal sealed class IndexNode(Node target, Node index, Place place) : Access(target, place)
{
    protected override Value Part(Value whole, Frame frame) => Indexing.Index(whole, index.Evaluate(frame), Place, frame.Context.Catalog);
}

internal sealed class FunctionNode(Function function) : Node
{
    public override Value Evaluate(Frame frame) => Value.Of(new Closure(function, frame));
}
