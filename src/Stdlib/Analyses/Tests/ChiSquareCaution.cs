namespace LifeScript.Stdlib;

/// <summary>Where a p from the χ² distribution is too small to go by.</summary>
internal static class ChiSquareCaution
{
    // With this many failures in each of two groups, a 5% test rejects under 7%.
    private const double EnoughForTwo = 15;

    /// <summary>
    /// The failures that each group needs. Each adds its own excess to the statistic, whose scatter grows only as the
    /// root of their number.
    /// </summary>
    public static double EnoughFailures(int degreesOfFreedom) => EnoughForTwo * Math.Sqrt(degreesOfFreedom);
}
