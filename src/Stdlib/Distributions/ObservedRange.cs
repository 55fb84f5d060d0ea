namespace LifeScript.Stdlib;

/// <summary>
/// A nonparametric curve says nothing past its last observation, so its mean stops there. So do the means of what is
/// built on it.
/// </summary>
internal static class ObservedRange
{
    // Where fewer than this share of the units outlive the data, taking them to fail there changes little.
    private const double FewSurvivors = 0.05;

    /// <summary>Where the data end with many of the units of this age still running; null if they do not.</summary>
    public static DataEnd? EarlyEnd(Distribution d, double age = double.NegativeInfinity)
    {
        Distribution cut = d.HoldsFit ? CutOff(d) : d;
        if (cut == d)
        {
            return null;
        }

        double reachingAge = double.IsFinite(age) ? d.Reliability(age) : 1;
        DataEnd At(double time) => new(time, (d.Reliability(time) - cut.Reliability(time)) / reachingAge);
        IEnumerable<double> times = d.Unwrapped.EndedWithData is null ? cut.Breakpoints.Order() : [cut.Support.Upper];
        return times.Select(At).FirstOrDefault(end => end.Running > FewSurvivors);
    }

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

/// <summary>The time at which a curve's data end, and the share of the units that are running then.</summary>
internal sealed record DataEnd(double Time, double Running)
{
    public override string ToString() =>
        $"The data end at {Show(Time)} with {Show(100 * Running, 3)}% of the units still running";
}
