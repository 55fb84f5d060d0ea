namespace LifeScript.Stdlib;

/// <summary>
/// A family's interval where the likelihood's asymptotics do not apply.
/// Whether a pivot serves depends on the expression and the level, and the only way to know is to try.
/// </summary>
internal sealed class PivotOrBootstrap : IntervalMethod
{
    private static readonly ExactMethod ForFixedFailures = new(takesCounts: false);

    public static PivotOrBootstrap Method { get; } = new();

    internal override string Word => "exact";

    internal override IntervalPrecedence Precedence => IntervalPrecedence.SmallSample;

    private protected override IntervalEstimates Find(Quantity quantity, Confidence confidence, RandomStream random)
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

        if ((Try(ForFixedFailures) ?? Try(PivotIntervals.Generalized)) is { } pivotal)
        {
            return pivotal;
        }

        IntervalEstimates resampled = Bootstrap().Apply(quantity, confidence, random);
        IEnumerable<string> inherited = quantity.Fits.OfType<Fit>().SelectMany(fit => fit.WarningsOfReplicates);
        return resampled with { Warnings = [.. resampled.Warnings, .. inherited] };
    }
}
