using Antlr4.Runtime;
using static LifeScript.Syntax.LifeScriptLexer;

namespace LifeScript.Syntax;

/// <summary>
/// Drops the line ends that do not end a statement: those inside brackets and records, after an operator or a comma,
/// and before <c>else</c>. It also matches brackets, which gives better errors than the parser could.
/// </summary>
internal static class LineJoiner
{
    public static List<IToken> Join(IList<IToken> tokens, Func<IToken, Place> placeOf)
    {
        var kept = new List<IToken>(tokens.Count);
        var open = new Stack<(IToken Token, bool IsBlock)>();
        for (int i = 0; i < tokens.Count; i++)
        {
            IToken token = tokens[i];
            switch (token.Type)
            {
                case NEWLINE when (open.Count > 0 && !open.Peek().IsBlock) || kept.Count == 0 || Continues(kept) || tokens.ElementAtOrDefault(AfterLineEnds(tokens, i))?.Type == ELSE:
                    i = AfterLineEnds(tokens, i) - 1;
                    continue;
                case LPAREN or LBRACKET or LBRACE:
                    open.Push((token, token.Type == LBRACE && !StartsRecord(tokens, i)));
                    if (open.Count > SyntaxLimits.Nesting)
                    {
                        throw placeOf(token).Error($"Brackets are nested more than {Show(SyntaxLimits.Nesting)} deep. Give the inner parts names.", FaultKind.Limit);
                    }

                    break;
                case RPAREN or RBRACKET or RBRACE:
                    Close(token, open.Count > 0 ? open.Pop().Token : null, placeOf);
                    break;
                case UNKNOWN:
                    throw SyntaxErrors.UnknownCharacter(placeOf(token));
            }

            kept.Add(token);
        }

        return open.Count == 0
            ? kept
            : throw placeOf(open.Peek().Token).Error($"This '{open.Peek().Token.Text}' is never closed. Add its '{Closer(open.Peek().Token)}'.", FaultKind.Incomplete);
    }

    /// <summary>Whether the last token needs something after it. A line end does not, but a run of them counts once.</summary>
    public static bool Continues(List<IToken> tokens) =>
        tokens[^1].Type is NEWLINE or COMMA or ASSIGN or ARROW or PLUS or MINUS or STAR or SLASH or CARET or RANGE or EQ or NE or LT or LE or GT or GE
        || (tokens[^1].Type is AND or OR or NOT or FROM or ELSE && !(tokens.Count > 1 && tokens[^2].Type == DOT));

    private static void Close(IToken closer, IToken? opener, Func<IToken, Place> placeOf)
    {
        if (opener is null)
        {
            throw placeOf(closer).Error($"This '{closer.Text}' closes nothing. Remove it, or add the bracket that it closes.", FaultKind.Syntax);
        }

        if (Closer(opener) != closer.Text)
        {
            throw placeOf(closer).Error($"Expected '{Closer(opener)}' to close the '{opener.Text}' on line {Show(placeOf(opener).Line)}, but found '{closer.Text}'.", FaultKind.Syntax);
        }
    }

    private static string Closer(IToken opener) => opener.Type == LPAREN ? ")" : opener.Type == LBRACKET ? "]" : "}";

    private static bool StartsRecord(IList<IToken> tokens, int brace)
    {
        int first = AfterLineEnds(tokens, brace + 1);
        return tokens.ElementAtOrDefault(first)?.Type == RBRACE || tokens.ElementAtOrDefault(first + 1)?.Type == COLON;
    }

    private static int AfterLineEnds(IList<IToken> tokens, int index)
    {
        while (index < tokens.Count && tokens[index].Type == NEWLINE)
        {
            index++;
        }

        return index;
    }
}
