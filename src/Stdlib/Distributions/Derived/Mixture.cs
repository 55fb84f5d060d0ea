namespace LifeScript.Stdlib;

/// <summary>A population made of several: each unit comes from one component, with that component's weight as its chance.</summary>
public sealed class Mixture : DerivedDistribution
{
    private readonly double[] weights;

    // Those of weight 0 are left out, so that an infinite mean among them does not count.
    private readonly (Distribution Life, double Weight)[] present;

    /// <summary>The weights are scaled to sum to 1.</summary>
    /// <exception cref="StatisticsException">The lists differ in length, or a weight is out of range.</exception>
    public Mixture(IReadOnlyList<Distribution> components, IReadOnlyList<double> weights)
        : base([.. components], Nesting.Around(components))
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
    public override double Mean => Average(life => life.Mean);

    /// <inheritdoc/>
    public override double Variance => Mean is var mean && double.IsFinite(mean) ? Average(life => life.Variance + Math.Pow(life.Mean - mean, 2)) : double.PositiveInfinity;

    /// <inheritdoc/>
    public override double Moment(double k) => Average(life => life.Moment(k));

    /// <inheritdoc/>
    public override double Mgf(double s) => Average(life => life.Mgf(s));

    /// <inheritdoc/>
    public override double MeanResidualLife(double t)
    {
        double logR = LogReliability(t);
        double Share(Distribution life) => life.LogReliability(t) is > double.NegativeInfinity and var own && life.MeanResidualLife(t) is var left
            ? (double.IsInfinity(left) ? left : Math.Exp(own - logR) * left) : 0;
        return double.IsFinite(logR) ? Average(Share) : double.NaN;
    }

    internal static double[] Normalized(IReadOnlyList<double> weights, int components)
    {
        double total = weights.Sum();
        return components == 0 || weights.Count != components
            ? throw new StatisticsException(
                $"A mixture needs components and one weight for each, but has {Counted(components, "component")} and {Counted(weights.Count, "weight")}.")
            : !weights.All(weight => weight >= 0) || !(total > 0 && double.IsFinite(total))
            ? throw new StatisticsException("A mixture's weights must be finite, 0 or more, and not all 0.")
            : [.. weights.Select(weight => weight / total)];
    }

    internal override Distribution WithParts(Distribution[] parts) => new Mixture(parts, weights);

    /// <summary>The cdf is level between components whose supports do not meet, and the quantile is where that stretch begins.</summary>
    internal override double TimeAt(double logReliability)
    {
        double time = base.TimeAt(logReliability);
        return IsDiscrete ? time
            : present.Select(part => part.Life.Support.Upper).Where(end => end < time && LogReliability(end) <= logReliability * (1 - 1e-14)).Append(time).Min();
    }

    private protected override LifePoint Inside(double t, bool withHazard)
    {
        double logCdf = double.NegativeInfinity, logR = double.NegativeInfinity, logHazard = double.NegativeInfinity;
        foreach ((Distribution life, double weight) in present)
        {
            LifePoint point = LifePoint.Of(life, t, withHazard);
            logCdf = Special.LogSum(logCdf, Math.Log(weight) + point.LogCdf);
            if (!point.HasFailed)
            {
                // The hazard is the survivors' average, kept as such because log f − log R cancels in the far tail.
                double own = Math.Log(weight) + point.LogReliability, gap = own - logR;
                logHazard = withHazard ? Special.LogSum(logHazard - Special.Log1pExp(gap), point.LogHazard - Special.Log1pExp(-gap)) : logHazard;
                logR = Special.LogSum(logR, own);
            }
        }

        return LifePoint.FromSmaller(logCdf, logR, logHazard);
    }

    // A component far narrower than the rest would slip between an integral's panels.
    private protected override IEnumerable<double> FindBreakpoints() => base.FindBreakpoints().Concat(
        present.Where(part => part.Life.Unwrapped is FamilyMember { IsDiscrete: false })
            .SelectMany(part => ((double[])[1e-9, 0.01, 0.5, 0.99, 1 - 1e-9]).Select(part.Life.Quantile)));

    private protected override string Spell(Func<Distribution, string> part) => weights.Length <= 8
        ? $"mixture([{string.Join(", ", Parts.Select(part))}], [{string.Join(", ", weights.Select(weight => Show(weight)))}])"
        : $"mixture of {Show(weights.Length)} components";

    private double Average(Func<Distribution, double> of) => present.Sum(part => part.Weight * of(part.Life));
}
