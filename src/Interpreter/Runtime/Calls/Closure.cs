using System.Runtime.CompilerServices;
using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>A compiled function. Its parameters take the first slots.</summary>
/// <param name="Name">What errors call it.</param>
/// <param name="Parameters">Their names.</param>
/// <param name="Defaults">For each parameter, its default or null.</param>
/// <param name="SlotCount">Parameters and local variables together.</param>
/// <param name="Body">Its value is the function's.</param>
/// <param name="IsCaptured">True where a function made inside it may outlive the call, and so needs a frame of its own.</param>
internal sealed record Function(string Name, string[] Parameters, Node?[] Defaults, int SlotCount, Node Body, bool IsCaptured);

/// <summary>A function of the script, with the frame in which it was made.</summary>
internal sealed class Closure(Function function, Frame outer) : Callable
{
    /// <summary>So few calls fit on the stack whatever they hold, and an ordinary loop saves the cost of measuring it.</summary>
    private const int UnmeasuredCalls = 8;

    public Function Function => function;

    public override string Name => function.Name;

    public override Value Invoke(Context context, Place place, params ReadOnlySpan<Value> arguments)
    {
        if (arguments.Length > function.Parameters.Length)
        {
            throw TooMany(arguments.Length, place);
        }

        int depth = context.Depth;
        Frame frame = Open(context, arguments.Length, place);
        try
        {
            arguments.CopyTo(frame.Slots);
            FillDefaults(frame, place);
            return Run(frame);
        }
        finally
        {
            context.Depth = depth;
        }
    }

    /// <summary>Begins a call: the caller fills the first <paramref name="given"/> slots, runs it, and lowers the context's depth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Frame Open(Context context, int given, in Place place)
    {
        if (context.Depth >= context.DepthLimit || (context.Depth >= UnmeasuredCalls && DeepStack.IsSpent))
        {
            throw TooDeep(context, place);
        }

        Frame frame = function.IsCaptured ? new(context, new Value[function.SlotCount]) : context.ReusedFrame(function.SlotCount);
        if (frame.Outer != outer)
        {
            frame.Outer = outer;
        }

        for (int slot = given; slot < function.SlotCount; slot++)
        {
            frame.Slots[slot] = Value.Unset;
        }

        frame.Flow = Flow.None;
        context.Depth++;
        return frame;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Value Run(Frame frame)
    {
        Computation.CheckCancelled();
        Value last = function.Body.Evaluate(frame);
        return frame.Flow == Flow.Return ? frame.Returned : last;
    }

    public void FillDefaults(Frame frame, Place place)
    {
        for (int i = 0; i < function.Parameters.Length; i++)
        {
            if (frame.Slots[i].IsUnset)
            {
                frame.Slots[i] = function.Defaults[i]?.Evaluate(frame) ?? throw place.Error($"{this} needs a value for '{function.Parameters[i]}'.", FaultKind.Usage);
            }
        }
    }

    public LifeScriptException TooMany(int given, Place place) =>
        place.Error($"{this} takes {Counted(function.Parameters.Length, "argument")}, but is given {Show(given)}.", FaultKind.Usage);

    public override string ToString() => $"{function.Name}({string.Join(", ", function.Parameters)})";

    private static Exception TooDeep(Context context, Place place)
    {
        string message = context.Depth >= context.DepthLimit ? $"Calls are nested more than {Show(context.DepthLimit)} deep. Check that the recursion ends, or use a loop." : Limits.StackSpent;
        return context.Depth >= context.Environment.CallDepthLimit ? new StopException(place, message) : place.Error(message, FaultKind.Limit);
    }
}
