using System.Diagnostics;
using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>Turns a syntax tree into nodes, with every name resolved to a slot.</summary>
internal sealed class Compiler
{
    private readonly Includes includes;
    private readonly CallCompiler calls;
    private Position position = new(Prints: true, InLoop: false, CanReturn: false, InOperand: false);
    private bool inAssert;

    public Compiler(Globals globals, RunEnvironment environment)
    {
        includes = new(environment.Files);
        Names = new(globals, environment.Catalog);
        calls = new(this, environment.Catalog);
    }

    public Names Names { get; }

    /// <summary>Checks that can be made without running, once the whole script is compiled. Each throws the fault it finds.</summary>
    public List<Action> Checks { get; } = [];

    /// <summary>The program's statements. With <paramref name="printLast"/> false, the last one's value is given back and not printed.</summary>
    public Node Program(BlockExpr script, bool printLast = true)
    {
        includes.Enter(script.Place.Source);
        Node Top(Expr statement, int i) => new TopStatement(Statement(statement, !printLast && i == script.Statements.Length - 1), statement.Place, includes.Depth == 1 ? i : null);
        Node[] statements = [.. script.Statements.Select(Top)];
        includes.Leave();
        return new Block(statements);
    }

    /// <summary>An expression whose value is used by the one around it.</summary>
    public Node Operand(Expr expr) => Within(position with { InOperand = true }, () => Expression(expr));

    public Function Function(string name, (string Name, Expr? Default)[] parameters, Expr body, bool outlivesCall = true)
    {
        Scope? outer = Names.Scope;
        for (Scope? around = outer; around is not null && outlivesCall; around = around.Outer)
        {
            around.IsCaptured = true;
        }

        Scope scope = Names.Scope = new(outer, parameters.Select(parameter => parameter.Name), body);
        Function function = Within(new(Prints: false, InLoop: false, CanReturn: true, InOperand: false), () =>
        {
            Node?[] defaults = [.. parameters.Select(parameter => parameter.Default is { } value ? Operand(value) : null)];
            Node compiled = Expression(body);
            return new Function(name, [.. parameters.Select(parameter => parameter.Name)], defaults, scope.Size, compiled, scope.IsCaptured);
        });
        Names.Scope = outer;
        return function;
    }

    private T Within<T>(Position inner, Func<T> compile)
    {
        Computation.CheckCancelled();
        (Position outer, position) = (position, inner);
        T result = compile();
        position = outer;
        return result;
    }

    private Node Statements(BlockExpr block, bool usesValue)
    {
        Node[] statements = [.. block.Statements.Select((statement, i) => Statement(statement, usesValue && i == block.Statements.Length - 1))];
        return statements.Length == 1 ? statements[0] : new Block(statements);
    }

    private Node Statement(Expr expr, bool usesValue) => expr switch
    {
        AssignExpr e => new Assignment(Names.Target(e.Name), Expression(e.Value), e.Value.Place, e.IsData),
        AssertExpr e => Assert(e),
        ForExpr e => new For(Names.Target(e.Name), Operand(e.Items), e.Items.Place, LoopBody(e.Body)),
        WhileExpr e => new While(Operand(e.Condition), e.Condition.Place, LoopBody(e.Body)),
        JumpExpr e => Jump(e),
        IncludeExpr e => Include(e),
        IfExpr e => If(e, usesValue),
        BlockExpr e => Statements(e, usesValue),
        _ => position.Prints && !usesValue ? new Print(Operand(expr), expr.Place, Names.Globals["_"]) : Expression(expr),
    };

    private Node Expression(Expr expr) => expr switch
    {
        NumberExpr e => new Constant(e.Value),
        BooleanExpr e => new Constant(e.Value),
        TextExpr e => new Constant(e.Value),
        NameExpr e => Variable(e),
        TemplateExpr e => new TemplateNode([.. e.Parts.Select(Operand)], e.Place),
        ListExpr e => List(e),
        RecordExpr e => new RecordNode([.. e.Entries.Select(entry => entry.Label!)], [.. e.Entries.Select(entry => Operand(entry.Value))], e.Place),
        UnaryExpr e => Operators.Unary(e.Operator, Operand(e.Operand), e.Place),
        BinaryExpr { Operator: "==" or "!=" or "<" or "<=" or ">" or ">=" } e when inAssert => new NotedComparison(e.Operator, Operand(e.Left), Operand(e.Right), e.Place),
        BinaryExpr e => Operators.Binary(e.Operator, Operand(e.Left), Operand(e.Right), e.Place),
        CallExpr e => calls.Call(e),
        PhraseExpr e => calls.Phrase(e),
        IndexExpr e => new IndexNode(Operand(e.Target), Operand(e.Index), e.Place),
        FieldExpr e => new FieldNode(Operand(e.Target), e.Field.Name, e.Field.Place),
        FunctionExpr e => new FunctionNode(Function(e.Name ?? "fn", e.Parameters, e.Body)),
        SimulateExpr e => new SimulateNode(Operand(e.Count), e.Seed is { } seed ? Operand(seed) : null, Function("simulate", [], e.Body, outlivesCall: false), e),
        IfExpr e => If(e, usesValue: true),
        BlockExpr e => Statements(e, usesValue: true),
        _ => throw new UnreachableException(),
    };

    private Read Variable(NameExpr name)
    {
        Scope? scope = Names.Scope;
        Checks.Add(() => _ = Names.MayBeVariable(name.Name, scope) || Names.Library(name.Name) is not null ? 0 : throw Names.Unknown(name, scope));
        return Names.Reader(name);
    }

    private Node List(ListExpr list)
    {
        Node[] items = [.. list.Items.Select(Operand)];
        return Array.TrueForAll(items, item => item is Constant) ? new Constant(Value.List(items.Select(item => ((Constant)item).Value))) : new ListNode(items, list.Place);
    }

    private If If(IfExpr e, bool usesValue) =>
        new(Operand(e.Condition), e.Condition.Place, Statements(e.Then, usesValue), e.Else is { } otherwise ? Statement(otherwise, usesValue) : null);

    private Node LoopBody(BlockExpr body) => Within(position with { InLoop = true, CanReturn = position.CanReturn && !position.InOperand, InOperand = false }, () => Statements(body, usesValue: false));

    private AssertNode Assert(AssertExpr e)
    {
        (bool outer, inAssert) = (inAssert, true);
        Node condition = Operand(e.Condition);
        inAssert = outer;
        return new(condition, e.Message is { } message ? Operand(message) : null, e.Condition.Place);
    }

    private Jump Jump(JumpExpr e)
    {
        Flow flow = e.Word == "return" ? Flow.Return : e.Word == "break" ? Flow.Break : Flow.Continue;
        return !(flow == Flow.Return ? position.CanReturn : position.InLoop) ? throw e.Place.Error($"'{e.Word}' belongs inside a {(flow == Flow.Return ? "function" : "loop")}.", FaultKind.Syntax)
            : position.InOperand ? throw e.Place.Error($"'{e.Word}' cannot leave the middle of an expression. Make the 'if' a statement of its own.", FaultKind.Syntax)
            : new(flow, e.Value is { } value ? Operand(value) : null);
    }

    private Node Include(IncludeExpr e)
    {
        if (Names.Scope is not null)
        {
            throw e.Place.Error("'include' belongs at the top level, outside functions and simulations.", FaultKind.Syntax);
        }

        return Within(position with { InLoop = false }, () => Program(includes.Parse(e)));
    }

    /// <summary>What surrounds the code being compiled.</summary>
    private readonly record struct Position(bool Prints, bool InLoop, bool CanReturn, bool InOperand);
}
