namespace LifeScript.Stdlib;

/// <summary>
/// A nonparametric curve says nothing past its last observation, so its mean stops there. So do the means of what is
/// built on it.
/// </summary>
internal static class ObservedRange
{
    /// <summary>The distribution with every step curve inside it dropping to 0 where its data end.</summary>
    public static Distribution CutOff(Distribution d)
    {
        Distribution inner = d.Unwrapped;
        if (inner.EndedWithData is { } ended)
        {
            return ended;
        }

        if (inner.Parts.Count == 0)
        {
            return d;
        }

        Dictionary<Distribution, Distribution> cut = inner.Parts.Distinct().ToDictionary(part => part, CutOff);
        bool isUnchanged = cut.All(part => part.Key == part.Value);
        return isUnchanged ? d : inner.WithParts([.. inner.Parts.Select(part => cut[part])]);
    }
}
