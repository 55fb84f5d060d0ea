namespace LifeScript.Stdlib;

/// <summary>Life regression and accelerated life tests: log life is linear in the terms, and the family's other parameters are common to all units.</summary>
public static class Regression
{
    /// <summary>Kelvin in one electronvolt, so that the coefficient of <see cref="Arrhenius"/> is an activation energy in eV.</summary>
    private const double KelvinPerElectronvolt = 11604.518;
    private const double AbsoluteZero = -273.15;

    /// <summary>Fits by maximum likelihood. The estimates named "coef" are on the log-life scale, intercept first.</summary>
    /// <param name="life">The family, with any parameter but its scale known.</param>
    /// <param name="sample">The units, under any censoring.</param>
    /// <param name="terms">A value for each row of the sample. A factor's first level, by character code, is its baseline.</param>
    /// <exception cref="StatisticsException">Terms are collinear, a level has no failures, or no estimate exists.</exception>
    public static ParametricFit Fit(FamilyModel life, Sample sample, params IReadOnlyList<Covariate> terms) =>
        (ParametricFit)new RegressionModel(life, [.. terms.Select(term => term.Name)]).FitTo(RegressionModel.WithTerms(sample, terms));

    /// <summary>The life under given conditions. It keeps its fit, so a <see cref="Quantity"/> of it has an interval.</summary>
    /// <param name="fit">A regression.</param>
    /// <param name="conditions">Each of its terms by name, with one value.</param>
    /// <exception cref="StatisticsException">The fit is no regression, a term is missing, or a level is unknown.</exception>
    public static Distribution Given(ParametricFit fit, params IReadOnlyList<Covariate> conditions)
    {
        var model = fit.Model as RegressionModel ?? throw new StatisticsException($"Conditions apply to a regression, but this is {fit}.");
        Covariate[] values = [.. model.Terms.Select(name => conditions.Where(each => each.Name == name).ToArray() is [{ Numbers.Count: 1 } or { Labels.Count: 1 }] found
            ? found[0]
            : throw new StatisticsException($"The conditions need one value of {name}."))];
        return Given(fit, values, 0);
    }

    /// <summary>The reciprocal of Boltzmann's constant times the absolute temperature, in 1/eV.</summary>
    /// <exception cref="StatisticsException">The temperature is not above absolute zero.</exception>
    public static double Arrhenius(double celsius) => celsius <= AbsoluteZero
        ? throw new StatisticsException($"arrhenius takes degrees Celsius, above {Show(AbsoluteZero)}, but this is {Show(celsius)}.")
        : KelvinPerElectronvolt / (celsius - AbsoluteZero);

    /// <summary>The life at one row of the terms' values, which are in the fit's order.</summary>
    internal static Distribution Given(ParametricFit fit, IReadOnlyList<Covariate> values, int row) =>
        new FitPart(fit, each => each.Likelihood is RegressionLikelihood regression ? regression.LifeAt(each.Values, regression.Design.At(values, row)) : each);
}
