namespace LifeScript.Stdlib;

/// <summary>Why a maximisation ended.</summary>
internal enum SearchOutcome
{
    /// <summary>A stationary point with negative curvature in every direction.</summary>
    Maximum,

    /// <summary>
    /// The function keeps rising, or stays level, as the point runs off: an edge, a ridge or no bound at all.
    /// </summary>
    RunsOff,

    /// <summary>No step helps although the slope is not zero: a kink, or the border of the domain.</summary>
    Stalled,

    /// <summary>The function is not finite at the start.</summary>
    Undefined,
}

/// <summary>Where a search ended. <paramref name="Information"/> is minus the Hessian there.</summary>
internal readonly record struct Search(SearchOutcome Outcome, double[] Point, double Value, double[] Information)
{
    public bool Converged => Outcome == SearchOutcome.Maximum;
}
