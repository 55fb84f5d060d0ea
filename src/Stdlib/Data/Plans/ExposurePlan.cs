namespace LifeScript.Stdlib;

/// <summary>
/// A test known only by its total running time and its number of failures, which is all that a constant hazard needs.
/// Its sample has one row, which shares the time evenly among the failures and so has the same likelihood.
/// </summary>
internal sealed class ExposurePlan(double time, int failures, bool stoppedAtFailure) : Plan(Math.Max(1, failures))
{
    public double Time => time;

    public override int? Failures => stoppedAtFailure ? failures : null;

    internal override bool ObservesUnits => false;

    internal override string HowToFit =>
        $"It serves only to fit Exponential, by {Mle}, {Weibayes} or {Bayesian}.";

    public static bool IsIn(LifeData data) => data is Sample sample
        ? sample.Plan is ExposurePlan
        : data.Samples.Any(each => each.Plan is ExposurePlan);

    /// <summary>Each unit that fails is replaced, until the time is used up or the failures are in.</summary>
    public override Sample Draw(Distribution life, RandomStream random)
    {
        ArgumentNullException.ThrowIfNull(life);
        ArgumentNullException.ThrowIfNull(random);
        if (stoppedAtFailure)
        {
            return Sample.Exposure(life.Draw(failures, random).Sum(), failures, stoppedAtFailure);
        }

        int seen = -1;
        for (double elapsed = 0; elapsed <= time && seen <= MaxUnits; seen++)
        {
            Computation.CheckCancelled();
            elapsed += life.TimeAt(-random.NextExponential());
        }

        return Sample.Exposure(time, seen);
    }

    public override string ToString() =>
        $"an exposure of {Show(time)} with {Counted(failures, "failure")}, "
        + $"stopped at {(stoppedAtFailure ? "the last failure" : "that time")}";

    private protected override Sample FromSorted(double[] times) => throw new StatisticsException(
        "An exposure has no failure times to attach. Give them as a sample of their own.");
}
