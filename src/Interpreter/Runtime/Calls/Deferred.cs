using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>
/// An expression that a phrase evaluates itself: the one in <c>estimate</c>, a term of <c>with</c>, a name after <c>sharing</c>.
/// The phrase may give its own values to the names in it.
/// </summary>
internal sealed class Deferred(Expr syntax, Closure closure)
{
    public Place Place => syntax.Place;

    /// <summary>The bare word that it is, if it is one.</summary>
    public string? Word => (syntax as NameExpr)?.Name;

    /// <summary>True for a call whose arguments are only names and numbers.</summary>
    public bool IsPlainCall =>
        syntax is CallExpr call && Array.TrueForAll(call.Arguments, each => each.Value is NameExpr or NumberExpr);

    /// <summary>The names in it that <see cref="Evaluate"/> asks about.</summary>
    public string[] Names => closure.Function.Parameters;

    /// <summary>Evaluates it. A name for which <paramref name="supply"/> gives null keeps its meaning in the script.</summary>
    public Value Evaluate(Context context, Func<string, Value?>? supply = null)
    {
        int depth = context.Depth;
        Frame frame = closure.Open(context, 0, Place);
        try
        {
            for (int i = 0; i < Names.Length; i++)
            {
                frame.Slots[i] = supply?.Invoke(Names[i]) ?? Value.Unset;
            }

            return closure.Run(frame);
        }
        finally
        {
            context.Depth = depth;
        }
    }

    /// <summary>The parameter that it names as a bare word, whatever variables exist; or else those that its value names.</summary>
    public IEnumerable<string> ParameterNames(Context context, Family family)
    {
        if (Word is { } word && family.IndexOf(word) >= 0)
        {
            return [word];
        }

        Place place = Place;
        try
        {
            Value value = Evaluate(context);
            return [.. (value.IsList ? value.Items : [value]).Select(item => item.Ref as string ?? throw place.Error($"Expected the name of a parameter, but this is {ValueText.Kind(item)}."))];
        }
        catch (LifeScriptException fault) when (fault.Kind != FaultKind.Limit && Word is { } unknown)
        {
            string[] names = [.. family.Parameters.Select(p => p.Name)];
            throw place.Error($"{family.Name} has no parameter '{unknown}'.{Spelling.Suggest(unknown, names)} It has {Listed(names)}.", FaultKind.Usage);
        }
    }
}
