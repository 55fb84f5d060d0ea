namespace LifeScript.Stdlib;

/// <summary>
/// A population made of several: each unit comes from one component, with that component's weight as its chance.
/// </summary>
public sealed class Mixture : DerivedDistribution
{
    // A log reliability within this relative distance of a level has reached it, but for rounding.
    private const double Roundoff = 1e-14;

    // More components than this are counted and not listed, to keep a name short.
    private const int MaxComponentsSpelt = 8;

    // A component far narrower than the rest would slip between an integral's panels, so they split at its quantiles.
    private static readonly double[] SplitProbabilities = [1e-9, 0.01, 0.5, 0.99, 1 - 1e-9];

    private readonly double[] weights;

    // Those of weight 0 are left out, so that an infinite mean among them does not count.
    private readonly (Distribution Life, double Weight)[] present;

    /// <summary>The weights are scaled to sum to 1.</summary>
    /// <exception cref="StatisticsException">The lists differ in length, or a weight is out of range.</exception>
    public Mixture(IReadOnlyList<Distribution> components, IReadOnlyList<double> weights)
        : base(Require.NoNulls(components), Nesting.Around(components))
    {
        this.weights = Normalized(weights, components.Count);
        present = [.. components.Zip(this.weights).Where(part => part.Second > 0)];
        Support = (present.Min(part => part.Life.Support.Lower), present.Max(part => part.Life.Support.Upper));
    }

    /// <summary>The components, as given.</summary>
    public IReadOnlyList<Distribution> Components => Parts;

    /// <summary>Their shares of the population.</summary>
    public IReadOnlyList<double> Weights => weights;

    /// <inheritdoc/>
    public override (double Lower, double Upper) Support { get; }

    /// <inheritdoc/>
    public override double Mean => WeightedMean(life => life.Mean);

    /// <inheritdoc/>
    public override double Variance
    {
        get
        {
            double mean = Mean;
            return double.IsFinite(mean)
                ? WeightedMean(life => life.Variance + Math.Pow(life.Mean - mean, 2))
                : double.PositiveInfinity;
        }
    }

    private protected override bool IsLinearInPosteriors => true;

    /// <inheritdoc/>
    public override double Moment(double k) => WeightedMean(life => life.Moment(k));

    /// <inheritdoc/>
    public override double Mgf(double s) => WeightedMean(life => life.Mgf(s));

    /// <inheritdoc/>
    public override double MeanResidualLife(double t)
    {
        double logR = LogReliability(t);
        double Contribution(Distribution life)
        {
            double ownLogR = life.LogReliability(t);
            if (!(ownLogR > double.NegativeInfinity))
            {
                return 0;
            }

            // An endless life counts even where its share of the survivors underflows.
            double remaining = life.MeanResidualLife(t);
            return double.IsInfinity(remaining) ? remaining : Math.Exp(ownLogR - logR) * remaining;
        }

        return double.IsFinite(logR) ? WeightedMean(Contribution) : double.NaN;
    }

    internal static double[] Normalized(IReadOnlyList<double> weights, int components)
    {
        ArgumentNullException.ThrowIfNull(weights);
        if (components == 0 || weights.Count != components)
        {
            throw new StatisticsException(
                "A mixture needs components and one weight for each, "
                + $"but has {Counted(components, "component")} and {Counted(weights.Count, "weight")}.");
        }

        double total = weights.Sum();
        if (!weights.All(weight => weight >= 0) || !(total > 0 && double.IsFinite(total)))
        {
            throw new StatisticsException("A mixture's weights must be finite, 0 or more, and not all 0.");
        }

        return [.. weights.Select(weight => weight / total)];
    }

    internal override Distribution WithParts(Distribution[] parts) => new Mixture(parts, weights);

    /// <summary>
    /// The cdf is level between components whose supports do not meet, and the quantile is where that gap begins.
    /// </summary>
    internal override double TimeAt(double logReliability)
    {
        double time = base.TimeAt(logReliability);
        if (IsDiscrete)
        {
            return time;
        }

        return present
            .Select(part => part.Life.Support.Upper)
            .Where(end => end < time && LogReliability(end) <= logReliability * (1 - Roundoff))
            .Append(time)
            .Min();
    }

    private protected override LifePoint Inside(double t, bool withHazard)
    {
        double logCdf = double.NegativeInfinity;
        double logR = double.NegativeInfinity;
        double logHazard = double.NegativeInfinity;
        foreach ((Distribution life, double weight) in present)
        {
            LifePoint point = LifePoint.Of(life, t, withHazard);
            double logWeight = Math.Log(weight);
            logCdf = Special.LogSum(logCdf, logWeight + point.LogCdf);
            if (point.HasFailed)
            {
                continue;
            }

            double logSurvivors = logWeight + point.LogReliability;
            if (withHazard)
            {
                // The hazard is the survivors' average, kept as such because log f − log R cancels in the far tail.
                double logOdds = logSurvivors - logR;
                double fromEarlier = logHazard - Special.Log1pExp(logOdds);
                double fromThis = point.LogHazard - Special.Log1pExp(-logOdds);
                logHazard = Special.LogSum(fromEarlier, fromThis);
            }

            logR = Special.LogSum(logR, logSurvivors);
        }

        return LifePoint.FromSmaller(logCdf, logR, logHazard);
    }

    private protected override IEnumerable<double> FindBreakpoints() =>
        base.FindBreakpoints().Concat(present.SelectMany(part => QuantilesIfSmooth(part.Life, SplitProbabilities)));

    private protected override string Spell(Func<Distribution, string> part) => weights.Length <= MaxComponentsSpelt
        ? $"mixture([{string.Join(", ", Parts.Select(part))}], {ShowList(weights)})"
        : $"mixture of {Show(weights.Length)} components";

    private double WeightedMean(Func<Distribution, double> of) => present.Sum(part => part.Weight * of(part.Life));
}
