namespace LifeScript.Stdlib;

/// <summary>A distribution that stands for another, as a fit stands for the one it estimates.</summary>
public abstract class DelegatingDistribution : Distribution
{
    /// <inheritdoc/>
    public override (double Lower, double Upper) Support => Inner.Support;

    /// <inheritdoc/>
    public override bool IsDiscrete => Inner.IsDiscrete;

    /// <inheritdoc/>
    public override double Mean => Inner.Mean;

    /// <inheritdoc/>
    public override double Variance => Inner.Variance;

    internal override IEnumerable<double> Breakpoints => Inner.Breakpoints;

    internal override Distribution Unwrapped => Inner.Unwrapped;

    internal override IPredictive[] Predictives => Inner.Predictives;

    private protected abstract Distribution Inner { get; }

    /// <inheritdoc/>
    public override double LogPdf(double t) => Inner.LogPdf(t);

    /// <inheritdoc/>
    public override double LogCdf(double t) => Inner.LogCdf(t);

    /// <inheritdoc/>
    public override double LogReliability(double t) => Inner.LogReliability(t);

    /// <inheritdoc/>
    public override double Cdf(double t) => Inner.Cdf(t);

    /// <inheritdoc/>
    public override double Reliability(double t) => Inner.Reliability(t);

    /// <inheritdoc/>
    public override double Hazard(double t) => Inner.Hazard(t);

    /// <inheritdoc/>
    public override double ReversedHazard(double t) => Inner.ReversedHazard(t);

    /// <inheritdoc/>
    public override double MeanResidualLife(double t) => Inner.MeanResidualLife(t);

    /// <inheritdoc/>
    public override double Moment(double k) => Inner.Moment(k);

    /// <inheritdoc/>
    public override double Mgf(double s) => Inner.Mgf(s);

    /// <inheritdoc/>
    public override double Quantile(double p) => Inner.Quantile(p);

    internal override double TimeAt(double logReliability) => Inner.TimeAt(logReliability);

    internal override void TimesAtHazards(Span<double> values) => Inner.TimesAtHazards(values);

    internal override double NextAtom(double t) => Inner.NextAtom(t);
}
