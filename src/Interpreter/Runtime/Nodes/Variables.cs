using System.Runtime.CompilerServices;
using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>Reads a variable. An empty one gives way to what the name means further out.</summary>
internal abstract class Read(string name) : Node
{
    /// <summary>Whether the name has a value here or further out.</summary>
    public abstract bool IsDefined(Frame frame);

    protected Value Resolve(Value value, Frame frame)
    {
        if (value.Ref is StoredFromFit stored)
        {
            frame.Context.FitReads++;
            frame.Context.Estimation?.OnStoredNumber?.Invoke(name);
            return stored.Value;
        }

        return value.IsUnset ? Fallback(frame) : value;
    }

    protected abstract Value Fallback(Frame frame);
}

internal sealed class LocalRead(string name, int levelsUp, int slot, Read further) : Read(name)
{
    public override Value Evaluate(Frame frame)
    {
        Value value = Holder(frame).Slots[slot];
        return value.IsNumber ? value : Resolve(value, frame);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsNumber(Frame frame, out double number)
    {
        Value value = levelsUp == 0 ? frame.Slots[slot] : Value.Unset;
        number = value.Number;
        return value.IsNumber;
    }

    public override bool IsDefined(Frame frame) => !Holder(frame).Slots[slot].IsUnset || further.IsDefined(frame);

    protected override Value Fallback(Frame frame) => further.Evaluate(frame);

    private Frame Holder(Frame frame)
    {
        for (int level = levelsUp; level > 0; level--)
        {
            frame = frame.Outer!;
        }

        return frame;
    }
}

internal sealed class GlobalRead(Global global, Builtin? library, Func<LifeScriptException> unknown) : Read(global.Name)
{
    public Value Held => global.Value;

    public override Value Evaluate(Frame frame)
    {
        Value value = global.Value;
        return value.IsNumber ? value : Resolve(value, frame);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsNumber(out double number)
    {
        number = global.Value.Number;
        return global.Value.IsNumber;
    }

    public override bool IsDefined(Frame frame) => !global.Value.IsUnset || library is not null;

    protected override Value Fallback(Frame frame) => library?.AsValue ?? throw unknown();
}

/// <summary>Where an assignment or a loop stores: a top-level variable, or else a slot of the running frame.</summary>
internal readonly struct Target(Global? global, int slot)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(Frame frame, Value value) => Value.Store(value, ref global is null ? ref frame.Slots[slot] : ref global.Value);
}

internal sealed class Assignment(Target target, Node source, Place place, bool isData) : Node
{
    public override Value Evaluate(Frame frame)
    {
        Context context = frame.Context;
        int reads = context.FitReads;
        Value value = source.Evaluate(frame);
        if (frame.Flow == Flow.None)
        {
            target.Store(frame, value.IsNumber && reads == context.FitReads && !isData ? value : Prepare(value, context, reads));
        }

        return Value.Nothing;
    }

    private Value Prepare(Value value, Context context, int reads) =>
        value.IsNothing ? throw place.Error("This gives no value to store. A function's value is its last expression, and an 'if' needs an 'else' to have one.")
        : isData ? DataValues.Check(value, place)
        : reads != context.FitReads && context.Estimation is null && StoredFromFit.LosesUncertainty(value) ? Value.Of(new StoredFromFit(value))
        : value;
}
