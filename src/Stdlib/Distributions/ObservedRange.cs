namespace LifeScript.Stdlib;

/// <summary>A nonparametric curve says nothing past its last observation, so its mean stops there. So do the means of what is built on it.</summary>
internal static class ObservedRange
{
    /// <summary>The distribution with every step curve inside it dropping to 0 where its data end.</summary>
    public static Distribution CutOff(Distribution d)
    {
        Distribution inner = d.Unwrapped;
        if (inner is StepCurve { ReachesZero: false } curve)
        {
            int before = curve.StepsUpTo(Math.BitDecrement(curve.End));
            return new StepCurve("Cut-off", [.. curve.Times[..before], curve.End], [.. curve.LogLevels[..before], double.NegativeInfinity], curve.End);
        }

        if (inner.Parts.Count == 0)
        {
            return d;
        }

        Dictionary<Distribution, Distribution> cut = inner.Parts.Distinct().ToDictionary(part => part, CutOff);
        return cut.All(part => part.Key == part.Value) ? d : inner.WithParts([.. inner.Parts.Select(part => cut[part])]);
    }
}
