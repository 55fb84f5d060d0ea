namespace LifeScript.Stdlib;

/// <summary>
/// A simple step-stress test under cumulative exposure (Nelson, 1980): the stress rises once, and a survivor
/// goes on from the age at which the second level has failed as many.
/// </summary>
public sealed class StepStressPlan : Plan, IPlanWithLikelihood
{
    private readonly StoppedPlan stopped;

    /// <param name="n">The units on test.</param>
    /// <param name="change">When the stress rises.</param>
    /// <param name="end">When the test stops; it may be infinite.</param>
    /// <exception cref="StatisticsException">The change does not lie between 0 and the end.</exception>
    public StepStressPlan(int n, double change, double end)
        : base(n)
    {
        if (!(change > 0 && change < end))
        {
            throw new StatisticsException("The stress must change after time 0 and before the test ends, "
                + $"but change is {Show(change)} and end is {Show(end)}.");
        }

        Change = change;
        End = end;
        stopped = new(n, n, end);
    }

    /// <summary>When the stress rises. A failure at this time belongs to the first level.</summary>
    public double Change { get; }

    /// <summary>When the test stops. A failure at this time is observed.</summary>
    public double End { get; }

    /// <inheritdoc/>
    public override int? Failures => stopped.Failures;

    internal override bool ObservesUnits => false;

    internal override bool HasOneLife => false;

    // Every likelihood that sums a sample's rows reads this, and would take them for lives under one stress.
    internal override (Curve Curve, double[] Weights)? Powers => throw new StatisticsException(
        "A step-stress sample has a life for each stress level. "
        + $"Fit one family to it on its own, by {Mle} or {Bayesian}.");

    /// <summary>Refused: a step-stress test needs a life for each level.</summary>
    /// <exception cref="StatisticsException">Always.</exception>
    public override Sample Draw(Distribution life, RandomStream random)
    {
        ArgumentNullException.ThrowIfNull(life);
        ArgumentNullException.ThrowIfNull(random);
        return Draw([life], random);
    }

    /// <summary>Runs the test on units with these lives at the two stresses.</summary>
    /// <exception cref="StatisticsException">
    /// A life is discrete but not geometric, or the second cannot take over from the first.
    /// </exception>
    public Sample Draw(Distribution first, Distribution second, RandomStream random)
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        ArgumentNullException.ThrowIfNull(random);
        if (Posterior.Of(first, second) is { } posterior)
        {
            (first, second) = posterior.Draw(point => (point.Fix(first), point.Fix(second)), random);
        }

        bool inCycles = first.IsDiscrete || second.IsDiscrete;
        if (inCycles)
        {
            CheckCycles(IsGeometric(first) && IsGeometric(second));
        }

        // A geometric life has no memory, and no whole age of equal cdf: it starts afresh.
        double spent = first.CumulativeHazard(Change);
        double age = inCycles ? 0 : EquivalentAge(second, spent);
        double TimeAt(double cumulativeHazard)
        {
            if (cumulativeHazard <= spent)
            {
                return Math.Min(Change, first.TimeAt(-cumulativeHazard));
            }

            double further = second.TimeAt((inCycles ? spent : 0) - cumulativeHazard) - age;
            return Math.Max(Math.BitIncrement(Change), Change + further);
        }

        var times = new List<double>();
        double hazard = 0;
        while (times.Count < Units)
        {
            Computation.CheckCancelled();

            // The cumulative hazards at successive failures are exponential order statistics.
            hazard += random.NextExponential() / (Units - times.Count);
            double time = TimeAt(hazard);
            if (time > End)
            {
                break;
            }

            times.Add(double.IsFinite(time) ? time : throw NeverEnds());
        }

        return FromSorted([.. times]);
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"step stress, raised at {Show(Change)}{(double.IsFinite(End) ? $" and stopped at {Show(End)}" : "")}";

    FamilyLikelihood IPlanWithLikelihood.LikelihoodOf(FamilyModel model, Sample sample) =>
        new StepStressLikelihood(model, sample, this);

    internal override Sample Draw(IReadOnlyList<Distribution> lives, RandomStream random)
    {
        if (lives.Count != 2)
        {
            string example = Worded(
                script: "PLAN from [Weibull(2, 300), Weibull(2, 60)]",
                code: "plan.Draw(first, second, random)");
            throw new StatisticsException("A step-stress plan draws from two distributions, one for each level, "
                + $"not from {Show(lives.Count)}. Write {example}.");
        }

        return Draw(lives[0], lives[1], random);
    }

    /// <summary>Refuses a discrete life that the plan cannot carry.</summary>
    internal void CheckCycles(bool isMemoryless)
    {
        if (!isMemoryless)
        {
            throw new StatisticsException("Among discrete lives, step stress takes only Geometric, at both levels. "
                + "Use that, or a continuous family.");
        }

        if (Change != Math.Floor(Change) || End != Math.Floor(End))
        {
            throw new StatisticsException("Geometric counts cycles, so change and end must be whole numbers, "
                + $"but they are {Show(Change)} and {Show(End)}.");
        }
    }

    private protected override Sample FromSorted(double[] times)
    {
        bool isStopped = double.IsFinite(End);
        return times.Length == Units || (times.Length < Units && isStopped)
            ? Sample.Planned(this, stopped.Observe(times).Rows)
            : throw WrongCount(times.Length, $"{(isStopped ? "at most " : "")}{Counted(Units, "failure time")}");
    }

    private static bool IsGeometric(Distribution life) =>
        life.Unwrapped is FamilyMember { Family.IsMemoryless: true, IsDiscrete: true };

    /// <summary>The age at which the second level has the cumulative hazard that the first has spent.</summary>
    private static double EquivalentAge(Distribution second, double spent)
    {
        double age = spent == 0 || double.IsInfinity(spent) ? 0 : second.TimeAt(-spent);
        return !double.IsInfinity(age) ? age : throw new StatisticsException(
            "The second level never fails as many units as the first has failed by the change, "
            + "so they have no equivalent age. Check the order of the two lives.");
    }
}
