namespace LifeScript.Stdlib;

/// <summary>
/// Estimates of a likelihood's coordinates, whatever kind of model it belongs to.
/// These are bare values; a subclass adds what its estimator knows of their errors.
/// </summary>
internal class FittedParameters(Likelihood likelihood, double[] values)
{
    // The normal quantile behind the 95% limits that every fit prints.
    private const double Normal975 = 1.959963984540054;

    private double? logLikelihood;

    public Likelihood Likelihood => likelihood;

    /// <summary>One for each coordinate, on the parameter's own scale.</summary>
    public double[] Values => values;

    public int Count => values.Length;

    public virtual double[] Working => likelihood.ToWorking(values);

    /// <summary>The row-major covariance of the working coordinates; null where the method gives none.</summary>
    public virtual double[]? WorkingCovariance => null;

    /// <summary>
    /// Directions one standard error long in which the working coordinates are uncorrelated, as the columns of a lower
    /// triangular matrix. They leave alone a coordinate that is not regular. Null where there is no covariance.
    /// </summary>
    public double[]? Axes => field ??= WorkingCovariance is { } covariance ? AxesOf(covariance) : null;

    public virtual double LogLikelihood => logLikelihood ??= likelihood.ValueAt(Working);

    /// <summary>The likelihood's maximum, about which a profile is drawn whatever the estimator was.</summary>
    public virtual LikelihoodMaximum Maximum => LikelihoodMaximum.Of(likelihood);

    /// <summary>The parameters as users read them.</summary>
    public ParameterTable Table => new(this);

    /// <summary>What the printed limits are, for the table's footnote.</summary>
    public virtual string LimitsMethod
    {
        get
        {
            bool hasFraction = likelihood.Coordinates.Any(each => each.Parameter.Domain == Domain.Probability);
            return "95% Wald limits, on the log scale for a positive parameter"
                + (hasFraction ? " and the logit scale for a fraction" : "");
        }
    }

    /// <summary>
    /// False on an edge of the range or on an observation, where curvature says nothing of the error.
    /// </summary>
    public virtual bool IsRegular(int i) => true;

    /// <summary>The covariance of two estimates; NaN where the method gives none.</summary>
    public virtual double Covariance(int i, int j) =>
        WorkingCovariance is { } covariance && IsRegular(i) && IsRegular(j)
            ? covariance[(i * Count) + j] * Slope(i) * Slope(j)
            : double.NaN;

    // Not the root of Covariance, which overflows for an estimate above 1e154.
    public virtual double StandardError(int i) => WorkingCovariance is { } covariance && IsRegular(i)
        ? Math.Sqrt(covariance[(i * Count) + i]) * Slope(i)
        : double.NaN;

    public virtual (double Lower, double Upper) Limits(int i)
    {
        Parameter parameter = likelihood.Coordinates[i].Parameter;
        if (parameter.End != SupportEnd.None)
        {
            return (double.NaN, double.NaN);
        }

        return parameter.Around(values[i], Normal975 * StandardError(i));
    }

    /// <summary>
    /// The values that lie as far to one side of these, on the working scale, as a replicate's do to the other.
    /// </summary>
    public double[] Reflect(FittedParameters replicate)
    {
        double[] own = Working;
        double[] other = replicate.Working;
        double Reflected(Coordinate coordinate, int i) => coordinate.Parameter.Domain == Domain.Positive
            ? values[i] * (values[i] / replicate.Values[i])
            : coordinate.Parameter.FromWorking((2 * own[i]) - other[i]);
        return [.. likelihood.Coordinates.Select(Reflected)];
    }

    private double[] AxesOf(double[] covariance)
    {
        int n = Count;
        var axes = new double[n * n];
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j <= i && IsRegular(i) && covariance[(i * n) + i] > 0; j++)
            {
                axes[(i * n) + j] = covariance[(i * n) + j];
            }
        }

        Cholesky.Root(axes, n);
        return axes;
    }

    private double Slope(int i) => likelihood.Coordinates[i].Parameter.Slope(values[i]);
}
