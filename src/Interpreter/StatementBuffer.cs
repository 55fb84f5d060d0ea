using System.Text;
using Antlr4.Runtime;
using LifeScript.Syntax;
using static LifeScript.Syntax.LifeScriptLexer;

namespace LifeScript;

/// <summary>
/// Gathers the lines typed at a prompt into whole statements. It looks only at brackets and line ends,
/// so a block with a fault in it is still taken whole, and none of its lines runs alone.
/// </summary>
public sealed class StatementBuffer
{
    private readonly StringBuilder text = new();
    private int depth, linesRead, firstLine;
    private bool continues, awaitsElse, endsInBrace;

    /// <summary>True where no statement has begun.</summary>
    public bool IsEmpty => text.Length == 0;

    /// <summary>True where the lines so far could run as they are.</summary>
    public bool IsWhole => !IsEmpty && depth <= 0 && !continues;

    /// <summary>True where the statement is whole, but an <c>else</c> on a later line would belong to it.</summary>
    public bool MayTakeElse => IsWhole && awaitsElse && endsInBrace;

    /// <summary>Whether a line would belong to the statement that has begun.</summary>
    public bool Takes(string line) => !IsWhole || (MayTakeElse && Tokens(line) is [] or [{ Type: ELSE }, ..]);

    /// <summary>Adds a line, without its line end.</summary>
    public void Add(string line)
    {
        linesRead++;
        List<IToken> tokens = Tokens(line);
        bool isFirst = IsEmpty;
        if (isFirst && tokens.Count == 0)
        {
            return;
        }

        firstLine = isFirst ? linesRead : firstLine;
        text.Append(isFirst ? "" : "\n").Append(line);
        foreach (int type in tokens.Select(token => token.Type))
        {
            depth += type is LPAREN or LBRACKET or LBRACE ? 1 : type is RPAREN or RBRACKET or RBRACE ? -1 : 0;
            awaitsElse = depth == 0 && type is IF or ELSE or SEMICOLON ? type == IF : awaitsElse;
        }

        if (tokens.Count > 0)
        {
            (continues, endsInBrace) = (LineJoiner.Continues(tokens), tokens[^1].Type == RBRACE);
        }

        // An unclosed quote may hide the closing bracket, and waiting for another would only puzzle.
        if (isFirst && !endsInBrace && tokens[^1].Type != LBRACE && tokens.Exists(token => token.Type == UNKNOWN))
        {
            (depth, continues) = (0, false);
        }
    }

    /// <summary>Counts a line that is no part of a statement, so that later ones keep their numbers.</summary>
    public void Skip() => linesRead++;

    /// <summary>Parses the lines so far, and empties the buffer. Lines are numbered from the first ever added.</summary>
    /// <param name="name">What errors call the input.</param>
    /// <exception cref="LifeScriptException">The lines have a syntax error.</exception>
    public Script Take(string name)
    {
        string statement = text.ToString();
        Clear();
        return new(new Source(name, statement, firstLine: firstLine));
    }

    /// <summary>Drops the lines so far.</summary>
    public void Clear()
    {
        text.Clear();
        (depth, continues, awaitsElse, endsInBrace) = (0, false, false, false);
    }

    private static List<IToken> Tokens(string line) => [.. new LifeScriptLexer(new AntlrInputStream(line), TextWriter.Null, TextWriter.Null).GetAllTokens()];
}
