namespace LifeScript.Runtime;

/// <summary>A jump in progress.</summary>
internal enum Flow
{
    None,
    Break,
    Continue,
    Return,
}

/// <summary>The variables of one call, by slot.</summary>
internal sealed class Frame(Context context, Value[] slots)
{
    public readonly Context Context = context;
    public readonly Value[] Slots = slots;

    /// <summary>The frame in which the running function was made.</summary>
    public Frame? Outer;
    public Flow Flow;
    public Value Returned;
}

/// <summary>A top-level variable. It outlives the run that set it.</summary>
internal sealed class Global(string name)
{
    public Value Value = Value.Unset;

    public string Name => name;
}

/// <summary>An engine's top-level variables.</summary>
internal sealed class Globals
{
    private readonly Dictionary<string, Global> byName = [];

    /// <summary>Those that hold a value.</summary>
    public IEnumerable<Global> Defined => byName.Values.Where(global => !global.Value.IsUnset);

    public Global this[string name] => byName.TryGetValue(name, out Global? global) ? global : byName[name] = new(name);
}
