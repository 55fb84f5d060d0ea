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
internal sealed class WaldMethod(WaldScale? chosen) : IntervalMethod
{
    /// <summary>Refuses what the likelihood's asymptotics do not cover, and gives the fits as parametric ones.</summary>
    public static ParametricFit[] RequireRegular(Quantity quantity, string method) => [.. quantity.Fits.Select(fit =>
        fit is not ParametricFit parametric || fit.DefaultInterval(quantity).Precedence > BootstrapMethod.Rank
            ? throw new StatisticsException($"{method} does not apply to {fit}. Leave out `by` for the method that suits it.")
        : quantity.SupportEndReached(parametric) is { } end
            ? throw new StatisticsException($"{method} would be too narrow here: the expression depends on {end}, which ends the support and is not a regular parameter. Leave out `by` for a method that holds.")
        : parametric)];

    internal override IntervalEstimates Apply(Quantity quantity, Confidence confidence, RandomStream random)
    {
        ParametricFit[] fits = RequireRegular(quantity, "wald");
        if (Array.Find(fits, fit => fit.WorkingCovariance is null) is { } bare)
        {
            throw new StatisticsException($"wald needs standard errors, and {bare} has none. Use bootstrap.");
        }

        double[] errors = DeltaMethod.StandardErrors(quantity);
        WaldScale scale = chosen ?? ScaleFor(quantity.Ranges);
        IntervalEstimate Row(double value, int i) =>
            confidence.Bound(value, errors[i], () => Limit(value, -confidence.Z * errors[i], scale), () => Limit(value, confidence.Z * errors[i], scale));
        bool onEdge = fits.Any(fit => fit.Working.Any(double.IsInfinity));
        return new([.. quantity.Values.Select(Row)], $"Wald, {scale.ToString().ToLowerInvariant()} scale")
        {
            Warnings = onEdge ? ["A parameter lies on the edge of its range, and wald takes it as known. Use profile, which lets it vary."]
                : Array.TrueForAll(errors, error => error == 0) ? ["The expression does not change near the estimates, as one that moves in steps does not, so wald sees no error. Use profile or bootstrap."]
                : [],
        };
    }

    private static WaldScale ScaleFor((double Least, double Most)[] ranges) =>
        ranges.Any(range => range.Least < 0) ? WaldScale.Identity : ranges.All(range => range.Most == 1) ? WaldScale.Logit : WaldScale.Log;

    private static double Limit(double value, double shift, WaldScale scale) => scale switch
    {
        WaldScale.Identity => value + shift,
        _ when shift == 0 && value is 0 or 1 => value,
        WaldScale.Log when value > 0 => value * Math.Exp(shift / value),
        WaldScale.Logit when value is > 0 and < 1 => Special.Logistic(Special.Logit(value) + (shift / (value * (1 - value)))),
        _ => throw new StatisticsException($"wald({scale.ToString().ToLowerInvariant()}) needs a value {(scale == WaldScale.Log ? "above 0" : "between 0 and 1")}, but it is {Show(value)}. Use wald(identity)."),
    };
}
