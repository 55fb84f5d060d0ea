using LifeScript.Runtime;

namespace LifeScript.Library;

internal static class CoreLibrary
{
    public static void Declare(Catalog.Topic topic)
    {
        topic.Function("print(values...)", "Prints its arguments on one line, also inside a function. A single argument prints as it would alone.", "print(\"B10 is\", b_life(Weibull(2, 1000), 10))", args =>
        {
            args.Context.Listener.Print(args.Place, args.Rest is [var only] ? only.Value : Joined(args));
            return Value.Nothing;
        });
        topic.Function("identity(x)", "Gives x.", "map([1, 2], identity)", args => args[0].Value);
        topic.Function("near(a, b, rel=1e-6, abs=0)", "True when every |a - b| <= max(rel*|b|, abs). A failed assert shows both sides.", "near([1, 2.0000001], [1, 2])", Near);
        topic.Function("attempt(f)", "Calls f and gives {ok, value, error}, so that a script can go on after an error.", "attempt(fn() => fit Weibull to [5, 5, 5]).error", Attempt);
    }

    private static string Joined(Arguments args)
    {
        string[] parts = Array.ConvertAll(args.Rest, part => ValueText.Plain(part.Value));
        Limits.CheckTextLength(parts.Sum(part => part.Length + 1L), args.Place);
        return string.Join(' ', parts);
    }

    private static Value Near(Arguments args)
    {
        (double[] a, double[] b) = (Flatten(args[0]), Flatten(args[1]));
        (double relative, double absolute) = (args[2].Number(), args[3].Number());
        if (args[0].Value.IsList && args[1].Value.IsList && a.Length != b.Length)
        {
            throw args.Error($"near compares lists item by item, but these have {Show(a.Length)} and {Show(b.Length)} items.");
        }

        for (int i = 0; i < (args[0].Value.IsList ? a.Length : b.Length); i++)
        {
            (double x, double y) = (a[a.Length == 1 ? 0 : i], b[b.Length == 1 ? 0 : i]);
            if (!(x == y || (double.IsFinite(y) && Math.Abs(x - y) <= Math.Max(relative * Math.Abs(y), absolute))))
            {
                string where = Math.Max(a.Length, b.Length) > 1 ? $"At item {Show(i + 1)}, " : "";
                args.Context.Mismatch = () => $"{where}{Show(x, 15)} is not near {Show(y, 15)}: they differ by {Show(Math.Abs(x - y), 3)}.";
                Missing.NoticeIfMissing(double.IsNaN(x) ? x : y, args.Context, args.Place);
                return false;
            }
        }

        return true;
    }

    private static double[] Flatten(Argument argument) => argument.Value.Ref is Value[]? Lists.Flatten(argument, leaf => leaf.Numbers()) : argument.Numbers();

    private static Value Attempt(Arguments args)
    {
        ScriptFunction function = args[0].Function();
        (int depth, bool isInner) = (args.Context.Depth, args.Context.IsAttempting);
        try
        {
            args.Context.IsAttempting = true;
            Record result = Record.Of(("ok", true), ("value", function.Call()), ("error", ""));
            return result.Size.Excess is { } excess ? throw new LimitException(excess) : result;
        }
        catch (Exception failure) when (Catches(failure, isInner))
        {
            args.Context.Depth = depth;
            var fault = (LifeScriptException)(Faults.LacksPlace(failure) ? Faults.At(args.Place, failure) : failure);
            return Record.Of(("ok", false), ("value", Value.Nothing), ("error", fault.Diagnostic.Message));
        }
        finally
        {
            args.Context.IsAttempting = isInner;
        }
    }

    /// <summary>Only the outermost attempt catches a limit. Otherwise a recursion through two attempts would meet the limit 2^5000 times.</summary>
    private static bool Catches(Exception failure, bool isInner) => failure switch
    {
        LimitException or OutOfMemoryException or LifeScriptException { Kind: FaultKind.Limit } => !isInner,
        _ => failure is StatisticsException or LifeScriptException { Kind: not FaultKind.Internal },
    };
}
