using Antlr4.Runtime;
using Antlr4.Runtime.Atn;
using Antlr4.Runtime.Misc;

namespace LifeScript.Syntax;

/// <summary>Text to syntax tree. The first fault ends the parse, and is reported in the user's words.</summary>
internal static class ScriptParser
{
    public static BlockExpr Parse(Source source) => source.Text.Length > SyntaxLimits.ScriptLength
        ? throw TooLong(source.Start, $"{Show(SyntaxLimits.ScriptLength)} characters")
        : Parse(new Place(source, 0, source.Text.Length), parser => parser.script(), (builder, script) => builder.Block(script.statements(), script));

    /// <summary>The expression in a hole of a text.</summary>
    public static Expr ParseHole(Place hole) => Parse(hole, parser => parser.hole(), (builder, context) => builder.Expression(context.expr()));

    public static LifeScriptException TooLong(Place place, string limit) =>
        place.Error($"The script has more than {limit}, which is the limit. Keep large data in a file, and load it.", FaultKind.Limit);

    private static TResult Parse<TContext, TResult>(Place range, Func<LifeScriptParser, TContext> rule, Func<TreeBuilder, TContext, TResult> build)
    {
        var builder = new TreeBuilder(range);
        List<IToken> tokens = LineJoiner.Join(ReadTokens(range, builder), builder.PlaceOf);
        SyntaxHabits.RefuseArrows(tokens, builder.PlaceOf);
        var parser = new BoundedParser(new CommonTokenStream(new ListTokenSource(tokens)), builder) { ErrorHandler = new BailErrorStrategy() };
        parser.RemoveErrorListeners();
        parser.Interpreter.PredictionMode = PredictionMode.SLL;
        try
        {
            return build(builder, rule(parser));
        }
        catch (ParseCanceledException failure) when (failure.InnerException is RecognitionException cause)
        {
            throw SyntaxErrors.Explain(cause, tokens, builder.PlaceOf, isHole: range.Length < range.Source.Text.Length);
        }
    }

    /// <summary>Stops at the first character that starts no token: each unclosed text would scan the rest of its line again.</summary>
    private static List<IToken> ReadTokens(Place range, TreeBuilder builder)
    {
        var lexer = new LifeScriptLexer(new CancellableInput(range.Text), TextWriter.Null, TextWriter.Null);
        var tokens = new List<IToken>();
        while (tokens is not [.., { Type: LifeScriptLexer.UNKNOWN }] && lexer.NextToken() is { Type: not TokenConstants.EOF } token)
        {
            tokens.Add(++range.Source.TokensRead <= SyntaxLimits.Tokens ? token : throw TooLong(builder.PlaceOf(token), $"{Show(SyntaxLimits.Tokens)} words, numbers and signs"));
        }

        return tokens;
    }

    /// <summary>One token can be megabytes long.</summary>
    private sealed class CancellableInput(string text) : AntlrInputStream(text)
    {
        public override void Consume()
        {
            if (Index % 4096 == 0)
            {
                Computation.CheckCancelled();
            }

            base.Consume();
        }
    }

    /// <summary>Prefix operators, powers and else-ifs nest without brackets, so the parser counts its own depth.</summary>
    private sealed class BoundedParser(ITokenStream tokens, TreeBuilder builder) : LifeScriptParser(tokens, TextWriter.Null, TextWriter.Null)
    {
        private int depth;

        public override void EnterRule(ParserRuleContext localctx, int state, int ruleIndex)
        {
            Descend();
            base.EnterRule(localctx, state, ruleIndex);
        }

        public override void ExitRule()
        {
            depth--;
            base.ExitRule();
        }

        public override void EnterRecursionRule(ParserRuleContext localctx, int state, int ruleIndex, int precedence)
        {
            Descend();
            base.EnterRecursionRule(localctx, state, ruleIndex, precedence);
        }

        public override void UnrollRecursionContexts(ParserRuleContext _parentctx)
        {
            depth--;
            base.UnrollRecursionContexts(_parentctx);
        }

        private void Descend()
        {
            Computation.CheckCancelled();
            if (++depth > SyntaxLimits.ExpressionDepth)
            {
                throw SyntaxErrors.TooDeep(builder.PlaceOf(CurrentToken));
            }
        }
    }
}
