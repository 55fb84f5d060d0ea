namespace LifeScript.Stdlib;

/// <summary>
/// The failures that one component starts out explaining. With all failures in order of time from 0 to 1,
/// the window from 0 to 0.25 is the earliest quarter of them.
/// </summary>
/// <param name="From">Where it starts.</param>
/// <param name="To">Where it ends.</param>
/// <param name="Share">The component's share of all failures; under the width where windows overlap.</param>
internal readonly record struct FailureWindow(double From, double To, double Share)
{
    /// <summary>The position that lies this fraction of the way through the window.</summary>
    public double At(double fraction) => From + (fraction * (To - From));
}
