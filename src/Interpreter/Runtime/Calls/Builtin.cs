using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>A library name, declared once. Argument errors, help, completion, <c>life check</c> and the reference pages all come from here.</summary>
/// <param name="declaration">The name and parameters, as <see cref="Runtime.Signature"/> reads them.</param>
/// <param name="summary">What it gives, in a sentence or a few.</param>
/// <param name="example">A script that shows it, and runs as it stands.</param>
/// <param name="body">The binding to the statistics.</param>
internal sealed class Builtin(string declaration, string summary, string example, Func<Arguments, Value> body) : Callable
{
    public override string Name { get; } = declaration.Split('(')[0];

    public string Declaration => declaration;

    public string Summary => summary;

    public string Example => example;

    public Signature Signature => field ??= new(declaration);

    /// <summary>The kind of name: one of the spaces in <see cref="Catalog"/>.</summary>
    public string Space { get; init; } = "";

    /// <summary>The section of the reference that lists it.</summary>
    public string Topic { get; init; } = "";

    /// <summary>What the name stands for when it is not called, if not the function itself: a constant, or a family's model.</summary>
    public Value? Bare { get; init; }

    /// <summary>Throws the fault that a clause of this phrase shows as it is written, for <c>life check</c>.</summary>
    public Action<Labelled>? CheckClause { get; init; }

    public Value AsValue => Bare ?? Value.Of(this);

    public override Value Invoke(Context context, Place place, params ReadOnlySpan<Value> arguments)
    {
        var binding = new Binding(this, place, [.. Enumerable.Repeat(new ArgumentSite(null, place, place, null), arguments.Length)]);
        Value[] values = binding.NewValues();
        for (int i = 0; i < arguments.Length; i++)
        {
            values[binding.Targets[i]] = arguments[i];
        }

        return Run(new(context, binding, values));
    }

    /// <summary>Runs the body, and gives any failure in it the place of the call.</summary>
    public Value Run(Arguments arguments)
    {
        try
        {
            Computation.CheckCancelled();
            return DeepStack.IsSpent ? throw new LimitException(Limits.StackSpent) : body(arguments);
        }
        catch (Exception failure) when (Faults.LacksPlace(failure))
        {
            throw Faults.At(arguments.Place, failure);
        }
    }

    public override string ToString() => declaration;
}
