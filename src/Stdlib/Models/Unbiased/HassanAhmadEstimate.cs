namespace LifeScript.Stdlib;

/// <summary>
/// GE's alpha as Hassan and Ahmad (2014) print it. Their likelihood gives each survivor F where it needs R.
/// </summary>
internal sealed class HassanAhmadEstimate : ClosedFormEstimate
{
    private readonly ExponentialClock clock;
    private readonly FailureDesign design;
    private readonly double logTotal;
    private readonly bool unbiased;

    public HassanAhmadEstimate(ExponentialClock clock, FailureDesign design, bool unbiased)
    {
        if (unbiased && design.Failures < 2)
        {
            throw new StatisticsException(
                $"{PublishedUmvue} needs at least 2 failures, but there is 1. Fit by {Umvue} or {Mle} instead.");
        }

        this.clock = clock;
        this.design = design;
        this.unbiased = unbiased;
        logTotal = LogTotal(clock, design);
        double numerator = unbiased ? design.Failures - 1 : design.Failures;
        Values = [InRange(Math.Exp(Math.Log(numerator) - logTotal), "alpha")];
    }

    public override double[] Values { get; }

    public override Distribution? Curve => unbiased ? new UnbiasedCurve(clock, logTotal, design.Failures - 1) : null;

    public override IReadOnlyList<string> Warnings =>
    [
        design.Survivors > 0
            ? $"Hassan and Ahmad's formula counts the {Counted(design.Survivors, "survivor")} as failed, "
                + $"so alpha and reliability come out too low. For a sound estimate fit by {SoundMethod}."
            : "Hassan and Ahmad's formula is right only for a complete sample such as this one, "
                + $"where it equals {SoundMethod}. Fit by {SoundMethod}, which also holds under censoring.",
    ];

    private string SoundMethod => unbiased ? Umvue : Mle;

    /// <summary>log S, with the survivors added to the total.</summary>
    public static double LogTotal(ExponentialClock clock, FailureDesign design) =>
        LogTerm.Sum([.. design.Rows.Select(row => new LogTerm(clock.LogReading(row.Time), row.Failed + row.Beyond))]);

    public override double StandardError(int parameter)
    {
        double r = design.Failures;
        double biasFactor = unbiased ? 1 : r / (r - 1);
        return r <= 2 ? double.PositiveInfinity : Values[0] * biasFactor / Math.Sqrt(r - 2);
    }
}
