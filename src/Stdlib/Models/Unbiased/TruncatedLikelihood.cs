namespace LifeScript.Stdlib;

/// <summary>The truncated exponential's likelihood, for unbiased estimates: their limit may be infinite, and their rate outside the family.</summary>
internal sealed class TruncatedLikelihood(FamilyModel model, LifeData data, int parts) : FamilyLikelihood(model, data, parts)
{
    public override Distribution Part(double[] values, int index)
    {
        double rate = values[Slot(index, 0)];
        return !(rate > 0)
            ? throw new StatisticsException($"No TruncatedExponential has the estimated rate, {Show(rate)}. Use the fit itself, as in reliability(m, t), or fit Uniform.")
            : Slot(index, 1) is >= 0 and var slot && double.IsPositiveInfinity(values[slot]) ? new FamilyMember(Family, [rate, values[slot]])
            : base.Part(values, index);
    }
}
