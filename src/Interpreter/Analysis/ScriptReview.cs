using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript.Analysis;

/// <summary>
/// The checks that need a whole script in view: a name read before it is set, and a wrong call of the script's own function.
/// Each stays silent where the script could be right, so a script with an <c>include</c> gets neither.
/// </summary>
internal static class ScriptReview
{
    /// <summary>Each check throws the fault that it finds.</summary>
    public static IEnumerable<Action> Checks(BlockExpr script, Globals globals, Catalog catalog)
    {
        Expr[] all = [.. Tree.Walk(script, _ => true)];
        bool IsOwn(string name) => name != "_" && catalog.Find(Catalog.Functions, name) is null && globals[name].Value.IsUnset;
        return all.Any(node => node is IncludeExpr) ? [] : EarlyReads(script, IsOwn, catalog).Concat(Calls(all, IsOwn));
    }

    private static string? Assigned(Expr node) => (node as AssignExpr)?.Name ?? (node as ForExpr)?.Name;

    /// <summary>The nodes that run where they stand, and not later or in a scope of their own.</summary>
    private static IEnumerable<Expr> Immediate(Expr root) => Tree.Walk(root, node => node is not (FunctionExpr or SimulateExpr));

    private static IEnumerable<Action> EarlyReads(BlockExpr script, Func<string, bool> isOwn, Catalog catalog)
    {
        HashSet<string> later = [.. Immediate(script).Select(Assigned).OfType<string>().Where(isOwn)];
        later.ExceptWith(catalog.All.SelectMany(builtin => builtin.Signature.Slots.SelectMany(slot => slot.Choices).Append(builtin.Name)));
        foreach (Expr statement in script.Statements)
        {
            // Inside one statement a loop may set a name before a line above it reads it.
            Expr[] nodes = [.. Immediate(statement is AssignExpr assignment ? assignment.Value : statement)];
            later.ExceptWith(nodes.Select(Assigned).OfType<string>());
            var words = new HashSet<Expr>(nodes.SelectMany(Unevaluated).SelectMany(Immediate), ReferenceEqualityComparer.Instance);
            foreach (NameExpr name in nodes.OfType<NameExpr>().Where(name => later.Contains(name.Name) && !words.Contains(name)))
            {
                yield return () => throw name.Place.Error($"Unknown name '{name.Name}'. {Names.SetLater}", FaultKind.Usage);
            }

            later.Remove(Assigned(statement) ?? "");
        }
    }

    /// <summary>The parts whose names may be columns, parameters or topics.</summary>
    private static IEnumerable<Expr> Unevaluated(Expr node) => node switch
    {
        PhraseExpr { Verb: "fit" } phrase => phrase.Clauses.Where(clause => clause.Label is "with" or "sharing").Select(clause => clause.Value),
        CallExpr { Callee: NameExpr { Name: "help" } } call => call.Arguments.Select(argument => argument.Value),
        _ => [],
    };

    private static IEnumerable<Action> Calls(Expr[] all, Func<string, bool> isOwn)
    {
        // Only a name that has one meaning in the whole script is sure to be that function.
        HashSet<string> parameters = [.. all.OfType<FunctionExpr>().SelectMany(function => function.Parameters).Select(parameter => parameter.Name)];
        ILookup<string?, Expr> settings = all.Where(node => Assigned(node) is not null).ToLookup(Assigned);
        foreach (CallExpr call in all.OfType<CallExpr>())
        {
            if (call.Callee is NameExpr { Name: var name } && isOwn(name) && !parameters.Contains(name) && settings[name].Take(2).ToArray() is [AssignExpr { Value: FunctionExpr function }])
            {
                yield return () => Match(call, name, function);
            }
        }
    }

    private static void Match(CallExpr call, string name, FunctionExpr function)
    {
        string[] names = [.. function.Parameters.Select(parameter => parameter.Name)];
        string form = $"{name}({string.Join(", ", names)})";
        var given = new bool[names.Length];
        int next = 0;
        foreach ((string? label, Expr value, Place labelPlace) in call.Arguments)
        {
            int slot = label is null ? next++ : Array.IndexOf(names, label);
            if (slot < 0 || slot >= names.Length || given[slot])
            {
                throw slot < 0 ? labelPlace.Error($"{form} has no parameter '{label}'.{Spelling.Suggest(label!, names)}", FaultKind.Usage)
                    : slot >= names.Length ? call.Place.Error($"{form} takes {Counted(names.Length, "argument")}, but is given {Show(call.Arguments.Length)}.", FaultKind.Usage)
                    : value.Place.Error($"'{names[slot]}' is given twice, by position and by name.", FaultKind.Usage);
            }

            given[slot] = true;
        }

        foreach ((string missing, _) in function.Parameters.Where((parameter, i) => parameter.Default is null && !given[i]))
        {
            throw call.Place.Error($"{form} needs a value for '{missing}'.", FaultKind.Usage);
        }
    }
}
