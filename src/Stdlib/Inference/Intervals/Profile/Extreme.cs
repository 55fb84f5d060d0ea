using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace LifeScript.Stdlib;

/// <summary>How the search for a bound ended.</summary>
internal enum Ending
{
    /// <summary>The value is a bound.</summary>
    Settled,

    /// <summary>The value is an end of the function's range, which only a parameter's running off reaches.</summary>
    Open,

    /// <summary>The value is a bound only because the region stops short of a spike of the likelihood.</summary>
    AtSpike,

    /// <summary>The search could go no further, and the bound lies somewhere beyond the value.</summary>
    Stuck,
}

/// <summary>The highest value that a search of a likelihood region reached, and where.</summary>
internal readonly record struct Extreme(double Value, Ending Ending, Vector Point)
{
    /// <summary>True at a peak along the border from which the function still rises into the region.</summary>
    public bool RisesInward { get; init; }

    /// <summary>True on a level step of the function, beyond which a higher one may lie.</summary>
    public bool IsOnStep { get; init; }

    public bool IsUnbounded => double.IsPositiveInfinity(Value);

    /// <summary>The function grows without bound inside the region.</summary>
    public static Extreme Unbounded(Vector point) => new(double.PositiveInfinity, Ending.Open, point);

    /// <summary>The function tends to 0, as a probability or a scale may, and never reaches it.</summary>
    public static Extreme Vanishing(Vector point) => new(0, Ending.Open, point);
}
