using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary><c>simulate</c>: runs its body once for each replicate, on every thread, each with its own random stream.</summary>
internal sealed class SimulateNode(Node count, Node? seed, Function body, SimulateExpr syntax) : Node
{
    /// <summary>A seed as scripts give it.</summary>
    public static long SeedOf(Value value, Place place) => value.IsNumber && value.Number == Math.Floor(value.Number) && Math.Abs(value.Number) < 9e18
        ? (long)value.Number
        : throw place.Error($"A seed is a whole number, but this is {ValueText.KindAndValue(value)}.");

    public override Value Evaluate(Frame frame)
    {
        Context outer = frame.Context;
        Value wanted = count.Evaluate(frame);
        int total = wanted.IsNumber && wanted.Number is >= 1 and <= Replicates.MaxCount && wanted.Number == Math.Floor(wanted.Number)
            ? (int)wanted.Number
            : throw syntax.Count.Place.Error($"simulate needs a whole number of replicates from 1 to {Show(Replicates.MaxCount)}, but this is {ValueText.KindAndValue(wanted)}.");
        long key = seed is null ? outer.Random.NextSeed() : SeedOf(seed.Evaluate(frame), syntax.Seed!.Place);
        Limits.Reserve(total);
        var closure = new Closure(body, frame);
        var results = new ReplicateResults(total, syntax.Body.Place);
        var log = new ReplicateLog();
        ReplicateMessages failures = Replicates.Run("simulate", total, key, () => Worker(outer, closure, results, log));
        log.Replay(outer.Listener, syntax.Place, total);
        if (failures.Count == total)
        {
            throw log.FirstFault.Place.Error((total > 1 ? $"All {Show(total)} replicates failed. The first: " : "") + log.FirstFault.Message);
        }

        if (failures.Count > 0)
        {
            outer.Listener.Warn(syntax.Place, failures.Summary(total, "replicates failed and were left out, which can bias the rest"));
        }

        return results.Collect();
    }

    private Replicates.Body Worker(Context outer, Closure closure, ReplicateResults results, ReplicateLog log)
    {
        ReplicateLog.Writer writer = log.NewWriter();
        ReplicateResults.Writer store = results.NewWriter();
        var context = new Context(outer.Environment, writer, outer.Random)
        {
            Estimation = outer.Estimation is { } estimation ? new(estimation.Replace, null) : null,
            IsAttempting = outer.IsAttempting,
        };
        int depth = outer.Depth;
        return (replicate, random) =>
        {
            (context.Random, context.Depth, writer.Replicate) = (random, depth, replicate);
            Value value;
            try
            {
                value = closure.Run(closure.Open(context, 0, syntax.Place));
            }
            catch (LifeScriptException fault) when (fault.Kind == FaultKind.Runtime)
            {
                log.Fail(replicate, fault.Diagnostic);
                throw new StatisticsException($"line {Show(fault.Diagnostic.Line)}: {fault.Diagnostic.Message}");
            }

            store.Add(replicate, value);
        };
    }
}
