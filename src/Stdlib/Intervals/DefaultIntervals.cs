namespace LifeScript.Stdlib;

/// <summary>Chooses the interval where the likelihood's asymptotics do not apply.</summary>
internal static class DefaultIntervals
{
    /// <summary>For other estimators than maximum likelihood, and for what depends on an end of the support.</summary>
    public static IntervalMethod WithoutLikelihood(Quantity quantity) => IntervalMethod.Bootstrap();
}
