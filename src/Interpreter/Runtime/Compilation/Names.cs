using LifeScript.Library;
using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>Resolves names to slots, and notes what <c>life check</c> needs to find the unknown ones.</summary>
internal sealed class Names(Globals globals)
{
    // What users of R, Python and spreadsheets type first.
    private static readonly Dictionary<string, string> Elsewhere = new()
    {
        ["c"] = "Write a list as [1, 2, 3].",
        ["ln"] = "The natural logarithm is log.",
        ["length"] = "Did you mean 'len'?",
        ["var"] = "Did you mean 'variance'?",
        ["std"] = "Did you mean 'sd'?",
        ["survival"] = "Did you mean 'reliability'?",
        ["sf"] = "Did you mean 'reliability'?",
        ["mtbf"] = "Did you mean 'mttf'?",
        ["Gumbel"] = "Use LEV for the largest extreme value, or SEV for the smallest.",
        ["seq"] = "Did you mean 'range'?",
        ["rep"] = "Did you mean 'repeat'?",
        ["read_csv"] = "Did you mean 'read', or 'load' for a sample?",
    };

    private readonly HashSet<string> assigned = [];

    /// <summary>The function being compiled; null at the top level.</summary>
    public Scope? Scope { get; set; }

    public Globals Globals => globals;

    public Read Reader(NameExpr name)
    {
        Scope? scope = Scope;
        return Reader(name.Name, scope, 0, new GlobalRead(globals[name.Name], Library(name.Name), () => Unknown(name, scope)));
    }

    public Target Target(string name)
    {
        if (Scope is not null)
        {
            return new(null, Scope.SlotOf(name));
        }

        assigned.Add(name);
        return new(globals[name], 0);
    }

    public static Builtin? Library(string name) => Catalog.Standard.Find(Catalog.Functions, name);

    /// <summary>What to write for a name that other tools have, after a space; null for any other.</summary>
    public static string? Habit(string name) => Elsewhere.TryGetValue(name, out string? habit) ? " " + habit : null;

    /// <summary>Whether any variable could hold this name. Final once the whole script is compiled.</summary>
    public bool MayBeVariable(string name, Scope? scope) => assigned.Contains(name) || name == "_" || !globals[name].Value.IsUnset || scope?.Visible.Contains(name) == true;

    public LifeScriptException Unknown(NameExpr name, Scope? scope)
    {
        string word = name.Name;
        IEnumerable<string> known = (scope?.Visible ?? []).Concat(assigned).Concat(globals.Defined.Select(global => global.Name))
            .Concat(Catalog.Standard.In(Catalog.Functions).Select(builtin => builtin.Name)).Concat(["true", "false"]);
        string hint = assigned.Contains(word) || scope?.Visible.Contains(word) == true ? " It is set elsewhere, but not before this point."
            : Habit(word) is { } habit ? habit
            : Catalog.Standard.All.FirstOrDefault(builtin => builtin.Name == word) is { } other ? $" It is a {other.Space}: see help({word})."
            : Spelling.Suggest(word, known) is { Length: > 0 } suggestion ? suggestion
            : $" Set it first, as in {word} = ..., or see help() for the library's names.";
        return name.Place.Error($"Unknown name '{word}'.{hint}", FaultKind.Usage);
    }

    private static Read Reader(string name, Scope? scope, int levelsUp, Read global) =>
        scope is null ? global
        : scope.SlotOf(name) is >= 0 and var slot ? new LocalRead(name, levelsUp, slot, Reader(name, scope.Outer, levelsUp + 1, global))
        : Reader(name, scope.Outer, levelsUp + 1, global);
}
