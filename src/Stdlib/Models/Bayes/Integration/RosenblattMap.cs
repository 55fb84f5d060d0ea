namespace LifeScript.Stdlib;

/// <summary>
/// The joint posterior of linked continuous parameters, as a map from independent standard normal scores
/// (Rosenblatt, 1952). The outermost parameter is the marginal quantile at its score; each inner one is the
/// conditional quantile at its own, given those outside it. Every summary is then an integral against the normal,
/// whatever the priors. Each part is computed when first needed. Safe to share between threads.
/// </summary>
internal sealed class RosenblattMap
{
    // An expectation needs no quantiles, so its tails end at e^−36, the precision of a double.
    private const double ExpectationDepth = 36;

    // A tilted density is built on the interpolated marginal one, which is rougher where it holds inner integrals.
    private const double ToleranceForOneLevel = 1e-9;
    private const double ToleranceForMoreLevels = 1e-6;

    private readonly double[] discreteValues;
    private readonly Lazy<UnivariateDensity> marginal;
    private readonly Lazy<DensityQuantiles> marginalQuantiles;
    private readonly Lazy<TailProfile[]> tails;

    // For each coordinate: the integrals from the outermost down to its own, and its table if it is an inner one.
    private readonly Dictionary<int, (NestedIntegral[] Chain, Lazy<ConditionalQuantileTable>? Table)> parameters = [];

    /// <param name="outermost">The integral over the outermost parameter.</param>
    /// <param name="discreteValues">One for each coordinate; only those with discrete priors are read.</param>
    public RosenblattMap(NestedIntegral outermost, double[] discreteValues)
    {
        Outermost = outermost;
        this.discreteValues = discreteValues;
        marginal = OnDemand.Of(() => outermost.DensityGiven(NewPoint()));
        marginalQuantiles = OnDemand.Of(() => new DensityQuantiles(marginal.Value));
        tails = OnDemand.Of(() => Coordinates.SelectMany(BothTails).ToArray());
        AddParameters([outermost]);
    }

    public NestedIntegral Outermost { get; }

    public IEnumerable<int> Coordinates => parameters.Keys;

    /// <summary>The logarithm of prior times likelihood, integrated; +∞ where that diverges.</summary>
    public double LogMarginalLikelihood
    {
        get
        {
            bool IsEndless(ChebyshevPanel panel) => Outermost.Prior.IsOnEndlessTail(panel.Middle.X);
            return marginal.Value.Panels.Any(IsEndless) ? double.PositiveInfinity : marginal.Value.LogMass;
        }
    }

    /// <summary>The lower and upper tail of each parameter.</summary>
    public TailProfile[] Tails => tails.Value;

    /// <summary>The coordinates whose scores fix this one's value.</summary>
    public IEnumerable<int> ScoresNeededBy(int coordinate) =>
        parameters[coordinate].Chain.Select(integral => integral.Coordinate);

    public TransformedPrior PriorOf(int coordinate) => parameters[coordinate].Chain[^1].Prior;

    /// <summary>An estimate of the map's error in one parameter, in posterior widths.</summary>
    public double ErrorOf(int coordinate) => parameters[coordinate].Table?.Value.Error ?? 0;

    /// <summary>A value for each coordinate, with the discrete parameters set.</summary>
    public double[] NewPoint() => [.. discreteValues];

    /// <summary>A parameter on its working scale, given a score for each coordinate of the posterior.</summary>
    public double WorkingAt(int coordinate, ReadOnlySpan<double> scores)
    {
        if (parameters[coordinate].Table is { } table)
        {
            return table.Value.AtScores(scores);
        }

        double score = Math.Clamp(scores[coordinate], -Outermost.MaxScore, Outermost.MaxScore);
        return marginalQuantiles.Value.AtScore(score);
    }

    public double ValueAt(int coordinate, ReadOnlySpan<double> scores) =>
        PriorOf(coordinate).ToValue(WorkingAt(coordinate, scores));

    /// <summary>The logarithm of a factor's posterior mean, by doing all the integrals again with it.</summary>
    public double LogExpectationByReintegrating(ExtraFactor factor) =>
        Outermost.DensityGiven(NewPoint(), factor).LogMass - LogMarginalLikelihood;

    /// <summary>
    /// log E[exp(f)] for a function f of the outermost parameter, and the mode of the posterior tilted by exp(f).
    /// The tilted density is integrated in its own right, so the result holds however far into a tail f moves the mass.
    /// </summary>
    /// <param name="logFactor">f.</param>
    /// <param name="searchEnds">True to look for mass at the very ends of the range too.</param>
    public (double Log, double TiltedMode) LogExpectation(Func<double, double> logFactor, bool searchEnds)
    {
        UnivariateDensity posterior = marginal.Value;
        TransformedPrior prior = Outermost.Prior;
        Func<double, double> exactLogDensity = Outermost.LogDensityGiven(NewPoint());
        double TiltedLogDensity(double working)
        {
            double tilt = logFactor(prior.ToValue(working));
            if (double.IsNaN(tilt) || double.IsNegativeInfinity(tilt))
            {
                return double.NegativeInfinity;
            }

            double log = posterior.Interpolate(working) ?? exactLogDensity(working);
            return log > double.NegativeInfinity ? log - posterior.LogMass + tilt : double.NegativeInfinity;
        }

        double[] ends = searchEnds ? [prior.LeastWorking, prior.MostWorking] : [];
        double[] startingValues = [posterior.Mode, .. posterior.Panels.Select(panel => panel.Middle.X), .. ends];
        double tolerance = Outermost.Levels == 1 ? ToleranceForOneLevel : ToleranceForMoreLevels;
        var tilted = new UnivariateDensity(TiltedLogDensity, startingValues, ExpectationDepth, tolerance);
        return (tilted.LogMass, prior.ToValue(tilted.Mode));
    }

    private TailProfile[] BothTails(int coordinate) =>
        [new(this, coordinate, direction: -1), new(this, coordinate, direction: 1)];

    /// <summary>Adds the last parameter of a chain, and all inside it.</summary>
    private void AddParameters(NestedIntegral[] chain)
    {
        Lazy<ConditionalQuantileTable>? table = chain.Length == 1
            ? null
            : OnDemand.Of(() => ConditionalQuantileTable.Of(chain, marginalQuantiles.Value, discreteValues));
        parameters[chain[^1].Coordinate] = (chain, table);
        foreach (NestedIntegral inner in chain[^1].Inner)
        {
            AddParameters([.. chain, inner]);
        }
    }
}
