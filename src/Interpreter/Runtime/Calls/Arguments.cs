using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>What a library function was called with.</summary>
internal readonly struct Arguments(Context context, Binding binding, Value[] values)
{
    public Context Context => context;

    /// <summary>The whole call.</summary>
    public Place Place => binding.Place;

    /// <summary>The arguments beyond the declared ones that have no name.</summary>
    public Argument[] Rest => Further(named: false);

    /// <summary>The arguments of any name beyond the declared ones.</summary>
    public Argument[] Named => Further(named: true);

    /// <summary>The further arguments, or the items of the one list given in their place.</summary>
    public Argument[] RestOrList => Rest is [{ Value.IsList: true } list] ? list.Items() : Rest;

    public Argument this[int index] => new(context, binding, index, values[index]);

    public Argument this[string name] => this[binding.Builtin.Signature.IndexOf(name)];

    public LifeScriptException Error(string message) => Place.Error(message);

    public void Warn(params IEnumerable<string> messages) => context.Warn(Place, messages);

    private Argument[] Further(bool named)
    {
        var found = new List<Argument>();
        for (int i = binding.Builtin.Signature.Slots.Length; i < values.Length; i++)
        {
            if (binding.Sites[i]?.Label is not null == named)
            {
                found.Add(this[i]);
            }
        }

        return [.. found];
    }
}
