namespace LifeScript.Stdlib;

/// <summary>
/// The default over a <see cref="TimeOnTestFit"/>: exact limits for a quantity of one parameter, and melded limits for
/// any other, such as a system's reliability.
/// </summary>
internal sealed class ExactOrMelded : IntervalMethod
{
    public static ExactOrMelded Method { get; } = new();

    internal override string Word => "exact";

    internal override IntervalPrecedence Precedence => IntervalPrecedence.Sole;

    private protected override IntervalEstimates Find(Quantity quantity, Confidence confidence, RandomStream random)
    {
        try
        {
            return PivotIntervals.Exact.Apply(quantity, confidence, random);
        }
        catch (StatisticsException)
        {
            return MeldedLimits.Of(quantity, confidence, random);
        }
    }
}
