namespace LifeScript.Stdlib;

/// <summary>
/// A simple step-stress test under cumulative exposure (Nelson, 1980): the stress rises once, and a survivor
/// goes on from the age at which the second level has failed as many.
/// </summary>
public sealed class StepStressPlan : Plan
{
    private readonly StoppedPlan stopped;

    /// <summary>n units run at one stress until <paramref name="change"/>, and at another until <paramref name="end"/>, which may be infinite.</summary>
    /// <exception cref="StatisticsException">The change does not lie between 0 and the end.</exception>
    public StepStressPlan(int n, double change, double end)
        : base(n)
    {
        (Change, End) = change > 0 && change < end ? (change, end)
            : throw new StatisticsException($"The stress must change after time 0 and before the test ends, but change is {Show(change)} and end is {Show(end)}.");
        stopped = new(n, n, end);
    }

    /// <summary>When the stress rises. A failure at this time belongs to the first level.</summary>
    public double Change { get; }

    /// <summary>When the test stops. A failure at this time is observed.</summary>
    public double End { get; }

    /// <inheritdoc/>
    public override int? Failures => stopped.Failures;

    internal override bool ObservesUnits => false;

    // Every likelihood that sums a sample's rows reads this, and would take them for lives under one stress.
    internal override (Curve Curve, double[] Weights)? Powers =>
        throw new StatisticsException("A step-stress sample has a life for each stress level. Fit one family to it on its own, by mle or bayes.");

    /// <summary>Refused: a step-stress test needs a life for each level.</summary>
    /// <exception cref="StatisticsException">Always.</exception>
    public override Sample Draw(Distribution life, RandomStream random) => Draw([life], random);

    /// <summary>Runs the test on units with these lives at the two stresses.</summary>
    /// <exception cref="StatisticsException">A life is discrete but not geometric, or the second cannot take over from the first.</exception>
    public Sample Draw(Distribution first, Distribution second, RandomStream random)
    {
        bool cycles = first.IsDiscrete || second.IsDiscrete;
        if (cycles)
        {
            CheckCycles(first.Unwrapped is FamilyMember a && second.Unwrapped is FamilyMember b && a.Family == b.Family ? a.Family : null);
        }

        // A geometric life has no memory, and no whole age of equal cdf: it starts afresh.
        double spent = first.CumulativeHazard(Change), age = cycles || spent == 0 || double.IsInfinity(spent) ? 0 : second.TimeAt(-spent);
        if (double.IsInfinity(age))
        {
            throw new StatisticsException("The second level never fails as many units as the first has failed by the change, so they have no equivalent age. Check the order of the two lives.");
        }

        var times = new List<double>();
        for (double hazard = 0; times.Count < Units;)
        {
            Computation.CheckCancelled();
            hazard += random.NextExponential() / (Units - times.Count);
            double time = hazard <= spent ? Math.Min(Change, first.TimeAt(-hazard)) : Math.Max(Math.BitIncrement(Change), Change + (second.TimeAt((cycles ? spent : 0) - hazard) - age));
            if (time > End)
            {
                break;
            }

            times.Add(double.IsFinite(time) ? time : throw NeverEnds());
        }

        return FromSorted([.. times]);
    }

    /// <inheritdoc/>
    public override string ToString() => $"step stress, raised at {Show(Change)}{(double.IsFinite(End) ? $" and stopped at {Show(End)}" : "")}";

    internal override Sample Draw(IReadOnlyList<Distribution> lives, RandomStream random) => lives.Count == 2 ? Draw(lives[0], lives[1], random)
        : throw new StatisticsException($"A step-stress plan draws from two distributions, one for each level, not from {Show(lives.Count)}. Write PLAN from [Weibull(2, 300), Weibull(2, 60)].");

    internal override Likelihood LikelihoodOf(FamilyModel model, Sample sample) => new StepStressLikelihood(model, sample, this);

    /// <summary>Refuses a discrete life that the plan cannot carry.</summary>
    internal void CheckCycles(Family? family)
    {
        if (family != Families.Geometric || Change != Math.Floor(Change) || End != Math.Floor(End))
        {
            throw new StatisticsException(family != Families.Geometric
                ? "Among discrete lives, step stress takes only Geometric, at both levels. Use that, or a continuous family."
                : $"Geometric counts cycles, so change and end must be whole numbers, but they are {Show(Change)} and {Show(End)}.");
        }
    }

    private protected override Sample FromSorted(double[] times) => times.Length > Units || (times.Length < Units && double.IsInfinity(End))
        ? throw WrongCount(times.Length, $"{(double.IsFinite(End) ? "at most " : "")}{Counted(Units, "failure time")}")
        : Sample.Planned(this, stopped.Observe(times).Rows);
}
