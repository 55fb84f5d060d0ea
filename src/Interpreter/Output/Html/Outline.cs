using LifeScript.Syntax;

namespace LifeScript.Output;

/// <summary>A stretch of a script, as a report reads it.</summary>
internal abstract record Passage;

internal sealed record Heading(string Text) : Passage;

internal sealed record Prose(string Text) : Passage;

internal sealed record Bullets(List<string> Items) : Passage;

/// <summary>Comment lines whose layout matters, since they are indented.</summary>
internal sealed record Indented(string Text) : Passage;

/// <summary>A top-level statement, counted from 0, with any comment at the end of its line.</summary>
internal sealed record Code(int Statement, string Text) : Passage;

/// <summary>Splits a script into its statements and the comments between them.</summary>
internal static class Outline
{
    private const int LongestTitle = 90;

    public static List<Passage> Of(BlockExpr script)
    {
        string text = script.Place.Source.Text;
        var passages = new List<Passage>();
        int done = text.StartsWith("#!", StringComparison.Ordinal) ? LineEnd(text, 0, text.Length) : 0;
        for (int i = 0; i < script.Statements.Length; i++)
        {
            (int start, int end) = Extent(script.Statements[i].Place, done, i + 1 < script.Statements.Length ? script.Statements[i + 1].Place.Start : text.Length);
            AddComments(passages, text[done..start]);
            passages.Add(new Code(i, text[start..end].TrimEnd(' ', '\t', ';')));
            done = end;
        }

        AddComments(passages, text[done..]);
        return passages;
    }

    /// <summary>Takes the title off the front: a heading, or a first comment of one short line.</summary>
    public static string? TakeTitle(List<Passage> passages)
    {
        string? title = passages switch
        {
            [Heading heading, ..] => heading.Text,
            [Prose { Text.Length: <= LongestTitle } prose, ..] when !prose.Text.Contains('\n', StringComparison.Ordinal) => prose.Text,
            _ => null,
        };
        passages.RemoveRange(0, title is null ? 0 : 1);
        return title;
    }

    private static int LineEnd(string text, int from, int limit) => text.IndexOf('\n', from, limit - from) is >= 0 and var end ? end : limit;

    /// <summary>A statement's place leaves out parentheses around the whole of it, and the comment after it.</summary>
    private static (int Start, int End) Extent(Place place, int earliest, int next)
    {
        string text = place.Source.Text;
        int start = place.Start, end = place.Start + place.Length, open = 0;
        for (int i = earliest; i < place.Start; i = text[i] == '#' ? LineEnd(text, i, place.Start) : i + 1)
        {
            (start, open) = text[i] == '(' ? (Math.Min(start, i), open + 1) : (start, open);
        }

        for (; open > 0 && end < next; end = text[end] == '#' ? LineEnd(text, end, next) : end + 1)
        {
            open -= text[end] == ')' ? 1 : 0;
        }

        int lineEnd = LineEnd(text, end, next);
        return (start, text.AsSpan(end, lineEnd - end).TrimStart(" \t;") is ['#', ..] ? lineEnd : end);
    }

    /// <summary>Adjacent comment lines make a paragraph. A blank line, an empty comment or a ruled line ends it.</summary>
    private static void AddComments(List<Passage> passages, string between)
    {
        bool continues = false;
        foreach (string line in between.Split('\n').Select(line => line.TrimStart(' ', '\t', ';')))
        {
            string words = line.StartsWith('#') ? line.TrimStart('#').TrimEnd() : "", trimmed = words.TrimStart();
            Passage? last = continues ? passages[^1] : null;
            continues = !trimmed.All(letter => letter is '-' or '=' or '*' or '#' or '_' or ' ');
            if (!continues)
            {
                continue;
            }

            bool isIndented = words.StartsWith("  ", StringComparison.Ordinal), isItem = trimmed is ['-' or '*', ' ', ..];
            Passage passage = last switch
            {
                _ when line.StartsWith("##", StringComparison.Ordinal) => new Heading(trimmed),
                Bullets list when isItem => new Bullets([.. list.Items, trimmed[2..]]),
                _ when isItem => new Bullets([trimmed[2..]]),
                Bullets list when isIndented => new Bullets([.. list.Items[..^1], $"{list.Items[^1]} {trimmed}"]),
                Indented block when isIndented => new Indented($"{block.Text}\n{words}"),
                _ when isIndented => new Indented(words),
                Prose prose => new Prose($"{prose.Text}\n{trimmed}"),
                _ => new Prose(trimmed),
            };
            if (passage is not Heading && passage.GetType() == last?.GetType())
            {
                passages.RemoveAt(passages.Count - 1);
            }

            passages.Add(passage);
        }
    }
}
