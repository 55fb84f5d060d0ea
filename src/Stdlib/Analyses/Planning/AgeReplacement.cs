namespace LifeScript.Stdlib;

/// <summary>The cheapest policy of replacing a unit when it fails or reaches a set age, whichever is first.</summary>
/// <param name="Time">That age; infinite where no age beats running to failure.</param>
/// <param name="CostRate">The long-run cost for each unit of time.</param>
/// <param name="RunToFailureRate">
/// The same without planned replacements; NaN for a curve whose data end with many units running.
/// </param>
public readonly record struct AgeReplacement(double Time, double CostRate, double RunToFailureRate)
{
    // A relative saving below this is rounding in the integral of R.
    private const double LeastSaving = 1e-13;

    /// <summary>Minimises (planned·R(T) + failure·F(T)) over the mean time between replacements.</summary>
    /// <param name="d">The life of a unit. Over a Bayes fit, the posterior mean of the cost rate is minimised.</param>
    /// <param name="planned">The cost of a planned replacement.</param>
    /// <param name="failure">The whole cost of a replacement after a failure.</param>
    /// <exception cref="StatisticsException">
    /// A cost is not above 0, no unit outlives the age 0, or the best age lies beyond a curve's data.
    /// </exception>
    public static AgeReplacement Best(Distribution d, double planned, double failure)
    {
        ArgumentNullException.ThrowIfNull(d);
        if (!(planned > 0 && failure > 0 && double.IsFinite(planned + failure)))
        {
            throw new StatisticsException(
                $"Both costs must be finite and above 0, but they are {Show(planned)} and {Show(failure)}.");
        }

        var costs = new ReplacementCosts(ObservedRange.CutOff(d), planned, failure);
        DataEnd? end = ObservedRange.EarlyEnd(d);
        double runToFailure = end is null ? costs.RunToFailureRate() : double.NaN;
        var best = new AgeReplacement(double.PositiveInfinity, runToFailure, runToFailure);
        if (planned >= failure)
        {
            return best;
        }

        double lastKnown = end is null ? double.PositiveInfinity : Math.BitDecrement(end.Time);
        foreach (double age in costs.Corners().Concat(costs.SmoothMinima()).Where(age => age <= lastKnown))
        {
            double rate = costs.Rate(age);
            if (rate < best.CostRate * (1 - LeastSaving) || double.IsNaN(best.CostRate))
            {
                best = new(age, rate, runToFailure);
            }
        }

        return end is null || best.Time < lastKnown ? best : throw new StatisticsException(
            $"{end}, and the cost rate is lowest there. So no earlier replacement pays, "
            + "and the curve cannot say whether a later one does. Fit a family to look further.");
    }
}
