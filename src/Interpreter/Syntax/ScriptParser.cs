using Antlr4.Runtime;
using Antlr4.Runtime.Atn;
using Antlr4.Runtime.Misc;

namespace LifeScript.Syntax;

/// <summary>Text to syntax tree. The first fault ends the parse, and is reported in the user's words.</summary>
internal static class ScriptParser
{
    public static BlockExpr Parse(Source source) =>
        Parse(new Place(source, 0, source.Text.Length), parser => parser.script(), (builder, script) => builder.Block(script.statements(), script));

    /// <summary>The expression in a hole of a text.</summary>
    public static Expr ParseHole(Place hole) => Parse(hole, parser => parser.hole(), (builder, context) => builder.Expression(context.expr()));

    private static TResult Parse<TContext, TResult>(Place range, Func<LifeScriptParser, TContext> rule, Func<TreeBuilder, TContext, TResult> build)
    {
        var builder = new TreeBuilder(range);
        var lexer = new LifeScriptLexer(new AntlrInputStream(range.Text), TextWriter.Null, TextWriter.Null);
        List<IToken> tokens = LineJoiner.Join(lexer.GetAllTokens(), builder.PlaceOf);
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
            if (++depth > Limits.ExpressionDepth)
            {
                throw SyntaxErrors.TooDeep(builder.PlaceOf(CurrentToken));
            }
        }
    }
}
