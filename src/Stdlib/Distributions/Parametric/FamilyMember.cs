namespace LifeScript.Stdlib;

/// <summary>A family with every parameter given.</summary>
public sealed class FamilyMember : Distribution
{
    // Past this, log f − log R cancels more than three digits, and the slope of log R is the better hazard.
    private const double DeepTail = -1000;

    // Two times so close to 0 that only the density's leading power of t is left, yet clear of underflow.
    private const double NearZero = 1e-250;
    private const double NearerZero = 1e-280;

    // A log density that changes by less between them is flat, but for rounding.
    private const double Flat = 1e-9;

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

    internal override IEnumerable<double> Breakpoints =>
        Family.Breakpoints(Values).Append(Support.Lower).Append(Support.Upper).Where(double.IsFinite);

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
    public override double LogCdf(double t)
    {
        if (IsBeforeSupport(t))
        {
            return double.NegativeInfinity;
        }

        return t >= Support.Upper ? LogEverFail() : Math.Min(0, Evaluate(Curve.Cdf, t));
    }

    /// <inheritdoc/>
    public override double LogReliability(double t)
    {
        if (IsBeforeSupport(t))
        {
            return 0;
        }

        return t >= Support.Upper ? Family.LogNeverFail(Values) : Math.Min(0, Evaluate(Curve.Reliability, t));
    }

    /// <inheritdoc/>
    public override double Hazard(double t)
    {
        bool isDeepInTail = !IsDiscrete && t < Support.Upper && LogReliability(t) < DeepTail;
        return isDeepInTail ? -Slope(Curve.Reliability, t) : base.Hazard(t);
    }

    /// <inheritdoc/>
    public override double ReversedHazard(double t)
    {
        bool isDeepInTail = !IsDiscrete && t > Support.Lower && LogCdf(t) < DeepTail;
        return isDeepInTail ? Slope(Curve.Cdf, t) : base.ReversedHazard(t);
    }

    /// <inheritdoc/>
    public override double MeanResidualLife(double t)
    {
        double? closedForm = t >= Support.Lower && t < Support.Upper ? Family.MeanResidualLife(Values, t) : null;
        return closedForm ?? base.MeanResidualLife(t);
    }

    /// <summary>The member as a script would write it.</summary>
    public override string ToString()
    {
        IEnumerable<string> arguments = Family.Parameters.Select((p, i) => $"{p.Name}={Show(values[i])}");
        return $"{Family.Name}({string.Join(", ", arguments)})";
    }

    internal override double TimeAt(double logReliability)
    {
        double closedForm = Family.Invert<Scalar>(scalars, -logReliability).First;
        return double.IsNaN(closedForm) ? base.TimeAt(logReliability) : closedForm;
    }

    internal override void TimesAtHazards(Span<double> values)
    {
        int done = Family.InvertAll(scalars, values);
        base.TimesAtHazards(values[done..]);
    }

    internal override double NextAtom(double t) =>
        !IsDiscrete || t >= Support.Upper ? double.PositiveInfinity : Math.Max(Support.Lower, Math.Floor(t) + 1);

    // Adding 0 turns −0 into 0.
    private double LogEverFail() => Special.Log1mExp(Family.LogNeverFail(Values)) + 0.0;

    private bool IsBeforeSupport(double t) => t < Support.Lower || (t == Support.Lower && !IsDiscrete);

    private double Evaluate(Curve curve, double t) =>
        Family.Log(curve, scalars, Time<Scalar>.Of(IsDiscrete ? Math.Floor(t) : t)).First;

    /// <summary>The derivative in time of a curve's logarithm.</summary>
    private double Slope(Curve curve, double t)
    {
        Dual log = Family.Log(curve, Family.Constants<Dual>(Values), Time<Dual>.Of(Dual.Variable(t, 0)));
        return log.Partials.Gradient(0).First;
    }

    /// <summary>The limit from the right. The density goes as a power of t, so it is 0, finite or infinite.</summary>
    private double LogPdfAtZero()
    {
        double nearer = Evaluate(Curve.Pdf, NearerZero);
        double rise = nearer - Evaluate(Curve.Pdf, NearZero);
        return Math.Abs(rise) < Flat ? nearer : rise * double.PositiveInfinity;
    }
}
