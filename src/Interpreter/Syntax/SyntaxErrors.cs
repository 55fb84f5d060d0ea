using Antlr4.Runtime;
using static LifeScript.Syntax.LifeScriptLexer;

namespace LifeScript.Syntax;

/// <summary>Puts the parser's complaints in the user's words.</summary>
internal static class SyntaxErrors
{
    private static readonly Dictionary<int, (string Form, string[] Words)> Forms = new()
    {
        [FIT] = ("fit MODEL to DATA [by METHOD] [sharing NAME] [with TERMS] [assuming DISTRIBUTION]", ["to", "by", "sharing", "with", "assuming"]),
        [ESTIMATE] = ("estimate EXPRESSION [at LEVEL [lower or upper]] [by METHOD]", ["at", "by", "lower", "upper"]),
        [TEST] = ("test NAME of DATA [under MODEL] [by METHOD]", ["of", "under", "by"]),
        [COMPARE] = ("compare [MODELS] on DATA [by CRITERION]", ["on", "by"]),
        [PLOT] = ("plot KIND of VALUE [over [FROM, TO]] [with {OPTIONS}] [to \"file.svg\"]", ["of", "over", "with", "to"]),
        [SIMULATE] = ("simulate COUNT times [seed NUMBER] { ... }", ["times", "seed"]),
        [FOR] = ("for NAME in LIST { ... }", ["in"]),
        [WHILE] = ("while CONDITION { ... }", []),
        [IF] = ("if CONDITION { ... } else { ... }", ["else"]),
        [FN] = ("fn NAME(PARAMETERS) { ... }, or fn(PARAMETERS) => EXPRESSION", []),
        [INCLUDE] = ("include \"file.life\"", []),
    };

    public static LifeScriptException TooDeep(Place place) =>
        place.Error($"This expression is more than {Show(SyntaxLimits.ExpressionDepth)} levels deep. Give its parts names, or use sum() for a long sum.", FaultKind.Limit);

    public static LifeScriptException UnknownCharacter(Place place) => place.Error(
        place.Text[0] switch
        {
            '"' or '\u201C' or '\u201D' or '\u201E' => "This text is not closed on its line. End it with \", and write \\{ for a brace or \\\\ for a backslash at its end.",
            '\'' or '\u2018' or '\u2019' or '`' => "Text goes in double quotes, as in \"pumps.csv\".",
            '%' or '|' when Follows(place, ">") => "There is no pipe. Nest the calls, as in mean(log(x)), or give each step a name.",
            '%' when Follows(place, "in%") => "To ask whether a list holds an item, write contains(list, item).",
            '~' => "There are no formulas. Write fit Weibull to x, and for a regression add with [temp, log(volts)].",
            '?' => "For help write help(NAME). " + SyntaxHabits.Choice,
            '\\' => "A statement goes on by itself after an operator or a comma, and inside brackets, so it needs no '\\'.",
            '\u00D7' or '\u00B7' => "Write '*' for a product.",
            '\u2264' or '\u2265' or '\u2260' => "Write a comparison as '<=', '>=' or '!='.",
            '&' => "Write 'and' for '&'.",
            '|' => "Write 'or' for '|'.",
            '!' => "Write 'not' for '!'.",
            '$' => "A field is read with a dot, as in m.shape.",
            '%' => "A percent sign follows its number without a space, as in 95%. For a remainder use mod(a, b).",
            '\u2013' or '\u2014' => "This is a dash. Write '-' for a minus sign.",
            '\u2026' => "'…' stands for values that were left out. Write them in.",
            > ' ' and < '\x7F' => $"'{place.Text}' has no meaning here. Remove it.",
            var other => $"The character U+{(int)other:X4} has no meaning here. Remove it, and check that this file is a script saved as text.",
        },
        FaultKind.Syntax);

    public static LifeScriptException Explain(RecognitionException cause, List<IToken> tokens, Func<IToken, Place> placeOf, bool isHole)
    {
        int at = cause.OffendingToken.Type == TokenConstants.EOF ? tokens.Count : cause.OffendingToken.TokenIndex;
        IToken? found = tokens.ElementAtOrDefault(at), before = tokens.ElementAtOrDefault(at - 1);
        Place place = found is null && before is not null ? placeOf(before) with { Start = placeOf(before).Start + placeOf(before).Length, Length = 0 } : placeOf(cause.OffendingToken);
        bool unfinished = found is null && before is not null && LineJoiner.Continues(tokens) && !isHole;
        int start = at == 0 ? 0 : tokens.FindLastIndex(at - 1, token => token.Type is NEWLINE or SEMICOLON) + 1;
        string message = new SyntaxHabits(tokens.GetRange(start, at - start), found).Advice() ?? General(cause, found, before, tokens.GetRange(start, at - start));
        if (before is not null && found?.Type == ASSIGN && IsKeyword(before))
        {
            place = placeOf(before);
        }

        return place.Error(isHole ? message + " Braces in text hold an expression; write \\{ for a brace itself." : message, unfinished ? FaultKind.Incomplete : FaultKind.Syntax);
    }

    public static bool EndsValue(IToken? token) => token?.Type is (>= DATA and <= UPPER) or TRUE or FALSE or NAME or NUMBER or TEXT or RPAREN or RBRACKET or RBRACE;

    /// <summary>" The form is: ...", for a word that starts a statement.</summary>
    public static string FormOf(IToken verb) => $" The form is: {Forms[verb.Type].Form}";

    private static bool IsKeyword(IToken token) => token.Type is >= FIT and <= FALSE;

    private static bool Follows(Place place, string text) => place.Source.Text.AsSpan(place.Start + place.Length).StartsWith(text);

    private static string General(RecognitionException cause, IToken? found, IToken? before, List<IToken> statement)
    {
        string what = found is null ? "the end of the script" : found.Type == NEWLINE ? "the end of the line" : $"'{(found.Text.Length > 30 ? found.Text[..30] + "..." : found.Text)}'";
        IToken? verb = statement.Where((token, i) => Forms.ContainsKey(token.Type) && (i == 0 || statement[i - 1].Type != DOT)).LastOrDefault();
        int depth = statement.Skip(verb is null ? 0 : statement.IndexOf(verb)).Sum(token => token.Type is LPAREN or LBRACKET or LBRACE ? 1 : token.Type is RPAREN or RBRACKET or RBRACE ? -1 : 0);
        string form = verb is not null && depth == 0 ? FormOf(verb) : "";
        IList<int> expected = cause.GetExpectedTokens().ToList();
        if (statement is [{ Type: NAME } first] && Spelling.Closest(first.Text, ["fit", "estimate", "test", "compare", "plot", "simulate", "data", "assert", "include", "while", "return"]) is { } meant)
        {
            return $"Did not expect {what} after '{first.Text}'. Did you mean '{meant}'?";
        }

        if (verb is not null && found?.Type == NAME && Spelling.Closest(found.Text, Forms[verb.Type].Words) is { } word)
        {
            return $"Did not expect {what} here. Did you mean '{word}'?{form}";
        }

        if (found?.Type == NEWLINE && expected is [LBRACE])
        {
            return $"The block's '{{' belongs on this line.{form}";
        }

        if (expected.Count == 1 && DefaultVocabulary.GetLiteralName(expected[0]) is { } literal && depth == 0)
        {
            return $"Expected {literal}, but found {what}.{form}";
        }

        return before?.Type == DOT ? $"Expected a field's name after '.', but found {what}."
            : !EndsValue(before) ? $"Expected {(expected.Contains(NUMBER) || !expected.Contains(NAME) ? "a value" : "a name")}{(before is null or { Type: NEWLINE } ? "" : $" after '{before.Text}'")}, but found {what}.{form}"
            : depth > 0 ? $"Expected ',' or a closing bracket, but found {what}."
            : form.Length > 0 ? $"Did not expect {what} here.{form}"
            : $"Did not expect {what} here. Join the two parts with an operator, or put each statement on its own line.";
    }
}
