using System.Diagnostics;
using Antlr4.Runtime;
using Antlr4.Runtime.Tree;
using static LifeScript.Syntax.LifeScriptParser;

namespace LifeScript.Syntax;

/// <summary>Turns ANTLR's tree into ours. <paramref name="range"/> is the stretch of the script that was parsed.</summary>
internal sealed class TreeBuilder(Place range)
{
    private int depth;

    public Place PlaceOf(IToken token) => Between(token, token);

    public BlockExpr Block(StatementsContext statements, ParserRuleContext whole) => new(PlaceOf(whole), [.. statements.statement().Select(Statement)]);

    public Expr Expression(ExprContext context) => context switch
    {
        PlainContext c => Operand(c.operand()),
        PhraseContext c => Phrase(c),
        SimulationContext c => new SimulateExpr(PlaceOf(c), Operand(c.operand(0)), c.operand(1) is { } seed ? Operand(seed) : null, Block(c.block())),
        IfExprContext c => Conditional(c.conditional()),
        LambdaContext c => new FunctionExpr(PlaceOf(c), null, Parameters(c.parameters()), Expression(c.expr())),
        _ => throw new UnreachableException(),
    };

    private static bool IsComparison(IToken token) => token.Type is EQ or NE or LT or LE or GT or GE;

    private static string Name(ParserRuleContext word) => Literals.Name(word.Start.Text);

    private Place PlaceOf(ParserRuleContext context) => Between(context.Start, context.Stop ?? context.Start);

    private Place Between(IToken first, IToken last)
    {
        int start = Math.Clamp(first.StartIndex, 0, range.Length);
        return new(range.Source, range.Start + start, Math.Clamp(last.StopIndex + 1 - start, 0, range.Length - start));
    }

    private BlockExpr Block(BlockContext block) => Block(block.statements(), block);

    private Expr Statement(StatementContext context) => context switch
    {
        ExprStatementContext c => Expression(c.expr()),
        AssignStatementContext c => new AssignExpr(PlaceOf(c), Name(c.name()), Expression(c.expr())),
        DataStatementContext c => new AssignExpr(PlaceOf(c), Name(c.name()), Expression(c.expr()), IsData: true),
        AssertStatementContext c => new AssertExpr(PlaceOf(c), Expression(c.expr(0)), c.expr(1) is { } message ? Expression(message) : null),
        ForStatementContext c => new ForExpr(PlaceOf(c), Name(c.name()), Expression(c.expr()), Block(c.block())),
        WhileStatementContext c => new WhileExpr(PlaceOf(c), Expression(c.expr()), Block(c.block())),
        BreakStatementContext or ContinueStatementContext => new JumpExpr(PlaceOf(context), context.Start.Text, null),
        ReturnStatementContext c => new JumpExpr(PlaceOf(c), "return", c.expr() is { } value ? Expression(value) : null),
        FunctionStatementContext c => new AssignExpr(PlaceOf(c), Name(c.name()), new FunctionExpr(PlaceOf(c), Name(c.name()), Parameters(c.parameters()), Block(c.block()))),
        IncludeStatementContext c => new IncludeExpr(PlaceOf(c), PlainText(c.TEXT().Symbol)),
        _ => throw new UnreachableException(),
    };

    private string PlainText(IToken token) => Literals.Text(PlaceOf(token)) is TextExpr text
        ? text.Value
        : throw PlaceOf(token).Error("This text is needed before the script runs, so it cannot hold {...}. Write it out.", FaultKind.Syntax);

    private IfExpr Conditional(ConditionalContext c) =>
        new(PlaceOf(c), Expression(c.expr()), Block(c.block(0)), c.conditional() is { } next ? Conditional(next) : c.block(1) is { } otherwise ? Block(otherwise) : null);

    private (string, Expr?)[] Parameters(ParametersContext c)
    {
        ParameterContext[] all = c.parameter();
        Distinct(all.Select(p => ((string?)Name(p.name()), PlaceOf(p.name()))), "parameter");
        return [.. all.Select(p => (Name(p.name()), p.expr() is { } value ? Expression(value) : null))];
    }

    private PhraseExpr Phrase(PhraseContext c)
    {
        var clauses = new List<Labelled>();
        IToken word = c.Start;
        foreach (IParseTree child in c.children)
        {
            if (child is OperandContext operand)
            {
                clauses.Add(new(word == c.Start || word.Type == OF ? null : word.Text, Operand(operand), PlaceOf(word)));
            }
            else if (child is ITerminalNode terminal && (word = terminal.Symbol).Type is LOWER or UPPER)
            {
                clauses.Add(new("side", new TextExpr(PlaceOf(word), word.Text), PlaceOf(word)));
            }
        }

        Distinct(clauses.Select(clause => (clause.Label, clause.LabelPlace)), "clause");
        return new(PlaceOf(c), c.Start.Text, c.name() is { } kind ? new NameExpr(PlaceOf(kind), Name(kind)) : null, [.. clauses]);
    }

    private Expr Operand(OperandContext context)
    {
        Computation.CheckCancelled();
        Place place = PlaceOf(context);
        if (++depth > SyntaxLimits.ExpressionDepth)
        {
            throw SyntaxErrors.TooDeep(place);
        }

        Expr result = context switch
        {
            LiteralContext c => c.Start.Type == NUMBER ? Literals.Number(place) : c.Start.Type == TEXT ? Literals.Text(place) : new BooleanExpr(place, c.Start.Type == TRUE),
            VariableContext c => new NameExpr(place, Name(c)),
            BinaryContext c => Binary(c),
            UnaryContext c => new UnaryExpr(place, c.op.Type == MINUS ? "-" : "not", Operand(c.operand())),
            CallContext c => Call(c),
            IndexContext c => new IndexExpr(place, Operand(c.operand()), Expression(c.expr())),
            FieldContext c => new FieldExpr(place, Operand(c.operand()), new(PlaceOf(c.word()), Name(c.word()))),
            ListContext c => new ListExpr(place, [.. c.expr().Select(Expression)]),
            RecordContext c => Record(c),
            ParenthesizedContext c => Expression(c.expr()),
            _ => throw new UnreachableException(),
        };
        depth--;
        return result;
    }

    private BinaryExpr Binary(BinaryContext c)
    {
        if (IsComparison(c.op) && c.operand(0) is BinaryContext left && IsComparison(left.op))
        {
            throw PlaceOf(c.op).Error("Comparisons do not chain. Write a < b and b < c.", FaultKind.Syntax);
        }

        return new(PlaceOf(c), c.op.Type == MINUS ? "-" : c.op.Text, Operand(c.operand(0)), Operand(c.operand(1)));
    }

    private CallExpr Call(CallContext c)
    {
        Expr callee = Operand(c.operand());
        Labelled Argument(ArgumentContext a) =>
            a.keyword() is null ? new(a.word() is { } word ? Name(word) : null, Expression(a.expr()), PlaceOf(a.Start))
            : callee is NameExpr { Name: "help" } ? new(null, new TextExpr(PlaceOf(a), a.Start.Text), PlaceOf(a))
            : throw PlaceOf(a).Error($"'{a.Start.Text}' is a word of the language, not a value. Use the name of a variable here.", FaultKind.Syntax);
        Labelled[] arguments = [.. c.argument().Select(Argument)];
        Distinct(arguments.Select(argument => (argument.Label, argument.LabelPlace)), "argument");
        return new(PlaceOf(c), callee, arguments);
    }

    private RecordExpr Record(RecordContext c)
    {
        Labelled[] entries = [.. c.entry().Select(e => new Labelled(e.word() is { } word ? Name(word) : PlainText(e.Start), Expression(e.expr()), PlaceOf(e.Start)))];
        Distinct(entries.Select(entry => (entry.Label, entry.LabelPlace)), "field");
        return new(PlaceOf(c), entries);
    }

    private static void Distinct(IEnumerable<(string? Name, Place Place)> names, string noun)
    {
        HashSet<string>? seen = null;
        foreach ((string? name, Place place) in names)
        {
            if (name is not null && !(seen ??= []).Add(name))
            {
                throw place.Error($"The {noun} '{name}' is given twice. Keep one{(name is "sharing" or "with" ? ", and give it a list" : "")}.", FaultKind.Syntax);
            }
        }
    }
}
