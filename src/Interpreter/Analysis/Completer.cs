using LifeScript.Library;
using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript.Analysis;

/// <summary>Finds the variables, library names, fields, methods or arguments that could finish a line.</summary>
internal sealed class Completer(IReadOnlyDictionary<string, Value> variables, Catalog catalog)
{
    /// <summary>A chain of fields is followed by recursion, so only this many characters of it are read.</summary>
    private const int LongestChain = 200;

    private static readonly Place Nowhere = new Source("", "").Start;

    public Completion Complete(string line)
    {
        string stem = LastWord(line);
        string before = line[..^stem.Length];
        if (EndsInFieldDot(before))
        {
            IEnumerable<string> fields = Resolve(before[..^1]) is { } target ? Indexing.FieldNames(target) : [];
            return new(stem, fields.Where(name => LastWord(name) == name));
        }

        string[] words = before.Split([' ', '\t', '(', '='], StringSplitOptions.RemoveEmptyEntries);
        int verb = Array.FindLastIndex(words, word => word is "fit" or "estimate" or "test");
        return new(stem, words switch
        {
            [.., "help" or ":help"] => new HelpPages(catalog).Topics.Concat(variables.Keys),
            [.., "test"] => catalog.NamesIn(Catalog.Tests),
            [.., "plot"] => catalog.NamesIn(Catalog.Plots),
            [.., "by"] when verb >= 0 && before.EndsWith(' ') => Methods(words[verb..]),
            _ when stem.Length == 0 => ArgumentWords(before),
            _ =>
            [
                .. variables.Keys,
                .. catalog.NamesIn(Catalog.Functions),
                .. Keywords.All(catalog),
                .. ArgumentWords(before),
            ],
        });
    }

    private static bool EndsInFieldDot(string text) => text is [.., '.'] and not [.., '.', '.'];

    private static string LastWord(string text)
    {
        int start = text.Length;
        while (start > 0 && (char.IsLetterOrDigit(text[start - 1]) || text[start - 1] == '_'))
        {
            start--;
        }

        return text[start..];
    }

    /// <summary>The place of the last bracket of any kind that is still open, or -1.</summary>
    private static int OpenBracket(string text)
    {
        int closed = 0;
        for (int i = text.Length - 1; i >= 0; i--)
        {
            closed += text[i] switch
            {
                ')' or ']' or '}' => 1,
                '(' or '[' or '{' => -1,
                _ => 0,
            };
            if (closed < 0)
            {
                return i;
            }
        }

        return -1;
    }

    private IEnumerable<string> Methods(string[] phrase) =>
        catalog.NamesIn(Catalog.MethodsOf(phrase[0] == "test" ? phrase[1] : phrase[0]));

    /// <summary>The argument names and choices of the call that is still open.</summary>
    private IEnumerable<string> ArgumentWords(string before)
    {
        int open = OpenBracket(before);
        if (open < 0 || before[open] != '(')
        {
            return [];
        }

        string callee = LastWord(before[..open]);
        Slot[] slots = [.. catalog.All.Where(entry => entry.Name == callee).SelectMany(entry => entry.Signature.Slots)];
        IEnumerable<string> choices = slots.SelectMany(slot => slot.Choices);
        bool startsArgument = before.TrimEnd()[^1] is '(' or ',';
        return startsArgument ? choices.Concat(slots.Select(slot => slot.Name + "=")) : choices;
    }

    /// <summary>The value of the chain of fields and indexes that ends the text, such as <c>fits[1].se</c>.</summary>
    private Value? Resolve(string text)
    {
        text = text[Math.Max(0, text.Length - LongestChain)..];
        try
        {
            int open = text.EndsWith(']') ? text.LastIndexOf('[') : -1;
            return open >= 0 ? ResolveItem(text[..open], text[(open + 1)..^1]) : ResolveName(text);
        }
        catch (Exception missing) when (missing is LifeScriptException or StatisticsException)
        {
            return null;
        }
    }

    private Value? ResolveItem(string owner, string index)
    {
        Value key = int.TryParse(index, out int number) ? number : (Value)index.Trim('"');
        return Resolve(owner) is { } list ? Indexing.Index(list, key, Nowhere, catalog) : default(Value?);
    }

    private Value? ResolveName(string text)
    {
        string word = LastWord(text);
        string before = text[..^word.Length];
        string name = Literals.Name(word);
        if (EndsInFieldDot(before))
        {
            return Resolve(before[..^1]) is { } owner ? Indexing.FindField(owner, name) : null;
        }

        return variables.TryGetValue(name, out Value value) ? value : default(Value?);
    }
}
