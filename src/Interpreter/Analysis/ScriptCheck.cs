using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript.Analysis;

/// <summary>Finds a script's faults without running it.</summary>
internal static class ScriptCheck
{
    /// <summary>Those of the script itself come first, in order, and then those of its includes.</summary>
    public static List<Diagnostic> Faults(BlockExpr script, Globals globals, RunEnvironment environment)
    {
        var compiler = new Compiler(globals, environment);
        var faults = new List<Diagnostic>();
        if (FaultOf(() => compiler.Program(script)) is { } fatal)
        {
            return [fatal];
        }

        // Each unknown name is compared with every known one, so the number reported is bounded.
        IEnumerable<Action> checks = compiler.Checks.Concat(ScriptReview.Checks(script, globals, environment.Catalog));
        foreach (Action check in checks.TakeWhile(_ => faults.Count < Limits.CheckFaults))
        {
            if (FaultOf(check) is { } fault)
            {
                faults.Add(fault);
            }
        }

        string ownFile = script.Place.Source.Name;
        return [.. faults.OrderBy(fault => fault.File != ownFile).ThenBy(fault => fault.Place.Start)];
    }

    /// <summary>A warning for each of these variables that the script assigns before it has read it.</summary>
    public static List<Diagnostic> Overwrites(BlockExpr script, IEnumerable<string> variables)
    {
        HashSet<string> unread = [.. variables];
        var warnings = new List<Diagnostic>();
        foreach (Expr statement in script.Statements.TakeWhile(next => unread.Count > 0 && next is not IncludeExpr))
        {
            unread.ExceptWith(Tree.Walk(statement, _ => true).OfType<NameExpr>().Select(name => name.Name));
            if (statement is AssignExpr { Name: var assigned } && unread.Remove(assigned))
            {
                string message = $"This replaces the value that was set for '{assigned}', which is never used. "
                    + "Remove this line to use it.";
                warnings.Add(new(statement.Place, message, isWarning: true));
            }
        }

        return warnings;
    }

    private static Diagnostic? FaultOf(Action check)
    {
        try
        {
            Computation.CheckCancelled();
            check();
            return null;
        }
        catch (LifeScriptException fault)
        {
            return fault.Diagnostic;
        }
    }
}
