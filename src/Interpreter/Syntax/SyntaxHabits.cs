using Antlr4.Runtime;
using static LifeScript.Syntax.LifeScriptLexer;

namespace LifeScript.Syntax;

/// <summary>Recognises the syntax that R, Python and spreadsheets teach, and says what to write here.</summary>
/// <param name="statement">The statement's tokens before the fault.</param>
/// <param name="found">The token at fault; null at the end of the script.</param>
internal sealed class SyntaxHabits(List<IToken> statement, IToken? found)
{
    public const string NoImports = "There is nothing to import: the whole library is always there, and help() lists it.";
    public const string Functions = "Write a function as fn f(x) { x^2 }, or without a name as fn(x) => x^2.";
    public const string Choice = "Write a choice as if CONDITION { a } else { b }.";

    private const string Lists = "Write a list in square brackets, as in [1, 2, 3].";

    private readonly IToken? before = statement.LastOrDefault();

    /// <summary><c>x &lt;- 5</c> would parse as a comparison, and so fail to assign in silence.</summary>
    public static void RefuseArrows(List<IToken> tokens, Func<IToken, Place> placeOf)
    {
        for (int i = 1; i + 1 < tokens.Count; i++)
        {
            if (tokens[i].Type == LT && tokens[i + 1].Type == MINUS && tokens[i + 1].StartIndex == tokens[i].StopIndex + 1
                && (tokens[i - 1].Type is NAME or (>= DATA and <= SIMULATE)) && (i == 1 || tokens[i - 2].Type is NEWLINE or SEMICOLON or LBRACE or DATA))
            {
                throw (placeOf(tokens[i]) with { Length = 2 }).Error("Assign with '=', not '<-'. To compare with a negative number, put a space before its minus sign.", FaultKind.Syntax);
            }
        }
    }

    /// <summary>Null where the fault is no known habit.</summary>
    public string? Advice() => ByFirstWords() ?? ByNeighbours() ?? ByBracket();

    private bool Has(params int[] types) => statement.Exists(token => types.Contains(token.Type));

    private string? ByFirstWords() => (string[])[.. statement.Take(3).Select(token => token.Text), found?.Text ?? ""] switch
    {
        ["import" or "using", not "=", ..] or ["from"] => NoImports,
        ["def" or "function" or "func", not ("=" or "."), ..] or [_, "=", "function" or "lambda", ..] => Functions,
        ["print" or "help", var next] when found is { Type: not ASSIGN } => $"{statement[0].Text} is a function, so it needs parentheses: {statement[0].Text}({(next.Length > 30 ? "..." : next)}).",
        ["let" or "var" or "const", not "="] => $"A variable needs no '{statement[0].Text}'. Write x = 1.",
        ["by" or "to" or "sharing" or "with" or "under" or "over" or "assuming" or "at", _] => "A statement ends with its line. Put this clause on the line above, or parentheses round the whole statement.",
        ["="] => "A formula needs no '=' in front. Write it bare to see its value, or as name = ... to keep it.",
        ["for", "("] => "A loop has no parentheses. Write for i in 1..5 { ... }.",
        ["data", _, _] when found?.Type != ASSIGN && statement[1].Type == NAME => "Expected '=' after the name. The form is: data NAME = VALUE",
        _ => null,
    };

    private string? ByNeighbours() => (before?.Type, found?.Type) switch
    {
        ( >= FIT and <= FALSE, ASSIGN) => $"'{before!.Text}' is a word of the language, so it cannot be a name. Choose another, such as {(before.Type == FIT ? "m" : "my_" + before.Text)}.",
        (RPAREN, ASSIGN) when statement is [{ Type: FN }, ..] or [{ Type: NAME }, { Type: LPAREN }, ..] => Functions,
        (_, ASSIGN) when SyntaxErrors.EndsValue(before) && IsInCondition() => "'=' assigns. To compare, write '=='.",
        (NAME, ASSIGN) when statement is [.., { Type: DOT }, _] => OpenBracket()?.Type != LPAREN
            ? "Values cannot be changed in place, and a name has no dots. Build a new record, or use _ in the name."
            : "An argument's name has no dots. help(NAME) shows the arguments that a function takes.",
        (RBRACKET, ASSIGN) => "Values cannot be changed in place. Build a new list, with concat or map.",
        (PLUS or MINUS or STAR or SLASH, ASSIGN) => $"There is no '{before!.Text}='. Write it out, as in n = n {before.Text} 2.",
        (PLUS, PLUS) => "There is no '++'. Write it out, as in n = n + 1.",
        (STAR, STAR) => "Write '^' for a power.",
        (LT, GT) => "Write '!=' for 'is not equal to'.",
        (MINUS, GT) or (NAME or RPAREN, ARROW) => Functions,
        (SLASH, SLASH) => "A comment starts with '#', and a whole quotient is floor(a / b).",
        (null, SLASH) => "A comment starts with '#'.",
        (NUMBER or NAME or RPAREN or RBRACKET or TRUE or TEXT, COLON) when OpenBracket() is null && Has(IF, FOR, WHILE, FN) =>
            "A block goes in braces, as in if x > 0 { ... }, and a range is written 1..5.",
        (ELSE, COLON) => "A block goes in braces, as in else { ... }.",
        (NUMBER or NAME or RPAREN or LBRACKET, COLON) when OpenBracket()?.Type != LBRACE => "Write a range as 1..5, a named argument as name=value, and a record as {name: value}.",
        (NUMBER, NUMBER) => "Expected ',' between these numbers.",
        (NUMBER, NAME) when found!.StartIndex == before!.StopIndex + 1 => "A number has no separators or units, and a product needs its '*', as in 2*x.",
        (DOT, _) when statement is [.., { Type: NUMBER }, _] => "A number has digits after its point, as in 5.0, or no point.",
        (PLUS, COMMA or RBRACKET) => "Expected a value after '+'. Survivors go in a list of their own: lifetimes(failed=[...], right=[...]).",
        (NAME, TEXT) when before!.Text == "f" => "Text needs no f in front: \"B10 is {b}\" fills its braces as it is.",
        (RBRACE, NAME) when found!.Text is "elif" or "elseif" or "elsif" => "Write 'else if'.",
        (null, ELSE) => "This 'else' follows no 'if' block. At the prompt, type it on the line of the closing brace.",
        (not null, FOR) when OpenBracket() is not null && OpenBracket()!.Type != LBRACE => "Make one list from another with map(x, fn(t) => 2*t), or select with x[x > 0].",
        (NUMBER or NAME or RPAREN or RBRACKET or TEXT, IF) => Choice,
        (NUMBER or NAME or RPAREN or RBRACKET or TEXT, IN) when !Has(FOR) => "To ask whether a list holds an item, write contains(list, item).",
        (not (null or DOT), FIT or ESTIMATE or TEST or COMPARE or PLOT or SIMULATE or IF) when !SyntaxErrors.EndsValue(before) || before!.Type is (>= TO and <= ASSUMING) or SEED => InnerPhrase(found!),
        (PLOT, LPAREN) => "plot is a statement, not a function. Write plot probability of m; help(plot) lists the kinds.",
        _ => null,
    };

    private string? ByBracket()
    {
        IToken? open = OpenBracket(), owner = open is null ? null : statement.ElementAtOrDefault(statement.IndexOf(open) - 1);
        return (owner?.Type, open?.Type, found?.Type) switch
        {
            (IF, LPAREN, COMMA) => Choice,
            (FIT or ESTIMATE or TEST or COMPARE or SIMULATE, LPAREN, COMMA) => $"{owner!.Text} is a statement, not a function.{SyntaxErrors.FormOf(owner)}",
            (_, LPAREN, COMMA) when !SyntaxErrors.EndsValue(owner) && SyntaxErrors.EndsValue(before) => Lists,
            (_, LBRACKET, COMMA) when SyntaxErrors.EndsValue(owner) && SyntaxErrors.EndsValue(before) => "An index is one value. A table's column is t.name, its row t[i], and several items are x[[1, 3]].",
            (_, null, COMMA) when SyntaxErrors.EndsValue(before) => Has(COMPARE) ? "The models go in a list, as in compare [Weibull, Gamma] on x." : Lists + " A number has a decimal point and no commas.",
            (ASSIGN or LPAREN or TO or FROM, LBRACE, NUMBER) when before == open => Lists + " Braces make a record: {name: value}.",
            (_, LBRACKET or LPAREN, SEMICOLON) => "Items are separated by ',', and a number has a decimal point, as in [1.5, 2.5].",
            _ => null,
        };
    }

    /// <summary>Shows the statement so far with the phrase in parentheses, and with a variable in its place.</summary>
    private string InnerPhrase(IToken verb)
    {
        const int LongestQuoted = 60;
        string typed = string.Concat(statement.Select((token, i) => (i > 0 && token.StartIndex > statement[i - 1].StopIndex + 1 ? " " : "") + token.Text));
        string start = typed.Length <= LongestQuoted ? typed : $"... {before!.Text}";
        (string name, string phrase) = verb.Type == FIT ? ("m", "fit MODEL to DATA") : ("result", $"{verb.Text} ...");
        return $"'{verb.Text}' starts a phrase, and cannot be a name. Here the phrase needs parentheses: {start} ({phrase}). Or put it in a variable: {name} = {phrase}; {start} {name}";
    }

    /// <summary>Whether the fault is in an index, a short function or the condition of an if, a while or an assert. In a call, a name with dots is taken for an argument's.</summary>
    private bool IsInCondition()
    {
        int start = statement.FindLastIndex(token => token.Type is IF or WHILE or ASSERT or ARROW), open = OpenBracket() is { } bracket ? statement.IndexOf(bracket) : -1;
        bool followsValue = open > 0 && SyntaxErrors.EndsValue(statement[open - 1]);
        return open <= start ? start >= 0 : statement[open].Type switch
        {
            LBRACKET => followsValue || start >= 0,
            LPAREN => start >= 0 && !(followsValue && statement is [.., { Type: DOT }, _]),
            _ => false,
        };
    }

    /// <summary>The innermost bracket of the statement that is still open at the fault.</summary>
    private IToken? OpenBracket()
    {
        int depth = 0;
        return Enumerable.Reverse(statement).FirstOrDefault(token => (depth += token.Type is RPAREN or RBRACKET or RBRACE ? 1 : token.Type is LPAREN or LBRACKET or LBRACE ? -1 : 0) < 0);
    }
}
