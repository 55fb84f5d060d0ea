using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>A function, of the script or of the library.</summary>
internal abstract class Callable
{
    public abstract string Name { get; }

    /// <summary>Calls it with arguments by position; errors are placed at <paramref name="place"/>.</summary>
    public abstract Value Invoke(Context context, Place place, params ReadOnlySpan<Value> arguments);
}
