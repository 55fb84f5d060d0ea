namespace LifeScript.Stdlib;

/// <summary>
/// Maximises the posterior mean of a measure. The predictive life would not do: its hazard falls as survival speaks
/// for kinder parameters, which no burn-in changes.
/// </summary>
internal sealed class PosteriorBurnIn : BurnInSearch
{
    // A posterior often gives a little weight to a falling hazard, for which an instant's burn-in gains a trifle.
    // A gain under this share is within the error of the posterior, and counts as none.
    private const double LeastGain = 1e-4;

    private readonly (BurnInSearch Search, double Weight)[] members;
    private readonly Dictionary<double, (double Value, double Slope)> known = [];

    private PosteriorBurnIn(Distribution centre, PosteriorAverage average, Func<Distribution, BurnInSearch> searchOf)
        : base(centre, SurvivalArea.Grid(centre, []), centre.Breakpoints)
    {
        members = Array.ConvertAll(average.MainMembers(), member => (searchOf(member.Value), member.Weight));
    }

    /// <summary>It scans the ages of the central member. Null where the life holds no Bayes fit.</summary>
    public static BurnInSearch? Of(Distribution life, Func<Distribution, BurnInSearch> searchOf) =>
        PosteriorAverage.Of(life) is { } average
            ? new PosteriorBurnIn(average.Posterior.Centre.Fix(life), average, searchOf)
            : null;

    public override BurnIn Best()
    {
        BurnIn best = base.Best();
        double asNew = Value(0);
        return best.Value - asNew > LeastGain * members[0].Search.SizeOf(asNew) ? best : new(0, asNew);
    }

    protected override double Value(double age) => MeanAt(age).Value;

    protected override double Slope(double age) => MeanAt(age).Slope;

    /// <summary>
    /// At great age the few members that improve outweigh all the rest. So the limit competes only if the value is
    /// highest at the end of the scan; otherwise it is NaN.
    /// </summary>
    protected override double Limit()
    {
        bool isBestAtEnd = Value(Ages[^1]) >= Ages.Max(Value) && double.IsInfinity(Life.Support.Upper);
        return isBestAtEnd ? members.Sum(member => member.Weight * member.Search.MeasureInLimit()) : double.NaN;
    }

    /// <summary>A member of which no unit reaches the age counts as 0.</summary>
    private (double Value, double Slope) MeanAt(double age)
    {
        if (!known.TryGetValue(age, out (double Value, double Slope) mean))
        {
            foreach ((BurnInSearch search, double weight) in members)
            {
                Computation.CheckCancelled();
                (double value, double slope) = search.IsReached(age) ? search.Measure(age) : (0, 0);
                mean.Value += weight * value;
                mean.Slope += double.IsNaN(slope) ? 0 : weight * slope;
            }

            known[age] = mean;
        }

        return mean;
    }
}
