using LifeScript.Library;
using LifeScript.Output;
using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript;

/// <summary>What a prompt or an editor asks of an engine between runs. It runs no script.</summary>
/// <param name="engine">The engine whose variables it reads.</param>
public sealed class Inspector(LifeEngine engine)
{
    private const int WidestSummary = 70;

    /// <summary>The variables that hold a value, by name.</summary>
    public IReadOnlyDictionary<string, LifeValue> Variables => engine.Globals.Defined.ToDictionary(global => global.Name, global => new LifeValue(Plain(global.Value)));

    /// <summary>A table of the variables, each with its kind and a short form of its value.</summary>
    public string DescribeVariables()
    {
        static string Summary(Value value) => ValueText.Inline(value, mostItems: 8) is var text && text.Length > WidestSummary ? text[..(WidestSummary - 3)] + "..." : text;
        string[][] rows = [.. Variables.Where(variable => variable.Key != "_").OrderBy(variable => variable.Key, StringComparer.OrdinalIgnoreCase)
            .Select(variable => new[] { variable.Key, variable.Value.Type, Summary(variable.Value.Inner) })];
        return rows.Length == 0 ? "There are no variables yet." : TextOutput.Render(new Description().Table(["name", "kind", "value"], rows, leftColumns: 3));
    }

    /// <summary>A warning for each variable of the engine that a script assigns before any statement has read it.</summary>
    public IReadOnlyList<Diagnostic> FindOverwrites(Script script)
    {
        HashSet<string> unread = [.. Variables.Keys];
        var warnings = new List<Diagnostic>();
        foreach (Expr statement in script.Tree.Statements.TakeWhile(statement => unread.Count > 0 && statement is not IncludeExpr))
        {
            unread.ExceptWith(Tree.Walk(statement, _ => true).OfType<NameExpr>().Select(name => name.Name));
            if (statement is AssignExpr { Name: var assigned } && unread.Remove(assigned))
            {
                warnings.Add(new(statement.Place, $"This replaces the value that was set for '{assigned}', which is never used. Remove this line to use it.", isWarning: true));
            }
        }

        return warnings;
    }

    /// <summary>The variables, library names, fields, methods or arguments that could finish a line.</summary>
    /// <param name="line">The line, up to the cursor.</param>
    public Completion Complete(string line)
    {
        string stem = LastWord(line), before = line[..^stem.Length];
        if (before.EndsWith('.') && !before.EndsWith("..", StringComparison.Ordinal))
        {
            return new(stem, Resolve(before[..^1]) is { } target ? Indexing.FieldNames(target).Where(name => LastWord(name) == name) : []);
        }

        string[] words = before.Split([' ', '\t', '(', '='], StringSplitOptions.RemoveEmptyEntries);
        int verb = Array.FindLastIndex(words, word => word is "fit" or "estimate" or "test");
        return new(stem, words switch
        {
            [.., "help" or ":help"] => HelpPages.Topics.Concat(Variables.Keys),
            [.., "test"] => NamesIn(Catalog.Tests),
            [.., "plot"] => NamesIn(Catalog.Plots),
            [.., "by"] when verb >= 0 && before.EndsWith(' ') => NamesIn(Catalog.MethodsOf(words[words[verb] == "test" ? verb + 1 : verb])),
            _ when stem.Length == 0 => ArgumentWords(before),
            _ => Variables.Keys.Concat(NamesIn(Catalog.Functions)).Concat(Keywords.All).Concat(ArgumentWords(before)),
        });
    }

    private static Value Plain(Value value) => value.Ref is StoredFromFit stored ? stored.Value : value;

    private static IEnumerable<string> NamesIn(string space) => Catalog.Standard.In(space).Select(builtin => builtin.Name);

    private static string LastWord(string text)
    {
        int start = text.Length;
        while (start > 0 && (char.IsLetterOrDigit(text[start - 1]) || text[start - 1] == '_'))
        {
            start--;
        }

        return text[start..];
    }

    /// <summary>The argument names and choices of the call that is still open.</summary>
    private static IEnumerable<string> ArgumentWords(string before)
    {
        for (int i = before.Length - 1, depth = 0; i >= 0 && depth >= 0; i--)
        {
            depth += before[i] is ')' or ']' or '}' ? 1 : before[i] is '(' or '[' or '{' ? -1 : 0;
            if (depth < 0 && before[i] == '(' && LastWord(before[..i]) is var callee)
            {
                Slot[] slots = [.. Catalog.Standard.All.Where(builtin => builtin.Name == callee).SelectMany(builtin => builtin.Signature.Slots)];
                bool startsArgument = before.TrimEnd()[^1] is '(' or ',';
                return slots.SelectMany(slot => slot.Choices).Concat(slots.Where(_ => startsArgument).Select(slot => slot.Name + "="));
            }
        }

        return [];
    }

    /// <summary>The value of the chain of fields and indexes that ends the text, such as <c>fits[1].se</c>.</summary>
    private Value? Resolve(string text)
    {
        const int LongestChain = 200;
        text = text[Math.Max(0, text.Length - LongestChain)..];
        var nowhere = new Place(new("", ""), 0, 0);
        try
        {
            if (text.EndsWith(']') && text.LastIndexOf('[') is >= 0 and var open)
            {
                string index = text[(open + 1)..^1];
                return Resolve(text[..open]) is { } list ? Indexing.Index(list, int.TryParse(index, out int number) ? number : (Value)index.Trim('"'), nowhere) : default(Value?);
            }

            string name = LastWord(text), before = text[..^name.Length];
            return !before.EndsWith('.') || before.EndsWith("..", StringComparison.Ordinal) ? Variables.GetValueOrDefault(Literals.Name(name))?.Inner
                : Resolve(before[..^1]) is { } owner ? Indexing.Field(owner, Literals.Name(name), nowhere) : default(Value?);
        }
        catch (Exception missing) when (missing is LifeScriptException or StatisticsException)
        {
            return null;
        }
    }
}
