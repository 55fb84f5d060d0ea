namespace LifeScript.Stdlib;

/// <summary>
/// The unbiased estimate of the one free parameter of a model with an <see cref="ExponentialClock"/>.
/// </summary>
internal sealed class RateEstimate : ClosedFormEstimate
{
    private readonly ExponentialClock clock;
    private readonly FailureDesign[] designs;
    private readonly RateLaw law;
    private readonly string name;

    public RateEstimate(FamilyModel model, ExponentialClock clock, FailureDesign[] designs)
    {
        this.clock = clock;
        this.designs = designs;
        name = model.Free.Single().Name;
        law = RateLaw.Of(clock, designs, Umvue, UmvueEstimator.Remedy);
        if (HasLeastVariance && law.Failures < 2)
        {
            throw new StatisticsException($"{Umvue} needs at least 2 timed failures for {model}, "
                + $"but there is 1. {UmvueEstimator.Remedy}");
        }

        Values = [InRange(law.Unbiased(clock.Power), name)];
    }

    public override double[] Values { get; }

    public override Distribution? Curve =>
        HasLeastVariance ? new UnbiasedCurve(clock, law.LogTotal, law.Failures - 1) : null;

    public override IEnumerable<string> Notes
    {
        get
        {
            if (HasLeastVariance)
            {
                yield return $"Both {name} and the fit's reliability are minimum variance unbiased. "
                    + $"The field .model is the plain family member at this {name}.";
                yield break;
            }

            yield return $"This {name} is exactly unbiased; under such censoring minimum variance is not claimed.";
            if (clock.RunsBackwards && designs is [{ ObservesUnits: true, Failures: >= 2 } design])
            {
                double logPublished = Math.Log(design.Failures - 1) - HassanAhmadEstimate.LogTotal(clock, design);
                yield return $"Hassan and Ahmad's published formula gives {Show(Math.Exp(logPublished), 4)}: "
                    + $"it counts the {Counted(design.Survivors, "survivor")} as failed.";
            }
        }
    }

    // A gamma total is a complete sufficient statistic, so an unbiased function of it has the least variance.
    private bool HasLeastVariance => law is GammaRateLaw;

    public override double StandardError(int parameter) => Values[0] * law.RelativeError(clock.Power);

    public override double Limit(int parameter, double tail, bool upper) => law.Limit(clock.Power, tail, upper);
}
