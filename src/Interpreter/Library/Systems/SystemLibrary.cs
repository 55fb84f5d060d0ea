using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class SystemLibrary
{
    private const string Bridge = "system(repeat(Weibull(2, 1000), 5), paths=[[1, 4], [2, 5], [1, 3, 5], [2, 3, 4]])";

    private static readonly (string Name, SystemState State)[] States =
        [("failed_at", SystemState.FailedAt), ("working_at", SystemState.WorkingAt), ("failed_by", SystemState.FailedBy)];

    public static void Declare(Catalog.Topic topic)
    {
        SeriesBinding.Declare(topic);
        topic.Function("parallel(components...)", "A system that works while any of its components does. Takes distributions, or one list of them.",
            "parallel(Weibull(2, 1000), Weibull(2, 1000))", args => CoherentSystem.Parallel(Components(args.RestOrList)));
        topic.Function("k_of_n(k, components...)", "A system that works while at least k of its components do. Takes distributions, or one list of them.",
            "k_of_n(2, repeat(Exponential(0.001), 3))", args => CoherentSystem.KOutOfN(args[0].Integer(least: 1), Components(args.RestOrList)));
        topic.Function("system(components, paths)", "A system that works while all the components of some path do. A path lists places in the list of components, from 1.",
            Bridge, FromPaths);
        topic.Function("signature(s, failed_at?, working_at?, failed_by?)",
            "Entry i is the probability that the i-th component failure fails the system. With a time, the same given the system's state then, for identical components.",
            $"signature({Bridge})", Signature);
        topic.Function("min_paths(s)", "The least sets of components whose working keeps the system working, by size.",
            $"min_paths({Bridge})", args => Sets(SystemOf(args[0]).MinimalPaths()));
        topic.Function("min_cuts(s)", "The least sets of components whose failure fails the system, by size.",
            $"min_cuts({Bridge})", args => Sets(SystemOf(args[0]).MinimalCuts()));
        topic.Function("importance(s, t)", "Birnbaum's importance of each component: the system's reliability at t with it working, less that with it failed.",
            $"importance({Bridge}, 500)", args => EachTime(args[1], SystemOf(args[0]).Importance));
        topic.Function("survivor_life(s)", "The distribution of the life left to a component picked at random among those working when the system fails.",
            $"mean(survivor_life({Bridge}))", args => new SurvivorLife(SystemOf(args[0])));
        topic.Function("survivors_reliability(s, times)", "The probability that as many survivors of a failed system as there are times each outlive their own.",
            "survivors_reliability(series(repeat(Weibull(2, 1000), 3)), [200, 400])", args => new SurvivorLife(SystemOf(args[0])).JointReliability(args[1].Numbers()));
        ExchangeableLibrary.Declare(topic);
        topic.Present(new SystemPresenter());
    }

    /// <summary>Reads each distinct distribution once, so that inside <c>estimate</c> copies of a fitted component stay copies.</summary>
    public static Distribution[] Components(Argument[] arguments)
    {
        var read = new Dictionary<object, Distribution>(ReferenceEqualityComparer.Instance);
        return Array.ConvertAll(arguments, argument => argument.Value.Ref switch
        {
            Distribution given => read.TryGetValue(given, out Distribution? known) ? known : read[given] = argument.Distribution(),
            ExchangeableComponents => throw argument.Needs(
                "a distribution", "A system of dependent components is order_statistic(joint, k), which fails at their k-th failure."),
            Value[] => throw argument.Needs("a distribution", "Give the components one by one, or all in one list; concat joins lists."),
            _ => argument.Distribution(),
        });
    }

    private static CoherentSystem SystemOf(Argument argument) => (argument.Value.Ref is Distribution ? argument.Distribution().Unwrapped : null) as CoherentSystem
        ?? throw argument.Needs("a system", "Build one with series, parallel, k_of_n or system.");

    private static Value FromPaths(Arguments args)
    {
        Distribution[] parts = Components(args[0].Items());
        int[][] paths = [.. args[1].Items().Select(path => path.Value.IsList
            ? Array.ConvertAll(path.Items(), number => number.Value.IsNumber && double.IsInteger(number.Value.Number) && Math.Abs(number.Value.Number) < 1e9
                ? (int)number.Value.Number
                : throw number.Error($"A path lists components by their numbers, from 1 to {Show(parts.Length)}, but one holds {ValueText.KindAndValue(number.Value)}."))
            : throw path.Needs("a list of component numbers", "Write the paths as in paths=[[1, 2], [1, 3]]."))];
        var system = CoherentSystem.FromPaths(parts, paths);
        args.Warn(system.Structure.Irrelevant.Take(10).Select(part =>
            $"Component {Show(part + 1)} has no bearing on the system: each path that names it contains a shorter path that does not."));
        return system;
    }

    private static Value Signature(Arguments args)
    {
        CoherentSystem system = SystemOf(args[0]);
        return States.Where(each => args[each.Name].IsGiven).ToArray() switch
        {
            [] => system.Signature(),
            [var (name, _)] when !args[name].IsNamed => throw args[name].Error("Say what is known at this time: write failed_at=, working_at= or failed_by= before it."),
            [var (name, state)] => EachTime(args[name], t => system.Signature(state, t)),
            var several => throw args.Error($"signature takes one condition, but is given {Listed(several.Select(each => each.Name))}."),
        };
    }

    /// <summary>A list for one time, and a list of lists for several.</summary>
    private static Value EachTime(Argument times, Func<double, double[]> at) =>
        times.Value.IsList ? Value.List(times.Items().Select(time => (Value)at(time.Number()))) : at(times.Number());

    private static Value Sets(IReadOnlyList<int[]> sets) => Value.List(sets.Select(set => (Value)Array.ConvertAll(set, number => (double)number)));
}
