namespace LifeScript.Stdlib;

/// <summary>
/// A fit with estimated parameters. Unless its method says otherwise, it stands for the model at those estimates.
/// </summary>
public class ParametricFit : Fit, IParametricFit
{
    private Distribution? whole;

    /// <param name="likelihood">The model over the data.</param>
    /// <param name="method">The estimator.</param>
    /// <param name="parameters">The estimates of that likelihood's coordinates.</param>
    internal ParametricFit(LifeLikelihood likelihood, Estimator method, FittedParameters parameters)
        : base(likelihood.Model, likelihood.Data, method) => (Likelihood, Parameters) = (likelihood, parameters);

    /// <summary>The free parameters: one entry for each, or for each group where a parameter is not shared.</summary>
    public IReadOnlyList<ParameterEstimate> Estimates => Parameters.Table.Estimates;

    /// <summary>The log likelihood at the estimates, without the plan's combinatorial constant.</summary>
    public virtual double LogLikelihood => Parameters.LogLikelihood;

    /// <summary>Akaike's criterion.</summary>
    public double Aic => (2 * Values.Length) - (2 * LogLikelihood);

    /// <summary>Akaike's criterion corrected for few units; infinite where they are too few.</summary>
    public double Aicc
    {
        get
        {
            int k = Values.Length;
            return Data.Units > k + 1 ? Aic + (2.0 * k * (k + 1) / (Data.Units - k - 1)) : double.PositiveInfinity;
        }
    }

    /// <summary>Schwarz's criterion, with n the number of units.</summary>
    public double Bic => (Values.Length * Math.Log(Data.Units)) - (2 * LogLikelihood);

    /// <summary>The plain model at the estimates, whatever the method.</summary>
    public Distribution PlugIn => FitPart.Of(this, fit => fit.Likelihood.Whole(fit.Values));

    /// <summary>The names of the groups, stress levels or components; empty where there are none.</summary>
    public IReadOnlyList<string> PartNames => Likelihood.PartNames;

    FittedParameters IParametricFit.Parameters => Parameters;

    internal LifeLikelihood Likelihood { get; }

    internal FittedParameters Parameters { get; }

    /// <summary>The estimates, one for each of the likelihood's coordinates.</summary>
    internal double[] Values => Parameters.Values;

    /// <summary>How the times of each sample were rounded, where that matters.</summary>
    internal Rounding?[] Roundings => field ??=
        [.. Data.Samples.Select((sample, group) => Rounding.Of(sample, () => Likelihood.LivesOfRows(Values, group)))];

    private protected override Distribution Inner => whole ??= Likelihood.Whole(Values);

    /// <summary>One of <see cref="Estimates"/>.</summary>
    /// <param name="parameter">Its name, such as "shape".</param>
    /// <param name="label">Its group, component or term, where it has several.</param>
    /// <exception cref="KeyNotFoundException">The fit has no such estimate.</exception>
    public ParameterEstimate this[string parameter, string? label = null]
    {
        get
        {
            ParameterTable table = Parameters.Table;
            return table.Estimate(table.IndexOf(parameter, label));
        }
    }

    /// <summary>The covariance of <see cref="Estimates"/>, in their order; NaN where the method gives none.</summary>
    public double[,] Covariance() => Parameters.Table.CovarianceMatrix();

    /// <summary>The distribution of one group, stress level or component, counted from 0.</summary>
    public Distribution Part(int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Likelihood.PartCount, nameof(index));
        return FitPart.Of(this, fit => fit.PartDistribution(index), index);
    }

    IParametricFit IParametricFit.At(double[] values) => At(values);

    IParametricFit IParametricFit.Reflect(IParametricFit replicate) => Reflect((ParametricFit)replicate);

    internal virtual Distribution PartDistribution(int index) => Likelihood.Part(Values, index);

    /// <inheritdoc cref="IParametricFit.At"/>
    internal ParametricFit At(double[] values) => new(Likelihood, Method, new(Likelihood, values));

    /// <inheritdoc cref="IParametricFit.Reflect"/>
    internal virtual ParametricFit Reflect(ParametricFit replicate) => At(Parameters.Reflect(replicate.Parameters));

    internal override LifeData Resample(RandomStream random)
    {
        LifeData drawn = Likelihood.Resample(Values, random);
        return Array.TrueForAll(Roundings, rounding => rounding is null)
            ? drawn
            : Resampling.EachSample(drawn, (sample, group) => Roundings[group]?.Apply(sample) ?? sample);
    }

    /// <summary>What to say where times are rounded so coarsely that taking them as exact biases the fit.</summary>
    internal IEnumerable<string> WarnOfRounding() => Roundings
        .Where(rounding => rounding is { Coarseness: > Rounding.Biasing })
        .Take(1)
        .Select(rounding => $"The times look {rounding}, but are fitted as exact. That can bias the fit by more than "
            + "any interval allows for. Give each failure as the interval that its time stands for.");

    internal override Distribution GroupLife(int group) => Part(group);

    internal override Distribution LifeAt(IReadOnlyList<Covariate> terms, int row) =>
        FitPart.Of(this, fit => fit.Likelihood.LifeAt(fit.Values, terms, row));

    internal override FittedCurves Curves() => Likelihood.Curves(this) ?? base.Curves();
}
