namespace LifeScript.Stdlib;

/// <summary>A posterior. Its estimates are the posterior means, and as a distribution it is the posterior predictive.</summary>
internal sealed class BayesFit : ParametricFit
{
    private const double Tail = 0.025;

    private readonly Lazy<(double Deviation, double Lower, double Upper)>[] spreads;
    private readonly Lazy<Predictive>[] predictives;
    private Distribution? whole;

    private BayesFit(FamilyLikelihood likelihood, Estimator method, Priors priors, PosteriorBlock[] blocks, double[] means)
        : base(likelihood, method, means)
    {
        (Priors, Blocks) = (priors, blocks);
        spreads = [.. means.Select((_, i) => OnDemand.Of(() => Spread(i)))];
        predictives = [.. Enumerable.Range(0, Math.Max(1, likelihood.PartCount)).Select(part => OnDemand.Of(() => new Predictive(likelihood, blocks, part, means)))];
    }

    internal Priors Priors { get; }

    internal PosteriorBlock[] Blocks { get; }

    internal override bool CanBootstrap => false;

    internal override string LimitsMethod => "95% credible limits with equal tails. As a distribution, this fit is the posterior predictive";

    // Whole refuses a fit that has a distribution for each group.
    private protected override Distribution Inner => whole ??= Array.Exists(Likelihood.Coordinates, coordinate => coordinate.Part >= 0) ? Likelihood.Whole(Values) : PartDistribution(0);

    public static BayesFit Of(FamilyLikelihood likelihood, Estimator method, Priors priors)
    {
        PosteriorBlock[] blocks = PosteriorBlock.Of(likelihood, priors);
        var means = new double[likelihood.Dimension];
        var warnings = new List<string>();
        double doubt = 0;
        for (int i = 0; i < means.Length; i++)
        {
            FamilyMember? closed = ClosedForm(blocks, i);
            PosteriorSummary? summary = closed is null ? Marginal(blocks, i) : null;
            (means[i], doubt) = (closed?.Mean ?? summary!.Mean, Math.Max(doubt, summary?.RelativeError ?? 0));
            if (!double.IsFinite(means[i]))
            {
                warnings.Add($"The posterior mean of {likelihood.NameOf(i)} diverges: a prior has a heavy tail that the data do not cut off. Its limits hold.");
            }
        }

        return new(likelihood, method, priors, blocks, means) { Warnings = doubt > CredibleMethod.WorthAWarning ? [.. warnings, CredibleMethod.Roughly(doubt)] : warnings };
    }

    /// <summary>The posterior of one coordinate where it has a closed form, else null.</summary>
    internal FamilyMember? ClosedForm(int coordinate) => ClosedForm(Blocks, coordinate);

    internal override Distribution PartDistribution(int index) => predictives[index].Value;

    internal override double StandardError(int i) => spreads[i].Value.Deviation;

    internal override (double Lower, double Upper) Limits(int i) => (spreads[i].Value.Lower, spreads[i].Value.Upper);

    internal override double Covariance(int i, int j) =>
        i == j ? Math.Pow(StandardError(i), 2)
        : !Array.Exists(Blocks, block => block.Coordinates.Contains(i) && block.Coordinates.Contains(j)) ? 0
        : !double.IsFinite(StandardError(i) + StandardError(j)) ? double.NaN
        : new PosteriorSummary(new JointPosterior([Blocks]).Conditionals([i, j]), point => (point[i] - Values[i]) * (point[j] - Values[j])).Mean;

    internal override IntervalMethod DefaultInterval(Quantity quantity) => Bayes.Credible;

    private static FamilyMember? ClosedForm(PosteriorBlock[] blocks, int coordinate) => blocks.First(block => block.Coordinates.Contains(coordinate)).Conjugate?.Posterior;

    private static PosteriorSummary Marginal(PosteriorBlock[] blocks, int coordinate) => new(new JointPosterior([blocks]).Conditionals([coordinate]), point => point[coordinate]);

    private (double Deviation, double Lower, double Upper) Spread(int coordinate)
    {
        if (ClosedForm(coordinate) is { } closed)
        {
            return (Math.Sqrt(closed.Variance), closed.Quantile(Tail), closed.Quantile(1 - Tail));
        }

        PosteriorSummary summary = Marginal(Blocks, coordinate);
        return (summary.Deviation, summary.Limit(Tail, 1), summary.Limit(Tail, -1));
    }
}
