namespace LifeScript.Stdlib;

/// <summary>The scale on which a Wald interval is symmetric.</summary>
public enum WaldScale
{
    /// <summary>The quantity's own.</summary>
    Identity,

    /// <summary>Its logarithm, for a positive quantity.</summary>
    Log,

    /// <summary>Its log odds, for a probability.</summary>
    Logit,
}

/// <summary>The normal approximation, by the delta method.</summary>
internal sealed class WaldMethod(WaldScale? chosen) : LikelihoodMethod
{
    internal override string Word => "wald";

    private protected override IntervalEstimates Find(Quantity quantity, Confidence confidence, RandomStream random)
    {
        IParametricFit[] fits = RegularFits(quantity);
        if (Array.Find(fits, fit => fit.Parameters.WorkingCovariance is null) is { } bare)
        {
            throw new StatisticsException($"wald needs standard errors, and {bare} has none. Use bootstrap.");
        }

        double[] errors = DeltaMethod.StandardErrors(quantity);
        WaldScale[] scales = chosen is { } scale
            ? Array.ConvertAll(errors, _ => scale)
            : Array.ConvertAll(QuantityRanges.ForWald(quantity), ScaleFor);
        IntervalEstimate Row(double value, int i) => confidence.Bound(
            value,
            errors[i],
            lower: () => Limit(value, -confidence.Z * errors[i], scales[i]),
            upper: () => Limit(value, confidence.Z * errors[i], scales[i]));

        IntervalEstimate[] rows = [.. quantity.Values.Select(Row)];
        string names = Listed(scales.Distinct().Select(NameOf), "or");
        return new(rows, $"Wald, {names} scale") { Warnings = Warnings(fits, errors) };
    }

    private static string[] Warnings(IParametricFit[] fits, double[] errors)
    {
        if (fits.Any(fit => fit.Parameters.Working.Any(double.IsInfinity)))
        {
            return ["A parameter lies on the edge of its range, and wald takes it as known. "
                + "Use profile, which lets it vary."];
        }

        if (Array.TrueForAll(errors, error => error == 0))
        {
            return ["The expression does not change near the estimates, as one that moves in steps does not, "
                + "so wald sees no error. Use profile or bootstrap."];
        }

        return [];
    }

    private static WaldScale ScaleFor((double Least, double Most) range) => range switch
    {
        { Least: < 0 } => WaldScale.Identity,
        { Most: 1 } => WaldScale.Logit,
        _ => WaldScale.Log,
    };

    /// <summary>
    /// Carries a shift of the value to the scale by the delta method, makes it there, and comes back.
    /// </summary>
    private static double Limit(double value, double shift, WaldScale scale) => scale switch
    {
        WaldScale.Identity => value + shift,
        _ when shift == 0 && value is 0 or 1 => value,
        WaldScale.Log when value > 0 => value * Math.Exp(shift / value),
        WaldScale.Logit when value is > 0 and < 1 =>
            Special.Logistic(Special.Logit(value) + (shift / (value * (1 - value)))),
        _ => throw OffScale(value, scale),
    };

    private static StatisticsException OffScale(double value, WaldScale scale)
    {
        static string Call(WaldScale each) => Worded(script: $"wald({NameOf(each)})", code: $"WaldScale.{each}");
        string range = scale == WaldScale.Log ? "above 0" : "between 0 and 1";
        return new($"{Call(scale)} needs a value {range}, but it is {Show(value)}. Use {Call(WaldScale.Identity)}.");
    }

    private static string NameOf(WaldScale scale) => scale.ToString().ToLowerInvariant();
}
