namespace LifeScript.Stdlib;

/// <summary>Estimates from formulas, in the likelihood's order: each parameter in turn, through the groups.</summary>
/// <param name="likelihood">The family over the data.</param>
/// <param name="estimates">One for each group, or one for all.</param>
internal sealed class ClosedFormParameters(Likelihood likelihood, ClosedFormEstimate[] estimates)
    : FittedParameters(likelihood, Gather(estimates))
{
    // A fit's table shows 95% limits.
    private const double Tail = 0.025;

    public override double LogLikelihood => IsInFamily ? base.LogLikelihood : double.NaN;

    public override string LimitsMethod => estimates[0].LimitsMethod;

    public override double[]? WorkingCovariance
    {
        get
        {
            double[] errors = [.. Values.Select((value, i) => StandardError(i) / ParameterOf(i).Slope(value))];
            return IsInFamily && errors.All(double.IsFinite)
                ? [.. errors.SelectMany((row, i) => errors.Select((column, j) => row * column * Correlation(i, j)))]
                : null;
        }
    }

    // An unbiased estimate may lie outside the parameter's range.
    private bool IsInFamily => Values.Index().All(entry => ParameterOf(entry.Index).Allows(entry.Item));

    public override double StandardError(int i) => EstimateOf(i).StandardError(i / estimates.Length);

    public override double Covariance(int i, int j)
    {
        // Independent estimates have no covariance even where a standard error is infinite.
        double correlation = Correlation(i, j);
        return correlation == 0 ? 0 : correlation * StandardError(i) * StandardError(j);
    }

    public override (double Lower, double Upper) Limits(int i)
    {
        ClosedFormEstimate estimate = EstimateOf(i);
        int parameter = i / estimates.Length;
        return (estimate.Limit(parameter, Tail, upper: false), estimate.Limit(parameter, Tail, upper: true));
    }

    private static double[] Gather(ClosedFormEstimate[] estimates) => estimates is [var only]
        ? only.Values
        : [.. estimates[0].Values.SelectMany((_, i) => estimates.Select(estimate => estimate.Values[i]))];

    private Parameter ParameterOf(int i) => Likelihood.Coordinates[i].Parameter;

    private ClosedFormEstimate EstimateOf(int coordinate) => estimates[coordinate % estimates.Length];

    private double Correlation(int i, int j)
    {
        double withinGroup = i == j ? 1 : EstimateOf(i).Correlation;
        return EstimateOf(i) == EstimateOf(j) ? withinGroup : 0;
    }
}
