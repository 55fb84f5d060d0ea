namespace LifeScript.Stdlib;

/// <summary>GE's alpha as Hassan and Ahmad (2014) print it. Their likelihood gives each survivor F where it needs R.</summary>
internal sealed class HassanAhmadEstimate : ClosedFormEstimate
{
    private readonly ExponentialClock clock;
    private readonly double failures, survivors, logTotal;
    private readonly bool unbiased;

    public HassanAhmadEstimate(ExponentialClock clock, FailureDesign design, bool unbiased)
    {
        (this.clock, this.unbiased, failures, survivors, logTotal) = (clock, unbiased, design.Failures, design.Units - design.Failures, LogTotal(clock, design));
        if (unbiased && failures < 2)
        {
            throw new StatisticsException("published_umvue needs at least 2 failures, but there is 1. Fit by umvue or mle instead.");
        }

        Values = [InRange(Math.Exp(Math.Log(unbiased ? failures - 1 : failures) - logTotal), "alpha")];
    }

    public override double[] Values { get; }

    public override Distribution? Curve => unbiased ? new UnbiasedCurve(clock, logTotal, failures - 1) : null;

    public override IReadOnlyList<string> Warnings =>
    [
        survivors > 0
            ? $"Hassan and Ahmad's formula counts the {Counted(survivors, "survivor")} as failed, so alpha and reliability come out too low. For a sound estimate fit by {Sound}."
            : $"Hassan and Ahmad's formula is right only for a complete sample such as this one, where it equals {Sound}. "
                + $"Fit by {Sound}, which also holds under censoring.",
    ];

    private string Sound => unbiased ? "umvue" : "mle";

    /// <summary>log S, with the survivors added to the total.</summary>
    public static double LogTotal(ExponentialClock clock, FailureDesign design) =>
        RateLaw.LogSum([.. design.Rows.Select(row => (clock.LogReading(row.Time), row.Failed + row.Beyond))]);

    public override double StandardError(int parameter) =>
        failures <= 2 ? double.PositiveInfinity : Values[0] * (unbiased ? 1 : failures / (failures - 1)) / Math.Sqrt(failures - 2);
}
