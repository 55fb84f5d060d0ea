namespace LifeScript.Stdlib;

/// <summary>
/// Life regression and accelerated life tests: log life is linear in the terms,
/// and the family's other parameters are common to all units.
/// For Normal, Logistic, SEV and LEV, life itself is linear in them.
/// </summary>
public static class Regression
{
    // So that the coefficient of Arrhenius is an activation energy in eV.
    private const double KelvinPerElectronvolt = 11604.518;
    private const double AbsoluteZero = -273.15;

    /// <summary>
    /// Fits by maximum likelihood. The estimates named "coef" are on the log-life scale, or in units of time
    /// where life itself is linear; the intercept is first.
    /// </summary>
    /// <param name="life">The family, with any parameter but its scale or location known.</param>
    /// <param name="sample">The units, under any censoring.</param>
    /// <param name="terms">A value for each row. A factor's first level, by character code, is its baseline.</param>
    /// <exception cref="StatisticsException">
    /// Terms are collinear, a level has no failures, or no estimate exists.
    /// </exception>
    public static ParametricFit Fit(FamilyModel life, Sample sample, params IReadOnlyList<Covariate> terms)
    {
        ArgumentNullException.ThrowIfNull(life);
        ArgumentNullException.ThrowIfNull(sample);
        var model = new RegressionModel(life, Array.ConvertAll(Require.NoNulls(terms), Term.Of));
        return (ParametricFit)model.FitTo(model.WithTerms(sample));
    }

    /// <summary>
    /// The life under given conditions. It keeps its fit, so a <see cref="Quantity"/> of it has an interval.
    /// </summary>
    /// <param name="fit">A regression.</param>
    /// <param name="conditions">Each of its terms by name, with one value.</param>
    /// <exception cref="StatisticsException">
    /// The fit is no regression, a term is missing, or a level is unknown.
    /// </exception>
    public static Distribution Given(ParametricFit fit, params IReadOnlyList<Covariate> conditions)
    {
        ArgumentNullException.ThrowIfNull(fit);
        return fit.Given(conditions);
    }

    /// <summary>The reciprocal of Boltzmann's constant times the absolute temperature, in 1/eV.</summary>
    /// <exception cref="StatisticsException">The temperature is not above absolute zero.</exception>
    public static double Arrhenius(double celsius)
    {
        if (celsius <= AbsoluteZero)
        {
            throw new StatisticsException(
                $"arrhenius takes degrees Celsius, above {Show(AbsoluteZero)}, but this is {Show(celsius)}.");
        }

        return KelvinPerElectronvolt / (celsius - AbsoluteZero);
    }
}
