namespace LifeScript.Stdlib;

/// <summary>A family with every parameter given.</summary>
public sealed class FamilyMember : Distribution
{
    // Past this, log f − log R cancels more than three digits, and the slope of log R is the better hazard.
    private const double DeepTail = -1000;

    private readonly PerParameter<double> values;
    private readonly Parameters<Scalar> scalars;

    internal FamilyMember(Family family, ReadOnlySpan<double> parameters)
    {
        Family = family;
        parameters.CopyTo(values);
        scalars = family.Constants<Scalar>(parameters);
        Support = family.Support(parameters);
    }

    /// <summary>The family.</summary>
    public Family Family { get; }

    /// <summary>The parameters, in the family's order.</summary>
    public ReadOnlySpan<double> Values => ((ReadOnlySpan<double>)values)[..Family.ParameterArray.Length];

    /// <inheritdoc/>
    public override (double Lower, double Upper) Support { get; }

    /// <inheritdoc/>
    public override bool IsDiscrete => Family.IsDiscrete;

    /// <inheritdoc/>
    public override double Mean => Family.Mean(Values) ?? base.Mean;

    /// <inheritdoc/>
    public override double Variance => Family.Variance(Values) ?? base.Variance;

    internal override IEnumerable<double> Breakpoints => Family.Breakpoints(Values).Append(Support.Lower).Append(Support.Upper).Where(double.IsFinite);

    /// <inheritdoc/>
    public override double LogPdf(double t)
    {
        if (t < Support.Lower || t > Support.Upper || double.IsInfinity(t) || (IsDiscrete && t > Math.Floor(t)))
        {
            return double.NegativeInfinity;
        }

        double log = t == 0 && Family.Times == TimeRange.Positive ? LogPdfAtZero() : Evaluate(Curve.Pdf, t);
        return double.IsNaN(log) && !double.IsNaN(t) ? double.NegativeInfinity : log;
    }

    /// <inheritdoc/>
    public override double LogCdf(double t) =>
        IsBeforeSupport(t) ? double.NegativeInfinity : t >= Support.Upper ? 0 : Math.Min(0, Evaluate(Curve.Cdf, t));

    /// <inheritdoc/>
    public override double LogReliability(double t) =>
        IsBeforeSupport(t) ? 0 : t >= Support.Upper ? double.NegativeInfinity : Math.Min(0, Evaluate(Curve.Reliability, t));

    /// <inheritdoc/>
    public override double Hazard(double t) =>
        !IsDiscrete && t < Support.Upper && LogReliability(t) < DeepTail ? -Slope(Curve.Reliability, t) : base.Hazard(t);

    /// <inheritdoc/>
    public override double ReversedHazard(double t) =>
        !IsDiscrete && t > Support.Lower && LogCdf(t) < DeepTail ? Slope(Curve.Cdf, t) : base.ReversedHazard(t);

    /// <inheritdoc/>
    public override double MeanResidualLife(double t) =>
        (t >= Support.Lower && t < Support.Upper ? Family.MeanResidualLife(Values, t) : null) ?? base.MeanResidualLife(t);

    /// <summary>The member as a script would write it.</summary>
    public override string ToString() => $"{Family.Name}({string.Join(", ", Family.Parameters.Select((p, i) => $"{p.Name}={Show(values[i])}"))})";

    internal override double TimeAt(double logReliability) =>
        Family.Invert<Scalar>(scalars, -logReliability).First is var time && double.IsNaN(time) ? base.TimeAt(logReliability) : time;

    internal override void TimesAtHazards(Span<double> values) => base.TimesAtHazards(values[Family.InvertAll(scalars, values)..]);

    internal override double NextAtom(double t) =>
        !IsDiscrete || t >= Support.Upper ? double.PositiveInfinity : Math.Max(Support.Lower, Math.Floor(t) + 1);

    private bool IsBeforeSupport(double t) => t < Support.Lower || (t == Support.Lower && !IsDiscrete);

    private double Evaluate(Curve curve, double t) => Family.Log(curve, scalars, Time<Scalar>.Of(IsDiscrete ? Math.Floor(t) : t)).First;

    private double Slope(Curve curve, double t) =>
        Family.Log(curve, Family.Constants<Dual>(Values), Time<Dual>.Of(Dual.Variable(t, 0))).Partials.Gradient(0).First;

    /// <summary>The limit from the right, which is 0, finite or infinite as the density behaves like a power of t.</summary>
    private double LogPdfAtZero()
    {
        double nearer = Evaluate(Curve.Pdf, 1e-280), rise = nearer - Evaluate(Curve.Pdf, 1e-250);
        return Math.Abs(rise) < 1e-9 ? nearer : rise * double.PositiveInfinity;
    }
}
