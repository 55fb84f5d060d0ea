namespace LifeScript.Stdlib;

/// <summary>
/// The likelihood ratio interval: the least and greatest values of the quantity over the <see cref="LikelihoodRegion"/>
/// whose deviance is below the χ²(1) quantile. Each bound is one <see cref="BoundSearch"/>.
/// </summary>
internal sealed class ProfileMethod : LikelihoodMethod
{
    internal override string Word => "profile";

    private protected override IntervalEstimates Find(Quantity quantity, Confidence confidence, RandomStream random)
    {
        double z = confidence.Z;
        var region = new LikelihoodRegion(RegularFits(quantity), level: z * z);
        var outline = new RegionOutline(region);
        double[] errors = DeltaMethod.StandardErrors(quantity);
        var warnings = new List<string>();

        double Bound(int element, bool isLower)
        {
            if (z == 0 || region.Dimension == 0)
            {
                return quantity.Values[element];
            }

            // The search maximises, so a least value is sought as the greatest of its negative.
            // One bound at a level below 50% lies on the other side of the estimate.
            bool seeksLeast = z < 0 ? !isLower : isLower;
            int sign = seeksLeast ? -1 : 1;
            var target = new TargetFunction(
                point => sign * quantity.TryWith(region.Coordinates.FitsAt(point))[element], region.Centre.Point);
            Extreme found = new BoundSearch(region, outline, target).Highest();
            if (Warning(found.Ending, isLower ? "lower" : "upper", region.Spike) is { } warning)
            {
                warnings.Add(warning);
            }

            return BoundFrom(found, sign, quantity, element);
        }

        IntervalEstimate Row(double value, int i) => double.IsNaN(value)
            ? new(value, value, value, value)
            : confidence.Bound(value, errors[i], () => Bound(i, isLower: true), () => Bound(i, isLower: false));

        IntervalEstimate[] rows = [.. quantity.Values.Select(Row)];
        return new(rows, "profile likelihood") { Warnings = [.. warnings.Distinct()] };
    }

    private static double BoundFrom(Extreme found, int sign, Quantity quantity, int element)
    {
        if (found.Ending == Ending.Stuck)
        {
            return double.NaN;
        }

        if (found.IsUnbounded)
        {
            return sign < 0 ? quantity.Ranges[element].Least : quantity.Ranges[element].Most;
        }

        // Adding 0 turns −0 into 0.
        return (sign * found.Value) + 0.0;
    }

    private static string? Warning(Ending ending, string end, Spike? spike) => ending switch
    {
        Ending.Open =>
            $"The data give no {end} bound at this level: the likelihood does not fall far enough on that side.",
        Ending.Stuck => $"The search for the {end} bound did not settle, so it is left undefined. Try by bootstrap.",
        Ending.AtSpike => $"The {end} bound assumes that {spike?.Assumption}, "
            + "since the likelihood is unbounded beyond that. Check it by bootstrap.",
        _ => null,
    };
}
