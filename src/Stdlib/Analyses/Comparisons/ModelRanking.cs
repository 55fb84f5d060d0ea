namespace LifeScript.Stdlib;

/// <summary>How well a model does, by one of the information criteria or by its likelihood alone.</summary>
public enum Criterion
{
    /// <summary>Akaike's, corrected for few units.</summary>
    Aicc,

    /// <summary>Akaike's.</summary>
    Aic,

    /// <summary>Schwarz's.</summary>
    Bic,

    /// <summary>Minus twice the log likelihood, with no charge for parameters.</summary>
    LogLikelihood,
}

/// <summary>One model's place in a comparison.</summary>
/// <param name="Model">The model.</param>
/// <param name="Fit">Its maximum likelihood fit; null if it has none.</param>
/// <param name="Delta">How far its criterion is behind the best.</param>
/// <param name="Note">Why it has no fit, or its fit's warnings; else empty.</param>
public sealed record RankedModel(Model Model, ParametricFit? Fit, double Delta, string Note);

/// <summary>Fits several models to the same data and ranks them.</summary>
public static class ModelRanking
{
    private static readonly Family[] UsualFamilies =
    [
        Families.Exponential, Families.Weibull, Families.Lognormal, Families.GE, Families.Gamma, Families.LogLogistic,
        Families.Gompertz, Families.Lomax, Families.Normal, Families.Logistic, Families.SEV, Families.LEV,
        Families.Exponential2, Families.Weibull3, Families.ExpWeibull, Families.GenGamma, Families.MaxEEG,
    ];

    /// <summary>
    /// The continuous lifetime families that scale with the time unit and have a smooth likelihood, and the
    /// two-parameter exponential.
    /// </summary>
    public static IReadOnlyList<Model> Usual { get; } = [.. UsualFamilies.Select(family => new FamilyModel(family))];

    /// <summary>Best first. A model that cannot be fitted keeps its row, at the end, with the reason.</summary>
    /// <exception cref="StatisticsException">Discrete and continuous families are mixed.</exception>
    public static IReadOnlyList<RankedModel> Rank(
        IReadOnlyList<Model> models, LifeData data, Criterion by = Criterion.Aicc)
    {
        Model[] candidates = Require.NoNulls(models);
        ArgumentNullException.ThrowIfNull(data);
        Require.Defined(by);
        if (candidates.Any(IsDiscrete) && !candidates.All(IsDiscrete))
        {
            throw new StatisticsException(
                "A discrete family's likelihood is a probability and a continuous one's is a density, "
                + "so the two cannot be ranked together. Compare each kind alone.");
        }

        // AICc is not finite where there are too few units. AIC then decides.
        RankedModel[] rows =
        [
            .. candidates.Select(model => TryFit(model, data))
                .OrderBy(row => row.Fit is null)
                .ThenBy(row => Score(row.Fit, by))
                .ThenBy(row => row.Fit?.Aic),
        ];
        return [.. rows.Select(row => row with { Delta = Score(row.Fit, by) - Score(rows[0].Fit, by) })];
    }

    private static bool IsDiscrete(Model model) => model is FamilyModel { Family.IsDiscrete: true };

    private static double Score(ParametricFit? fit, Criterion by) => fit is null ? double.NaN : by switch
    {
        Criterion.Aicc => fit.Aicc,
        Criterion.Aic => fit.Aic,
        Criterion.Bic => fit.Bic,
        _ => -2 * fit.LogLikelihood,
    };

    private static RankedModel TryFit(Model model, LifeData data)
    {
        try
        {
            var fit = (ParametricFit)model.FitTo(data, Estimator.MaximumLikelihood);
            List<string> notes = [.. fit.Warnings];
            if (fit.Likelihood.Coordinates.Any(coordinate => coordinate.Parameter.End != SupportEnd.None))
            {
                notes.Add("A parameter ends the support, which the criteria charge too little for.");
            }

            return new(model, fit, 0, string.Join(' ', notes));
        }
        catch (StatisticsException refusal)
        {
            return new(model, null, 0, refusal.Message);
        }
    }
}
