using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript.Library;

/// <summary>A script's joint reliability function. It outlives the call that received it and runs on any thread, so each call has a context of its own.</summary>
internal sealed class JointFunction(Callable callable, Place place, Context caller) : IListener
{
    private const int MostNested = 4;

    [ThreadStatic]
    private static int nested;

    private readonly int depth = caller.Depth;

    // Set once the components are made: some times, and the function's value there.
    private (double[] Times, double Value)? witness;

    public static StatedComponents Components(int count, Argument function, Context caller)
    {
        var joint = new JointFunction(function.Function().Callable, function.Place, caller);
        var components = new StatedComponents(count, joint.Evaluate);
        joint.witness = (components.TellingTimes, joint.Call(components.TellingTimes, null));
        return components;
    }

    public void Print(Place place, Value value)
    {
    }

    public void Warn(Place place, string message)
    {
    }

    /// <summary>A function reads variables as they are now, so one assigned since would change these components unseen. Every sum has a term with no time at 0.</summary>
    private double Evaluate(double[] times, FitReplacement? replace) => times[^1] > 0 && witness is var (telling, value) && Call(telling, null) != value
        ? throw place.Error(
            "A variable that this function reads has changed since exchangeable was called. Call exchangeable again, or inside a function that takes the value as a parameter.")
        : Call(times, replace);

    private double Call(double[] times, FitReplacement? replace)
    {
        if (nested >= MostNested)
        {
            throw place.Error(
                $"Joint reliability functions call one another more than {Show(MostNested)} deep. Check that this one does not depend on its own result.", FaultKind.Limit);
        }

        var context = new Context(caller.Environment, this, new RandomStream(seed: 0)) { Depth = depth, Estimation = replace is null ? null : new(replace, []) };
        nested++;
        try
        {
            Value result = callable.Invoke(context, place, times);
            return result.IsNumber ? result.Number
                : throw place.Error($"This function must give one probability for its list of times, but gave {ValueText.Kind(result)}. Combine them with sum, prod or max.");
        }
        finally
        {
            nested--;
        }
    }
}
