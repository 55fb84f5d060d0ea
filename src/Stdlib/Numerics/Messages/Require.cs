using System.Runtime.CompilerServices;

namespace LifeScript.Stdlib;

/// <summary>Checks of a C# caller's arguments that .NET does not have.</summary>
internal static class Require
{
    /// <summary>A copy of a list that is not null.</summary>
    public static T[] Copy<T>(IEnumerable<T> items, [CallerArgumentExpression(nameof(items))] string? name = null)
    {
        ArgumentNullException.ThrowIfNull(items, name);
        return [.. items];
    }

    /// <summary>A copy of a list that is not null and holds no null.</summary>
    public static T[] NoNulls<T>(IEnumerable<T> items, [CallerArgumentExpression(nameof(items))] string? name = null)
        where T : class
    {
        T[] copy = Copy(items, name);
        return Array.Exists(copy, item => item is null) ? throw new ArgumentException("An item is null.", name) : copy;
    }

    public static T Defined<T>(T value, [CallerArgumentExpression(nameof(value))] string? name = null)
        where T : struct, Enum => Enum.IsDefined(value)
            ? value
            : throw new ArgumentOutOfRangeException(name, value, $"This is no {typeof(T).Name}.");
}
