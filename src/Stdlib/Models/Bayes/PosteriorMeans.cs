namespace LifeScript.Stdlib;

/// <summary>
/// Posterior means, with posterior sds and equal-tailed limits, which are integrated when first read.
/// </summary>
internal sealed class PosteriorMeans : FittedParameters
{
    private const double Tail = 0.025;

    private readonly Lazy<Spread>[] spreads;

    private PosteriorMeans(Likelihood likelihood, PosteriorBlock[] blocks, double[] means, double relativeError)
        : base(likelihood, means)
    {
        (Blocks, RelativeError) = (blocks, relativeError);
        spreads = [.. means.Select((_, i) => OnDemand.Of(() => SpreadOf(i)))];
    }

    public PosteriorBlock[] Blocks { get; }

    /// <summary>The worst of the means' errors of integration.</summary>
    public double RelativeError { get; }

    public override string LimitsMethod =>
        "95% credible limits with equal tails. As a distribution, this fit is the posterior predictive";

    public static PosteriorMeans Of(Likelihood likelihood, PosteriorBlock[] blocks)
    {
        var means = new double[likelihood.Dimension];
        double relativeError = 0;
        for (int i = 0; i < means.Length; i++)
        {
            if (ClosedForm(blocks, i) is { } closed)
            {
                means[i] = closed.Mean;
                continue;
            }

            PosteriorSummary summary = Marginal(blocks, i);
            means[i] = summary.Mean;
            relativeError = Math.Max(relativeError, summary.RelativeError);
        }

        return new(likelihood, blocks, means, relativeError);
    }

    /// <summary>The posterior of one coordinate where it has a closed form, else null.</summary>
    public FamilyMember? ClosedForm(int coordinate) => ClosedForm(Blocks, coordinate);

    public override double StandardError(int i) => spreads[i].Value.Deviation;

    public override (double Lower, double Upper) Limits(int i) => (spreads[i].Value.Lower, spreads[i].Value.Upper);

    public override double Covariance(int i, int j)
    {
        if (i == j)
        {
            return Math.Pow(StandardError(i), 2);
        }

        if (!Array.Exists(Blocks, block => block.Coordinates.Contains(i) && block.Coordinates.Contains(j)))
        {
            return 0;
        }

        double Product(double[] point) => (point[i] - Values[i]) * (point[j] - Values[j]);
        return double.IsFinite(StandardError(i) + StandardError(j))
            ? new PosteriorSummary(new JointPosterior([Blocks]).Conditionals([i, j]), Product).Mean
            : double.NaN;
    }

    private static FamilyMember? ClosedForm(PosteriorBlock[] blocks, int coordinate) =>
        blocks.First(block => block.Coordinates.Contains(coordinate)).Conjugate?.Posterior;

    private static PosteriorSummary Marginal(PosteriorBlock[] blocks, int coordinate) =>
        new(new JointPosterior([blocks]).Conditionals([coordinate]), point => point[coordinate]);

    private Spread SpreadOf(int coordinate)
    {
        if (ClosedForm(coordinate) is { } closed)
        {
            return new(Math.Sqrt(closed.Variance), closed.Quantile(Tail), closed.Quantile(1 - Tail));
        }

        PosteriorSummary summary = Marginal(Blocks, coordinate);
        return new(summary.Deviation, summary.Limit(Tail, 1), summary.Limit(Tail, -1));
    }

    private readonly record struct Spread(double Deviation, double Lower, double Upper);
}
