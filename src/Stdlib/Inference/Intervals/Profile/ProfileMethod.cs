namespace LifeScript.Stdlib;

/// <summary>The likelihood ratio interval: the least and greatest values of the quantity where the deviance is below χ²(1).</summary>
internal sealed class ProfileMethod : LikelihoodMethod
{
    internal override string Word => "profile";

    private protected override IntervalEstimates Find(Quantity quantity, Confidence confidence, RandomStream random)
    {
        var region = new LikelihoodRegion(RegularFits(quantity), confidence.Z * confidence.Z);
        double[] errors = DeltaMethod.StandardErrors(quantity);
        var warnings = new List<string>();
        double End(int element, int side)
        {
            if (confidence.Z == 0 || region.Dimension == 0)
            {
                return quantity.Values[element];
            }

            int sense = confidence.Z < 0 ? -side : side;
            (double value, Ending ending, _) = new ContourWalk(region, point => sense * quantity.TryWith(region.FitsAt(point))[element]).Highest();
            warnings.AddRange(Caution(ending, side < 0 ? "lower" : "upper", region.Spike) is { } caution ? [caution] : []);
            return ending == Ending.Stuck ? double.NaN
                : double.IsPositiveInfinity(value) ? (sense < 0 ? quantity.Ranges[element].Least : quantity.Ranges[element].Most)
                : (sense * value) + 0.0;
        }

        IntervalEstimate[] rows = [.. quantity.Values.Select((value, i) => double.IsNaN(value)
            ? new IntervalEstimate(value, value, value, value)
            : confidence.Bound(value, errors[i], () => End(i, -1), () => End(i, 1)))];
        return new(rows, "profile likelihood") { Warnings = [.. warnings.Distinct()] };
    }

    private static string? Caution(Ending ending, string end, Spike? spike) => ending switch
    {
        Ending.Open => $"The data give no {end} bound at this level: the likelihood does not fall far enough on that side.",
        Ending.Stuck => $"The search for the {end} bound did not settle, so it is left undefined. Try by bootstrap.",
        Ending.AtSpike => $"The {end} bound assumes that {spike?.Assumption}, "
            + "since the likelihood is unbounded beyond that. Check it by bootstrap.",
        _ => null,
    };
}
