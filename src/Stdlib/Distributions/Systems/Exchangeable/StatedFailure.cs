namespace LifeScript.Stdlib;

/// <summary>The k-th failure of <see cref="StatedComponents"/>. Only R is known, so F is 1 − R and the hazard is a numerical slope.</summary>
internal sealed class StatedFailure(StatedComponents components, int k, double scale) : DerivedDistribution([], Nesting.Around([], ownSteps: 100.0 * k))
{
    private readonly double[] weights = components.Weights(k);

    internal override bool HoldsFit => components.HoldsFit;

    public override double Cdf(double t) => t > 0 && double.IsFinite(t) ? Resolved(base.Cdf(t), t) : base.Cdf(t);

    public override double LogPdf(double t) => base.LogPdf(WithSoundSlope(t));

    public override double Hazard(double t) => base.Hazard(WithSoundSlope(t));

    public override double Quantile(double p)
    {
        double time = base.Quantile(p);
        if (p > 0 && double.IsFinite(time))
        {
            _ = Resolved(p, time);
        }

        return time;
    }

    internal override Distribution Rebuild(Func<Fit, Fit> replace) => HoldsFit ? components.Rebuild(replace).OrderStatistic(k) : this;

    internal override double HazardError(double t) => t > 0 && RoundingShare(t) is var share ? 1e-7 + (30 * share / Step(share)) : 1e-5;

    private protected override LifePoint Inside(double t, bool withHazard)
    {
        double logR = LogOutlives(t);
        return new(Special.Log1mExp(logR), logR, withHazard && double.IsFinite(logR) ? Math.Log(Math.Max(0, HazardAt(t))) : double.NegativeInfinity);
    }

    private protected override IEnumerable<double> FindBreakpoints() => [0];

    private protected override string Spell(Func<Distribution, string> part) => $"order_statistic({components}, {Show(k)})";

    private double LogOutlives(double t) => t == 0 ? 0 : Math.Log(components.Outlives(weights, t).Value);

    /// <summary>A chance of failing by t, refused where it is too small to tell from the rounding in R.</summary>
    private double Resolved(double probability, double t) => probability < 1e6 * components.Outlives(weights, t).Error
        ? throw new StatisticsException("This early in life, 1 - R leaves fewer than six digits of the chance of failing. Ask for the reliability, or about a later time.")
        : probability;

    private double WithSoundSlope(double t) => t > 0 && double.IsFinite(t) && HazardError(t) > 1e-4
        ? throw new StatisticsException("This early in life the reliability is too near 1 for its slope to be told from rounding. Ask about a later time.")
        : t;

    /// <summary>The step, as a share of the time, that leaves about equal errors from rounding and from curvature.</summary>
    private static double Step(double roundingShare) => Math.Clamp(0.3 * Math.Pow(roundingShare, 0.2), 1e-4, 0.02);

    /// <summary>The relative rounding error of −log R.</summary>
    private double RoundingShare(double t) => components.Outlives(weights, t) is var (value, error) && value > 0 ? error / Math.Abs(value * Math.Log(value)) : 0;

    /// <summary>The slope of −log R, from five points.</summary>
    private double HazardAt(double t)
    {
        if (t == 0)
        {
            double first = 1e-6 * scale;
            return (LogOutlives(2 * first) - (4 * LogOutlives(first))) / (2 * first);
        }

        double step = t * Step(RoundingShare(t));
        double Across(double reach) => LogOutlives(t - reach) - LogOutlives(t + reach);
        return ((8 * Across(step)) - Across(2 * step)) / (12 * step) is var slope && double.IsNaN(slope) ? double.PositiveInfinity : slope;
    }
}
