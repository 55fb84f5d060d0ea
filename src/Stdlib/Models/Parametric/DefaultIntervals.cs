namespace LifeScript.Stdlib;

/// <summary>Chooses the interval where the likelihood's asymptotics do not apply.</summary>
internal static class DefaultIntervals
{
    private static readonly IntervalMethod PivotFirst = new PivotOrBootstrap();

    /// <summary>For a fit that admits no other method: its precedence makes wald and profile refuse.</summary>
    public static IntervalMethod ExactOnly { get; } = new ExactMethod(BootstrapMethod.Rank + 1);

    /// <summary>For other estimators than maximum likelihood, and for what depends on an end of the support.</summary>
    public static IntervalMethod WithoutLikelihood(Quantity quantity) =>
        quantity.Fits.All(fit => fit.Model is FamilyModel) ? PivotFirst : IntervalMethod.Bootstrap();

    /// <summary>Whether a pivot serves depends on the expression and the level, and the only way to know is to try.</summary>
    private sealed class PivotOrBootstrap : IntervalMethod
    {
        internal override int Precedence => BootstrapMethod.Rank;

        internal override IntervalEstimates Apply(Quantity quantity, Confidence confidence, RandomStream random)
        {
            IntervalEstimates? Try(IntervalMethod method)
            {
                try
                {
                    return method.Apply(quantity, confidence, random);
                }
                catch (StatisticsException)
                {
                    return null;
                }
            }

            if ((Try(PivotIntervals.Exact) ?? Try(PivotIntervals.Generalized)) is { } pivotal)
            {
                return pivotal;
            }

            // A bootstrap of a formula repeats its faults, such as a curve that ends flat.
            IntervalEstimates resampled = Bootstrap().Apply(quantity, confidence, random);
            return resampled with { Warnings = [.. resampled.Warnings, .. quantity.Fits.OfType<ClosedFormFit>().SelectMany(fit => fit.Warnings)] };
        }
    }
}
