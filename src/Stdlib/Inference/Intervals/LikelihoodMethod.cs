namespace LifeScript.Stdlib;

/// <summary>An interval that rests on the likelihood's large-sample theory.</summary>
internal abstract class LikelihoodMethod : IntervalMethod
{
    /// <summary>The quantity's fits, unless that theory does not cover one of them.</summary>
    protected IParametricFit[] RegularFits(Quantity quantity) =>
        [.. quantity.Fits.Select(fit => Regular(quantity, fit))];

    private IParametricFit Regular(Quantity quantity, IFit fit)
    {
        if (fit is not IParametricFit parametric)
        {
            throw new StatisticsException(NotFor(fit));
        }

        if (quantity.SupportEndReached(parametric) is { } end)
        {
            throw new StatisticsException(
                $"{Word} would be too narrow here: the expression depends on {end}, "
                + "which ends the support and is not a regular parameter. "
                + $"{LeaveOutMethod} for {Worded(script: "a method", code: "one")} that holds.");
        }

        return parametric;
    }
}
