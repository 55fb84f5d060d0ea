using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>The variables of one function: its parameters, then every name that its body assigns.</summary>
internal sealed class Scope
{
    private readonly Dictionary<string, int> slots = [];

    public Scope(Scope? outer, IEnumerable<string> parameters, Expr body)
    {
        Outer = outer;
        foreach (string name in parameters.Concat(AssignedIn(body)))
        {
            slots.TryAdd(name, slots.Count);
        }
    }

    public Scope? Outer { get; }

    public int Size => slots.Count;

    /// <summary>True once a function that may outlive a call of this one is made inside it.</summary>
    public bool IsCaptured { get; set; }

    /// <summary>The names of this scope and of those around it.</summary>
    public IEnumerable<string> Visible => slots.Keys.Concat(Outer?.Visible ?? []);

    public int SlotOf(string name) => slots.GetValueOrDefault(name, -1);

    private static IEnumerable<string> AssignedIn(Expr body) =>
        Tree.Walk(body, node => node is not (FunctionExpr or SimulateExpr)).Select(node => (node as AssignExpr)?.Name ?? (node as ForExpr)?.Name).OfType<string>();
}
