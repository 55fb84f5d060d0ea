namespace LifeScript.Stdlib;

/// <summary>A fit with estimated parameters. Unless its method says otherwise, it stands for the model at those estimates.</summary>
public class ParametricFit : Fit
{
    private const double Normal975 = 1.959963984540054;

    private Distribution? whole;
    private double? logLikelihood;

    internal ParametricFit(Likelihood likelihood, Estimator method, double[] values)
        : base(likelihood.Model, likelihood.Data, method) => (Likelihood, Values) = (likelihood, values);

    /// <summary>The free parameters: one entry for each, or for each group where a parameter is not shared.</summary>
    public IReadOnlyList<ParameterEstimate> Estimates => new FitParameters(this).Estimates;

    /// <summary>The log likelihood at the estimates, without the plan's combinatorial constant.</summary>
    public virtual double LogLikelihood => logLikelihood ??= Likelihood.ValueAt(Working);

    /// <summary>Akaike's criterion.</summary>
    public double Aic => (2 * Values.Length) - (2 * LogLikelihood);

    /// <summary>Akaike's criterion corrected for few units; infinite where they are too few.</summary>
    public double Aicc => Data.Units > Values.Length + 1 ? Aic + (2.0 * Values.Length * (Values.Length + 1) / (Data.Units - Values.Length - 1)) : double.PositiveInfinity;

    /// <summary>Schwarz's criterion, with n the number of units.</summary>
    public double Bic => (Values.Length * Math.Log(Data.Units)) - (2 * LogLikelihood);

    /// <summary>The plain model at the estimates, whatever the method.</summary>
    public Distribution PlugIn => new FitPart(this, fit => fit.Likelihood.Whole(fit.Values));

    /// <summary>The names of the groups, stress levels or components; empty where there are none.</summary>
    public IReadOnlyList<string> PartNames => Likelihood.PartNames;

    internal Likelihood Likelihood { get; }

    /// <summary>The estimates, one for each of the likelihood's coordinates.</summary>
    internal double[] Values { get; }

    internal virtual double[] Working => Likelihood.ToWorking(Values);

    /// <summary>The row-major covariance of the working coordinates; null where the method gives none.</summary>
    internal virtual double[]? WorkingCovariance => null;

    /// <summary>What the printed limits are, for the table's footnote.</summary>
    internal virtual string LimitsMethod => "95% Wald limits, on the log scale for a positive parameter"
        + (Array.Exists(Likelihood.Coordinates, coordinate => coordinate.Parameter.Domain == Domain.Probability) ? " and the logit scale for a fraction" : "");

    private protected override Distribution Inner => whole ??= Likelihood.Whole(Values);

    /// <summary>The distribution of one group, stress level or component, counted from 0.</summary>
    public Distribution Part(int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Likelihood.PartCount, nameof(index));
        return new FitPart(this, fit => fit.PartDistribution(index)) { Index = index };
    }

    internal virtual Distribution PartDistribution(int index) => Likelihood.Part(Values, index);

    /// <summary>The covariance of two estimates; NaN where the method gives none.</summary>
    internal virtual double Covariance(int i, int j) =>
        WorkingCovariance is { } covariance && IsRegular(i) && IsRegular(j) ? covariance[(i * Values.Length) + j] * Slope(i) * Slope(j) : double.NaN;

    // Not the root of Covariance, which overflows for an estimate above 1e154.
    internal virtual double StandardError(int i) =>
        WorkingCovariance is { } covariance && IsRegular(i) ? Math.Sqrt(covariance[(i * Values.Length) + i]) * Slope(i) : double.NaN;

    internal virtual (double Lower, double Upper) Limits(int i)
    {
        Parameter parameter = Likelihood.Coordinates[i].Parameter;
        double centre = parameter.ToWorking(Values[i]), reach = Normal975 * StandardError(i) / Slope(i);
        return parameter.End == SupportEnd.None ? (parameter.FromWorking(centre - reach), parameter.FromWorking(centre + reach)) : (double.NaN, double.NaN);
    }

    /// <summary>False for an estimate on an edge of its range or on an observation, where curvature says nothing of its error.</summary>
    internal virtual bool IsRegular(int i) => true;

    /// <summary>The plain model at other values of the parameters.</summary>
    internal ParametricFit At(double[] values) => new(Likelihood, Method, values);

    /// <summary>A bootstrap replicate with its error turned about this estimate, for what depends on an end of the support.</summary>
    internal virtual ParametricFit Reflect(ParametricFit refit) => At([.. Likelihood.Coordinates.Select((coordinate, i) =>
        coordinate.Parameter.Domain == Domain.Positive ? Values[i] * (Values[i] / refit.Values[i]) : coordinate.Parameter.FromWorking((2 * Working[i]) - refit.Working[i]))]);

    internal override LifeData Resample(RandomStream random) => Likelihood.Resample(Values, random);

    private double Slope(int i) => Likelihood.Coordinates[i].Parameter.Slope(Values[i]);
}

/// <summary>One line of a fit's table. A number that the method does not give is NaN.</summary>
/// <param name="Name">The parameter.</param>
/// <param name="Label">The group, component or term it belongs to; null where there is only one.</param>
/// <param name="Value">The estimate.</param>
/// <param name="StandardError">Its standard error.</param>
/// <param name="Lower">The lower 95% limit.</param>
/// <param name="Upper">The upper 95% limit.</param>
public readonly record struct ParameterEstimate(string Name, string? Label, double Value, double StandardError, double Lower, double Upper);
