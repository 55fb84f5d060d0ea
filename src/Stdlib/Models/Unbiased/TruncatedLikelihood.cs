namespace LifeScript.Stdlib;

/// <summary>
/// The truncated exponential's likelihood, for unbiased estimates: their limit may be infinite, and their rate outside
/// the family.
/// </summary>
internal sealed class TruncatedLikelihood(FamilyModel model, LifeData data, int parts)
    : FamilyLikelihood(model, data, parts)
{
    public override Distribution Part(double[] values, int index)
    {
        double rate = values[Slot(index, TruncatedEstimate.RateIndex)];
        if (!(rate > 0))
        {
            throw new StatisticsException($"No TruncatedExponential has the estimated rate, {Show(rate)}. "
                + $"Use the fit itself, as in {Worded(script: "reliability(m, t)", code: "fit.Reliability(t)")}, "
                + "or fit Uniform.");
        }

        // The family itself refuses an infinite limit.
        int limitSlot = Slot(index, TruncatedEstimate.LimitIndex);
        bool isUnlimited = limitSlot >= 0 && double.IsPositiveInfinity(values[limitSlot]);
        return isUnlimited ? new FamilyMember(Family, [rate, double.PositiveInfinity]) : base.Part(values, index);
    }
}
