using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>Resolves names to slots, and notes what <c>life check</c> needs to find the unknown ones.</summary>
internal sealed class Names(Globals globals, Catalog catalog)
{
    public const string SetLater = "It is set elsewhere, but not before this point.";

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

    public Builtin? Library(string name) => catalog.Find(Catalog.Functions, name);

    /// <summary>Whether any variable could hold this name. Final once the whole script is compiled.</summary>
    public bool MayBeVariable(string name, Scope? scope) => assigned.Contains(name) || name == "_" || !globals[name].Value.IsUnset || scope?.Visible.Contains(name) == true;

    public LifeScriptException Unknown(NameExpr name, Scope? scope)
    {
        string word = name.Name;
        IEnumerable<string> known = (scope?.Visible ?? []).Concat(assigned).Concat(globals.Defined.Select(global => global.Name))
            .Concat(catalog.In(Catalog.Functions).Select(builtin => builtin.Name)).Concat(["true", "false"]);
        ReadOnlySpan<char> after = name.Place.Source.Text.AsSpan(name.Place.Start + name.Place.Length);
        string? meant = Spelling.Closest(word, known);
        string hint = assigned.Contains(word) || scope?.Visible.Contains(word) == true ? SetLater
            : after.StartsWith(".csv") || after.StartsWith(".xls") || after.StartsWith(".txt") ? "A file's name goes in quotes, as in load(\"pumps.csv\")."
            : !word.Equals(meant, StringComparison.OrdinalIgnoreCase) && (after.StartsWith('(') || (meant is null && word.Length > 1)) && ForeignNames.Advice(word) is { } advice ? advice
            : catalog.All.FirstOrDefault(builtin => builtin.Name == word) is { } other ? $"It is {(other.Space == Catalog.IntervalMethods ? "an" : "a")} {other.Space}: see help({word})."
            : meant is not null ? $"Did you mean '{meant}'?"
            : after.StartsWith('(') ? "No function has that name; help() lists the library's."
            : $"Set it first, as in {word} = ..., or put it in quotes if it is text.";
        return name.Place.Error($"Unknown name '{word}'. {hint}", FaultKind.Usage);
    }

    private static Read Reader(string name, Scope? scope, int levelsUp, Read global) =>
        scope is null ? global
        : scope.SlotOf(name) is >= 0 and var slot ? new LocalRead(name, levelsUp, slot, Reader(name, scope.Outer, levelsUp + 1, global))
        : Reader(name, scope.Outer, levelsUp + 1, global);
}
