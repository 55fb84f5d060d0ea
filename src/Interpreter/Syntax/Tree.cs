namespace LifeScript.Syntax;

/// <summary>A node of the syntax tree. Every statement has a value, so one type serves statements and expressions.</summary>
internal abstract record Expr(Place Place);

internal sealed record NumberExpr(Place Place, double Value) : Expr(Place);

internal sealed record BooleanExpr(Place Place, bool Value) : Expr(Place);

internal sealed record TextExpr(Place Place, string Value) : Expr(Place);

/// <summary>Text with holes: its parts, shown as text and joined.</summary>
internal sealed record TemplateExpr(Place Place, Expr[] Parts) : Expr(Place);

internal sealed record NameExpr(Place Place, string Name) : Expr(Place);

internal sealed record ListExpr(Place Place, Expr[] Items) : Expr(Place);

internal sealed record RecordExpr(Place Place, Labelled[] Entries) : Expr(Place);

internal sealed record UnaryExpr(Place Place, string Operator, Expr Operand) : Expr(Place);

internal sealed record BinaryExpr(Place Place, string Operator, Expr Left, Expr Right) : Expr(Place);

internal sealed record CallExpr(Place Place, Expr Callee, Labelled[] Arguments) : Expr(Place);

internal sealed record IndexExpr(Place Place, Expr Target, Expr Index) : Expr(Place);

internal sealed record FieldExpr(Place Place, Expr Target, NameExpr Field) : Expr(Place);

/// <summary>fit, estimate, compare, test or plot. <paramref name="Kind"/> names the test or plot, and each clause is labelled with its word.</summary>
internal sealed record PhraseExpr(Place Place, string Verb, NameExpr? Kind, Labelled[] Clauses) : Expr(Place);

internal sealed record SimulateExpr(Place Place, Expr Count, Expr? Seed, BlockExpr Body) : Expr(Place);

internal sealed record IfExpr(Place Place, Expr Condition, BlockExpr Then, Expr? Else) : Expr(Place);

/// <summary>A function; each parameter's value is its default.</summary>
internal sealed record FunctionExpr(Place Place, string? Name, (string Name, Expr? Default)[] Parameters, Expr Body) : Expr(Place);

internal sealed record BlockExpr(Place Place, Expr[] Statements) : Expr(Place);

internal sealed record AssignExpr(Place Place, string Name, Expr Value, bool IsData = false) : Expr(Place);

internal sealed record AssertExpr(Place Place, Expr Condition, Expr? Message) : Expr(Place);

internal sealed record ForExpr(Place Place, string Name, Expr Items, BlockExpr Body) : Expr(Place);

internal sealed record WhileExpr(Place Place, Expr Condition, BlockExpr Body) : Expr(Place);

/// <summary>break, continue or return.</summary>
internal sealed record JumpExpr(Place Place, string Word, Expr? Value) : Expr(Place);

internal sealed record IncludeExpr(Place Place, string Path) : Expr(Place);

/// <summary>An argument, a record's entry or a phrase's clause.</summary>
internal readonly record struct Labelled(string? Label, Expr Value, Place LabelPlace);

internal static class Tree
{
    public static IEnumerable<Expr> Children(Expr node) => (node switch
    {
        TemplateExpr e => e.Parts,
        ListExpr e => e.Items,
        RecordExpr e => e.Entries.Select(entry => entry.Value),
        UnaryExpr e => [e.Operand],
        BinaryExpr e => [e.Left, e.Right],
        CallExpr e => e.Arguments.Select(argument => argument.Value).Prepend(e.Callee),
        IndexExpr e => [e.Target, e.Index],
        FieldExpr e => [e.Target],
        PhraseExpr e => e.Clauses.Select(clause => clause.Value),
        SimulateExpr e => [e.Count, e.Seed, e.Body],
        IfExpr e => [e.Condition, e.Then, e.Else],
        FunctionExpr e => e.Parameters.Select(parameter => parameter.Default).Append(e.Body),
        BlockExpr e => e.Statements,
        AssignExpr e => [e.Value],
        AssertExpr e => [e.Condition, e.Message],
        ForExpr e => [e.Items, e.Body],
        WhileExpr e => [e.Condition, e.Body],
        JumpExpr e => [e.Value],
        _ => (IEnumerable<Expr?>)[],
    }).OfType<Expr>();

    /// <summary>A node and all beneath it, in the order written, without going below a node that <paramref name="enter"/> refuses.</summary>
    public static IEnumerable<Expr> Walk(Expr root, Func<Expr, bool> enter)
    {
        var pending = new Stack<Expr>([root]);
        while (pending.TryPop(out Expr? node))
        {
            yield return node;
            foreach (Expr child in enter(node) ? Children(node).Reverse() : [])
            {
                pending.Push(child);
            }
        }
    }
}
