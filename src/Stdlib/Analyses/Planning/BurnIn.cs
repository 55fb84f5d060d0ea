namespace LifeScript.Stdlib;

/// <summary>The best time to run units before they are shipped (Shafaei Nooghabi et al., 2011).</summary>
/// <remarks>Over a Bayes fit, the posterior mean of the value is maximised.</remarks>
/// <param name="Time">
/// The earliest of the best ages: 0 where burn-in gains nothing, and infinite where units improve without end.
/// </param>
/// <param name="Value">
/// The mean residual life or the mission reliability at that age; its limit where the age is infinite.
/// </param>
public readonly record struct BurnIn(double Time, double Value)
{
    /// <summary>
    /// Where <see cref="Time"/> is infinite, the best finite peak that beats a new unit; null if there is none.
    /// </summary>
    public double? LocalPeak { get; internal init; }

    /// <summary>The age with the longest mean residual life.</summary>
    /// <exception cref="StatisticsException">
    /// No unit outlives the age 0, or the life is a curve whose data end with many units running.
    /// </exception>
    public static BurnIn ForMeanLife(Distribution d)
    {
        ArgumentNullException.ThrowIfNull(d);
        if (ObservedRange.EarlyEnd(d) is { } end)
        {
            throw new StatisticsException($"{end}, so the curve does not show the mean life that remains at any age. "
                + "Give the length of a mission, or fit a family.");
        }

        bool isEndless = d.Predictives.Length > 0 && double.IsPositiveInfinity(d.Mean);
        return isEndless ? new(0, double.PositiveInfinity) : Best(d, life => new MeanLifeSearch(life));
    }

    /// <summary>The age with the best chance of then surviving a mission.</summary>
    /// <exception cref="StatisticsException">
    /// The mission is not above 0, no unit can complete it, or it is longer than a curve's data.
    /// </exception>
    public static BurnIn ForMission(Distribution d, double mission)
    {
        ArgumentNullException.ThrowIfNull(d);
        if (!(mission > 0 && double.IsFinite(mission)))
        {
            throw new StatisticsException($"A mission lasts a finite time above 0, but this is {Show(mission)}.");
        }

        if (ObservedRange.EarlyEnd(d) is { } end && mission >= end.Time)
        {
            BurnIn none = new(0, d.Reliability(mission) / d.Reliability(0));
            return mission == end.Time ? none : throw new StatisticsException(
                $"{end}, so the curve says nothing of a mission of {Show(mission)}. Fit a family to look further.");
        }

        return Best(d, life => new MissionSearch(life, mission));
    }

    private static BurnIn Best(Distribution d, Func<Distribution, BurnInSearch> searchOf)
    {
        Distribution life = ObservedRange.CutOff(d);
        return (PosteriorBurnIn.Of(life, searchOf) ?? searchOf(life)).Best();
    }

    /// <summary>Maximises the mean residual life m, whose slope is h·m − 1.</summary>
    private sealed class MeanLifeSearch : BurnInSearch
    {
        private readonly double[] means;

        public MeanLifeSearch(Distribution life)
            : base(life, SurvivalArea.Grid(life, []), life.Breakpoints)
        {
            means = new double[Ages.Length];
            means[^1] = life.MeanResidualLife(Ages[^1]);
            for (int i = Ages.Length - 2; i >= 0; i--)
            {
                means[i] = MeanFromNext(Ages[i], i + 1);
            }
        }

        public override BurnIn Best() => double.IsInfinity(means[^1]) ? new(0, means[^1]) : base.Best();

        protected override double Value(double age)
        {
            int index = Array.BinarySearch(Ages, age);
            if (index >= 0)
            {
                return means[index];
            }

            int next = ~index;
            return next < Ages.Length ? MeanFromNext(age, next) : Life.MeanResidualLife(age);
        }

        protected override double Slope(double age) => (Hazard(age) * Value(age)) - 1;

        /// <summary>The mean residual life at an age, from that at the next age of the grid.</summary>
        private double MeanFromNext(double age, int next)
        {
            double logR = Life.LogReliability(age);
            double untilNext = SurvivalArea.Between(Life, age, Ages[next], logR);
            double reachesNext = Math.Exp(Life.LogReliability(Ages[next]) - logR);
            return untilNext + (reachesNext * means[next]);
        }
    }

    /// <summary>
    /// Maximises 1/H, where H is the cumulative hazard over the mission.
    /// That keeps its digits where the mission reliability rounds to 0 or 1.
    /// </summary>
    private sealed class MissionSearch(Distribution life, double mission)
        : BurnInSearch(life, SurvivalArea.Grid(life, KinksOf(life, mission)), KinksOf(life, mission))
    {
        public override BurnIn Best()
        {
            BurnIn best = base.Best();
            return best with { Value = Math.Exp(-1 / best.Value) };
        }

        public override (double Value, double Slope) Measure(double age)
        {
            double reliability = Math.Exp(-1 / Value(age));
            return (reliability, reliability > 0 ? reliability * mission * (Hazard(age) - Hazard(age + mission)) : 0);
        }

        public override double MeasureInLimit() => Math.Exp(-1 / Limit());

        public override double SizeOf(double measure) => Math.Min(measure, 1 - measure);

        protected override double Value(double age) => 1 / new ResidualLife(Life, age).CumulativeHazard(mission);

        protected override double Slope(double age)
        {
            double fallOfLogHazard = Math.Log(Hazard(age)) - Math.Log(Hazard(age + mission));
            return double.IsNaN(fallOfLogHazard) ? -1 : fallOfLogHazard;
        }

        protected override double ValueAtConstantHazard(double hazard) => 1 / (hazard * mission);

        /// <summary>The ages at which the mission starts or ends on a breakpoint.</summary>
        private static double[] KinksOf(Distribution life, double mission) =>
            [.. life.Breakpoints, .. life.Breakpoints.Select(t => t - mission)];
    }
}
