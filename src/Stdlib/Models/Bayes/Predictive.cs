namespace LifeScript.Stdlib;

/// <summary>
/// The life of a new unit of one group: the family's members, averaged over the posterior. Its curves come from a
/// closed form, or else from a mixture of <see cref="ConditionalPredictive"/> over any discrete parameters.
/// </summary>
internal sealed class Predictive : Distribution, IPredictive
{
    private readonly FamilyLikelihood likelihood;
    private readonly int part;
    private readonly Conjugate? conjugate;
    private readonly Lazy<ConditionalPredictive[]> conditionals;
    private readonly Lazy<double> mean;
    private readonly Lazy<double> variance;
    private readonly Lazy<(double, double)> support;

    public Predictive(FamilyLikelihood likelihood, PosteriorBlock[] blocks, int part, double[] means)
    {
        this.likelihood = likelihood;
        this.part = part;
        AtMeans = MemberAt(means);
        WholePosterior = blocks;
        Predictives = [this];
        Coordinates = LikelihoodFactor.CoordinatesOf(likelihood, part);
        conjugate = Array.Find(blocks, block => block.Coordinates.SequenceEqual(Coordinates))?.Conjugate;
        conditionals = OnDemand.Of(() => ConditionalsOf(blocks));
        mean = OnDemand.Of(() => PosteriorMean(member => member.Mean));
        variance = OnDemand.Of(TotalVariance);
        support = OnDemand.Of(() => conjugate is null ? WidestSupport() : likelihood.Family.Support([]));
    }

    /// <summary>The member at the posterior means, from which a group's parameters read back.</summary>
    public FamilyMember AtMeans { get; }

    /// <summary>The posterior of the fit, with that of any other groups.</summary>
    public PosteriorBlock[] WholePosterior { get; }

    /// <summary>The coordinates of this group.</summary>
    public int[] Coordinates { get; }

    public IEnumerable<object> Blocks => WholePosterior.Where(block => block.Coordinates.Any(Coordinates.Contains));

    public override (double Lower, double Upper) Support => support.Value;

    public override bool IsDiscrete => likelihood.Family.IsDiscrete;

    public override double Mean => mean.Value;

    public override double Variance => variance.Value;

    internal override IPredictive[] Predictives { get; }

    /// <summary>For such a life the higher moments, and the mgf above 0, are +∞ too.</summary>
    private bool IsPositiveWithInfiniteVariance => Support.Lower >= 0 && double.IsInfinity(Variance);

    public override double LogPdf(double t)
    {
        bool isOutside = t < Support.Lower || t > Support.Upper || double.IsInfinity(t);
        return isOutside ? double.NegativeInfinity : Log(Curve.Pdf, t);
    }

    public override double LogCdf(double t)
    {
        if (t < Support.Lower)
        {
            return double.NegativeInfinity;
        }

        return t >= Support.Upper ? 0 : LogProbability(Curve.Cdf, Curve.Reliability, t);
    }

    public override double LogReliability(double t)
    {
        if (t < Support.Lower)
        {
            return 0;
        }

        return t >= Support.Upper ? double.NegativeInfinity : LogProbability(Curve.Reliability, Curve.Cdf, t);
    }

    public override double MeanResidualLife(double t)
    {
        if (double.IsPositiveInfinity(Mean))
        {
            return Mean;
        }

        if (IsDiscrete && t >= Support.Lower && t < Support.Upper)
        {
            return PosteriorMean(member => member.Reliability(t) * member.MeanResidualLife(t)) / Reliability(t);
        }

        return base.MeanResidualLife(t);
    }

    public override double Moment(double k)
    {
        if (k == 2)
        {
            return Variance + (Mean * Mean);
        }

        bool diverges = (k >= 1 && double.IsPositiveInfinity(Mean)) || (k > 2 && IsPositiveWithInfiniteVariance);
        return diverges ? double.PositiveInfinity : base.Moment(k);
    }

    public override double Mgf(double s) =>
        s > 0 && IsPositiveWithInfiniteVariance ? double.PositiveInfinity : base.Mgf(s);

    public override string ToString() => $"Posterior predictive of {likelihood.Model}";

    public Posterior JointPosteriorOf(IPredictive[] lives) => new LivesPosterior([.. lives.Cast<Predictive>()]);

    public FamilyMember MemberAt(double[] point) => new(likelihood.Family, likelihood.ParametersOf(part, point));

    internal override double NextAtom(double t) =>
        !IsDiscrete || t >= Support.Upper ? double.PositiveInfinity : Math.Max(Support.Lower, Math.Floor(t) + 1);

    private ConditionalPredictive[] ConditionalsOf(PosteriorBlock[] blocks) => Array.ConvertAll(
        new JointPosterior([blocks]).Conditionals(Coordinates),
        posterior => new ConditionalPredictive(posterior, MemberAt));

    /// <summary>A probability above a half comes from its complement, which keeps its precision.</summary>
    private double LogProbability(Curve curve, Curve complement, double t)
    {
        double log = Log(curve, t);
        return log > -Special.Ln2 ? Special.Log1mExp(Math.Min(0, Log(complement, t))) : log;
    }

    private double Log(Curve curve, double t)
    {
        if (double.IsNaN(t))
        {
            return t;
        }

        return conjugate?.Predictive(curve, t) ?? conditionals.Value
            .Select(conditional => conditional.Posterior.LogWeight + conditional.Log(curve, t))
            .Aggregate(Special.LogSum);
    }

    /// <summary>By the law of total variance.</summary>
    private double TotalVariance() => double.IsFinite(Mean)
        ? PosteriorMean(member => member.Variance + Math.Pow(member.Mean - Mean, 2))
        : double.PositiveInfinity;

    /// <summary>The posterior mean of a property of the members; NaN if too many of them do not have it.</summary>
    private double PosteriorMean(Func<FamilyMember, double> property)
    {
        double PropertyAt(double[] point)
        {
            try
            {
                return property(MemberAt(point));
            }
            catch (StatisticsException)
            {
                return double.NaN;
            }
        }

        ConditionalPosterior[] posteriors = Array.ConvertAll(conditionals.Value, conditional => conditional.Posterior);
        var summary = new PosteriorSummary(posteriors, PropertyAt);
        return summary.UndefinedMass > 0 && double.IsFinite(summary.Mean) ? double.NaN : summary.Mean;
    }

    /// <summary>
    /// The ends of a family's support move one way with each parameter,
    /// so their extremes lie at corners of the parameters' ranges.
    /// </summary>
    private (double, double) WidestSupport()
    {
        (double Lower, double Upper)[] supports =
        [
            .. from conditional in conditionals.Value
               from corner in Enumerable.Range(0, 1 << Coordinates.Length)
               select SupportAtCorner(conditional.Posterior, corner),
        ];
        return (supports.Min(each => each.Lower), supports.Max(each => each.Upper));
    }

    /// <summary>Bit i of the corner says whether the group's i-th parameter is at its upper end.</summary>
    private (double Lower, double Upper) SupportAtCorner(ConditionalPosterior posterior, int corner)
    {
        var point = new double[likelihood.Dimension];
        for (int i = 0; i < Coordinates.Length; i++)
        {
            (double lower, double upper) = posterior.RangeOf(Coordinates[i]);
            point[Coordinates[i]] = (corner >> i) % 2 == 0 ? lower : upper;
        }

        return likelihood.Family.Support(likelihood.ParametersOf(part, point));
    }
}
