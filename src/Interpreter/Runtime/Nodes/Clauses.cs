using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>A <c>by</c> clause that is not a method's own name: a variable or an expression, whose text names one.</summary>
internal sealed class MethodByText(Node source, string space, Expr syntax) : Node
{
    public static LifeScriptException Unknown(string name, string space, Place place, Catalog catalog)
    {
        string[] names = [.. catalog.NamesIn(space)];
        return place.Error($"'{name}' is not a {space}.{Spelling.Suggest(name, names)} Choose {Listed(names, "or")}.", FaultKind.Usage);
    }

    /// <summary>The name that a clause starts with, as in <c>mle</c> or <c>bootstrap(reps=100)</c>.</summary>
    public static NameExpr? Head(Expr syntax) => syntax as NameExpr ?? (syntax as CallExpr)?.Callee as NameExpr;

    public override Value Evaluate(Frame frame)
    {
        Catalog catalog = frame.Context.Catalog;
        Value value;
        try
        {
            value = source.Evaluate(frame);
        }
        catch (LifeScriptException fault) when (Head(syntax) is { } head && fault.Diagnostic.Place == head.Place)
        {
            throw Unknown(head.Name, space, head.Place, catalog);
        }

        string name = value.Ref as string ?? throw (Head(syntax) is { } word ? Unknown(word.Name, space, word.Place, catalog) : syntax.Place.Error($"'by' needs a {space}, but this is {ValueText.Kind(value)}."));
        return (catalog.Find(space, name) ?? throw Unknown(name, space, syntax.Place, catalog)).Invoke(frame.Context, syntax.Place);
    }
}

/// <summary>A clause that its phrase evaluates itself. Its value is an array of <see cref="Deferred"/>.</summary>
internal sealed class DeferredClause((Expr Syntax, Function Function)[] items) : Node
{
    public override Value Evaluate(Frame frame)
    {
        var deferred = new Deferred[items.Length];
        for (int i = 0; i < items.Length; i++)
        {
            deferred[i] = new(items[i].Syntax, new(items[i].Function, frame));
        }

        return Value.Of(deferred);
    }
}
