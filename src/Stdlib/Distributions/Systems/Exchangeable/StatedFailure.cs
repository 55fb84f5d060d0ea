namespace LifeScript.Stdlib;

/// <summary>
/// The k-th failure of <see cref="StatedComponents"/>.
/// Only R is known, so F is 1 − R and the hazard is a numerical slope.
/// </summary>
internal sealed class StatedFailure(StatedComponents components, int k, double scale)
    : DerivedDistribution([], Nesting.Around([], ownSteps: StepsPerCall * k))
{
    // A value calls the function k times, and a call is taken to cost as much as this many nodes of a diagram.
    private const double StepsPerCall = 100;

    // A probability keeps six digits while it is this many times its rounding error.
    private const double SixDigits = 1e6;

    // The five-point rule's error goes with step⁴ and rounding's with 1/step, so they balance at a fifth root.
    private const double StepFactor = 0.3, StepPower = 0.2;

    // Bounds on that step, as a share of the time. At the greatest, step⁴ is about the error allowed the rule.
    private const double LeastStep = 1e-4, GreatestStep = 0.02;

    // The hazard's relative error: an allowance for the rule's own, and a generous multiple of rounding over the step.
    private const double RuleError = 1e-7, RoundingMargin = 30;

    // At 0 the slope is one-sided, over this share of a typical life, and it is taken to keep five digits.
    private const double StepAtZero = 1e-6, ErrorAtZero = 1e-5;

    // A hazard or density with fewer than four digits is refused.
    private const double MostHazardError = 1e-4;

    private readonly StatedComponents.Summand[] terms = components.ReliabilityTerms(k);

    internal override bool HoldsFit => components.HoldsFit;

    public override double Cdf(double t)
    {
        double cdf = base.Cdf(t);
        if (t > 0 && double.IsFinite(t))
        {
            CheckAboveRounding(cdf, t);
        }

        return cdf;
    }

    public override double LogPdf(double t) => base.LogPdf(WithSoundSlope(t));

    public override double Hazard(double t) => base.Hazard(WithSoundSlope(t));

    public override double Quantile(double p)
    {
        double time = base.Quantile(p);
        if (p > 0 && double.IsFinite(time))
        {
            CheckAboveRounding(p, time);
        }

        return time;
    }

    internal override Distribution Rebuild(FitReplacement replace) =>
        HoldsFit ? components.Rebuild(replace).OrderStatistic(k) : this;

    internal override double HazardError(double t)
    {
        if (!(t > 0))
        {
            return ErrorAtZero;
        }

        double rounding = RelativeRounding(t);
        return RuleError + (RoundingMargin * rounding / RelativeStep(rounding));
    }

    private protected override LifePoint Inside(double t, bool withHazard)
    {
        double logR = LogOutlives(t);
        double hazard = withHazard && double.IsFinite(logR) ? Math.Max(0, HazardAt(t)) : 0;
        return new(Special.Log1mExp(logR), logR, Math.Log(hazard));
    }

    private protected override IEnumerable<double> FindBreakpoints() => [0];

    private protected override string Spell(Func<Distribution, string> part) =>
        $"order_statistic({components}, {Show(k)})";

    /// <summary>The step, as a share of the time, that leaves about equal errors from rounding and curvature.</summary>
    private static double RelativeStep(double rounding) =>
        Math.Clamp(StepFactor * Math.Pow(rounding, StepPower), LeastStep, GreatestStep);

    /// <summary>R, and the rounding error in it.</summary>
    private (double Value, double Error) Outlives(double t) => components.Sum(terms, 0, t);

    private double LogOutlives(double t) => t == 0 ? 0 : Math.Log(Outlives(t).Value);

    /// <summary>Refuses a chance of failing by t that is too small to tell from the rounding in R.</summary>
    private void CheckAboveRounding(double probability, double t)
    {
        if (probability < SixDigits * Outlives(t).Error)
        {
            throw new StatisticsException(
                "This early in life, 1 - R leaves fewer than six digits of the chance of failing. "
                + "Ask for the reliability, or about a later time.");
        }
    }

    private double WithSoundSlope(double t)
    {
        if (t > 0 && double.IsFinite(t) && HazardError(t) > MostHazardError)
        {
            throw new StatisticsException(
                "This early in life the reliability is too near 1 for its slope to be told from rounding. "
                + "Ask about a later time.");
        }

        return t;
    }

    /// <summary>The relative rounding error of −log R.</summary>
    private double RelativeRounding(double t)
    {
        (double reliability, double error) = Outlives(t);
        return reliability > 0 ? error / Math.Abs(reliability * Math.Log(reliability)) : 0;
    }

    /// <summary>The slope of −log R, by the five-point rule, or at 0 by the one-sided three-point rule.</summary>
    private double HazardAt(double t)
    {
        if (t == 0)
        {
            double first = StepAtZero * scale;
            return (LogOutlives(2 * first) - (4 * LogOutlives(first))) / (2 * first);
        }

        double step = t * RelativeStep(RelativeRounding(t));
        double Across(double reach) => LogOutlives(t - reach) - LogOutlives(t + reach);
        double slope = ((8 * Across(step)) - Across(2 * step)) / (12 * step);
        return double.IsNaN(slope) ? double.PositiveInfinity : slope;
    }
}
