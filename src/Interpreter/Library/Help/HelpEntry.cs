using LifeScript.Runtime;

namespace LifeScript.Library;

/// <summary>What help and the reference pages say of one name.</summary>
/// <param name="Name">The word to ask for.</param>
/// <param name="Kind">Such as "function" or "fitting method".</param>
/// <param name="Form">How it is written in a script.</param>
/// <param name="Summary">What it does.</param>
/// <param name="Example">A script that runs as it stands.</param>
internal sealed record HelpEntry(string Name, string Kind, string Form, string Summary, string Example)
{
    /// <summary>The parameters that have more to them than a name.</summary>
    public (string Name, string Text)[] Parameters { get; private init; } = [];

    /// <summary>What may follow <c>by</c>, or the tests after <c>test</c> and the kinds after <c>plot</c>.</summary>
    public HelpEntry[] Members { get; private init; } = [];

    public string MembersTitle => Kind != "statement" || Name is not ("test" or "plot") ? "Methods, after by" : Name == "test" ? "Tests" : "Kinds";

    public string Gist => FirstSentence(Summary);

    public static HelpEntry Of(Builtin builtin, Catalog catalog)
    {
        (string name, string space, Slot[] slots) = (builtin.Name, builtin.Space, builtin.Signature.Slots);
        if (space is Catalog.Phrases or Catalog.Tests or Catalog.Plots)
        {
            // Such a summary may open with the form, which says more than the declaration does.
            string head = space == Catalog.Phrases ? name : $"{space} {name}";
            string opening = FirstSentence(builtin.Summary);
            (string form, string summary) = opening.StartsWith(head + " ", StringComparison.Ordinal)
                ? (opening.TrimEnd('.'), builtin.Summary[opening.Length..].TrimStart())
                : (string.Join(' ', slots.Skip(1).Select(slot => $"[{slot.Name} ...]").Prepend($"{head} of VALUE")), builtin.Summary);
            return new(name, space == Catalog.Phrases ? "statement" : space, form, summary, builtin.Example) { Members = space == Catalog.Plots ? [] : In(Catalog.MethodsOf(name), catalog) };
        }

        Family? family = (builtin.Bare?.Ref as FamilyModel)?.Family;
        string kind = family is not null ? "family" : space != Catalog.Functions ? space : builtin.Bare is null ? "function" : builtin.Bare.Value.IsNumber ? "constant" : "model";
        return new(name, kind, CallForm(builtin), builtin.Summary, builtin.Example)
        {
            Parameters = family is not null
                ? [.. family.Parameters.Select(parameter => (parameter.Name, Joined(parameter.Meaning, parameter.Range)))]
                : [.. slots.Select(slot => (slot.Name, Text: Explain(slot))).Where(parameter => parameter.Text.Length > 0)],
        };
    }

    /// <summary>The same entry, listing the names of a space.</summary>
    public HelpEntry Listing(string space, Catalog catalog) => this with { Members = In(space, catalog) };

    private static HelpEntry[] In(string space, Catalog catalog) =>
        [.. catalog.In(space).Select(builtin => Of(builtin, catalog))];

    private static string FirstSentence(string text)
    {
        int end = text.IndexOf(". ", StringComparison.Ordinal);
        while (end >= 0 && text[..end] is [.., '.'] or [.., ' ', 'a', 'l'])
        {
            end = text.IndexOf(". ", end + 1, StringComparison.Ordinal);
        }

        return end < 0 ? text : text[..(end + 1)];
    }

    /// <summary>The declaration without its marks: <c>wald(scale)</c> for <c>wald(scale?: identity|log|logit)</c>.</summary>
    private static string CallForm(Builtin builtin)
    {
        string[] parts = builtin.Declaration.Contains('(', StringComparison.Ordinal) ? builtin.Declaration[(builtin.Name.Length + 1)..^1].Split(", ", StringSplitOptions.RemoveEmptyEntries) : [];
        IEnumerable<string> plain = parts.Select(part => part.Split('?', ':', '=')[0] + (part.IndexOf('=', StringComparison.Ordinal) is >= 0 and var at ? part[at..] : ""));
        return parts.Length > 0 || (builtin.Space == Catalog.Functions && builtin.Bare is null) ? $"{builtin.Name}({string.Join(", ", plain)})" : builtin.Name;
    }

    private static string Explain(Slot slot)
    {
        string[] choices = slot.Choices is ["word"] ? [] : [.. slot.Choices, .. slot.IsOpen && slot.Choices.Length > 0 ? ["another value"] : Array.Empty<string>()];
        return Joined(Listed(choices, "or"), slot.IsOptional && slot.Default.IsUnset ? "optional" : "");
    }

    private static string Joined(params string[] facts) => string.Join("; ", facts.Where(fact => fact.Length > 0));
}
