namespace LifeScript.Stdlib;

/// <summary>The likelihood ratio interval: the least and greatest values of the quantity where the deviance is below χ²(1).</summary>
internal sealed class ProfileMethod : IntervalMethod
{
    internal override IntervalEstimates Apply(Quantity quantity, Confidence confidence, RandomStream random)
    {
        var region = new LikelihoodRegion(WaldMethod.RequireRegular(quantity, "profile"), confidence.Z * confidence.Z);
        double[] errors = DeltaMethod.StandardErrors(quantity);
        var warnings = new List<string>();
        double End(int element, int side)
        {
            int sense = confidence.Z < 0 ? -side : side;
            (double value, bool open) = confidence.Z == 0 || region.Dimension == 0 ? (quantity.Values[element], false)
                : new ContourWalk(region, point => sense * quantity.TryWith(region.FitsAt(point))[element]).Highest();
            string end = side < 0 ? "lower" : "upper";
            if (double.IsNaN(value) || open)
            {
                warnings.Add(open ? $"The data give no {end} bound at this level: the likelihood does not fall far enough on that side."
                    : $"The search for the {end} bound did not settle, so it is left undefined. Try by bootstrap.");
            }

            return confidence.Z == 0 || region.Dimension == 0 ? value : (sense * value) + 0.0;
        }

        IntervalEstimate[] rows = [.. quantity.Values.Select((value, i) => double.IsNaN(value)
            ? new IntervalEstimate(value, value, value, value)
            : confidence.Bound(value, errors[i], () => End(i, -1), () => End(i, 1)))];
        return new(rows, "profile likelihood") { Warnings = [.. warnings.Distinct()] };
    }
}
