namespace LifeScript.Stdlib;

/// <summary>
/// The likelihood ratio interval: the least and greatest values of the quantity over the region in which the deviance
/// is below the χ²(1) quantile.
/// </summary>
internal sealed class ProfileMethod : LikelihoodMethod
{
    internal override string Word => "profile";

    private protected override IntervalEstimates Find(Quantity quantity, Confidence confidence, RandomStream random)
    {
        var profile = new ProfileBounds(quantity, RegularFits(quantity));
        double z = confidence.Z;
        return profile.Intervals(confidence, "profile likelihood", (item, side) =>
        {
            // One bound at a level below 50% has z < 0, and lies on the other side of the estimate.
            ProfileBound bound = profile.At(item, side * z);
            return (bound.Value, profile.Warning(bound.Ending, side));
        });
    }
}
