using System.Runtime.CompilerServices;

namespace LifeScript.Stdlib;

/// <summary>Which of a family's three formulas a term of the likelihood uses.</summary>
internal enum Curve
{
    Pdf,
    Reliability,
    Cdf,
}

/// <summary>One value for each parameter of a family.</summary>
[InlineArray(Family.MaxParameters)]
internal struct PerParameter<T>
{
    private T element;
}

/// <summary>A family's parameters as its formulas see them.</summary>
internal struct Parameters<T> where T : struct, IReal<T>
{
    public PerParameter<T> Value;

    /// <summary>The logarithms of those that are positive or probabilities.</summary>
    public PerParameter<T> Log;

    /// <summary>What <see cref="Family.Prepare"/> computes once for all rows.</summary>
    public PerParameter<T> Shared;

    public readonly T this[int index] => Value[index];
}

/// <summary>A time with its logarithm, which a sample computes once for all iterations.</summary>
internal readonly struct Time<T>(T value, T log) where T : struct, IReal<T>
{
    public readonly T Value = value;
    public readonly T Log = log;

    public static Time<T> Of(T value) => new(value, T.Log(value));
}
