namespace LifeScript.Stdlib;

/// <summary>The cheapest policy of replacing a unit when it fails or reaches a set age, whichever is first.</summary>
/// <param name="Time">That age; infinite where no age beats running to failure.</param>
/// <param name="CostRate">The long-run cost for each unit of time.</param>
/// <param name="RunToFailureRate">
/// The same without planned replacements; NaN for a curve whose data end with many units running.
/// </param>
public readonly record struct AgeReplacement(double Time, double CostRate, double RunToFailureRate)
{
    // A relative saving below this is rounding in the integral of R.
    private const double LeastSaving = 1e-13;

    /// <summary>Minimises (planned·R(T) + failure·F(T)) over the mean time between replacements.</summary>
    /// <param name="d">The life of a unit.</param>
    /// <param name="planned">The cost of a planned replacement.</param>
    /// <param name="failure">The whole cost of a replacement after a failure.</param>
    /// <exception cref="StatisticsException">
    /// A cost is not above 0, no unit outlives the age 0, or the best age lies beyond a curve's data.
    /// </exception>
    public static AgeReplacement Best(Distribution d, double planned, double failure)
    {
        ArgumentNullException.ThrowIfNull(d);
        if (!(planned > 0 && failure > 0 && double.IsFinite(planned + failure)))
        {
            throw new StatisticsException(
                $"Both costs must be finite and above 0, but they are {Show(planned)} and {Show(failure)}.");
        }

        var costs = new CostCurve(ObservedRange.CutOff(d), planned, failure);
        DataEnd? end = ObservedRange.EarlyEnd(d);
        double runToFailure = end is null ? failure / costs.MeanLife() : double.NaN;
        var best = new AgeReplacement(double.PositiveInfinity, runToFailure, runToFailure);
        if (planned >= failure)
        {
            return best;
        }

        double lastKnown = end is null ? double.PositiveInfinity : Math.BitDecrement(end.Time);
        foreach (double age in costs.Corners().Concat(costs.SmoothMinima()).Where(age => age <= lastKnown))
        {
            double rate = costs.Rate(age);
            if (rate < best.CostRate * (1 - LeastSaving) || double.IsNaN(best.CostRate))
            {
                best = new(age, rate, runToFailure);
            }
        }

        return end is null || best.Time < lastKnown ? best : throw new StatisticsException(
            $"{end}, and the cost rate is lowest there. So no earlier replacement pays, "
            + "and the curve cannot say whether a later one does. Fit a family to look further.");
    }

    /// <summary>The cost rate as a function of the age of replacement.</summary>
    private sealed class CostCurve
    {
        private readonly Distribution life;
        private readonly double planned, failure;
        private readonly double[] ages, uptimes;

        public CostCurve(Distribution life, double planned, double failure)
        {
            this.life = life;
            this.planned = planned;
            this.failure = failure;
            ages = SurvivalArea.Grid(life, [life.Support.Lower]);
            uptimes = new double[ages.Length];
            for (int i = 1; i < ages.Length; i++)
            {
                uptimes[i] = uptimes[i - 1] + SurvivalArea.Between(life, ages[i - 1], ages[i]);
            }
        }

        public double MeanLife() => uptimes[^1] + (life.Reliability(ages[^1]) * life.MeanResidualLife(ages[^1]));

        public double Rate(double age)
        {
            double costOfCycle = (planned * life.Reliability(age)) + (failure * Math.Exp(life.LogCdf(age)));
            return costOfCycle / Uptime(age);
        }

        /// <summary>The atoms and kinks, where the rate can be least without being level.</summary>
        public IEnumerable<double> Corners()
        {
            double last = ages[^1];
            return AgeGrid.Atoms(life, 0, last)
                .Concat(life.Breakpoints)
                .Where(t => t > 0 && (t <= last || t == life.NextAtom(last)))
                .Select(BeforeAnyAtom);
        }

        public IEnumerable<double> SmoothMinima()
        {
            if (life.IsDiscrete)
            {
                return [];
            }

            double[] slopes = Array.ConvertAll(ages, Slope);
            return Enumerable.Range(1, ages.Length - 1)
                .Where(i => slopes[i - 1] < 0 && slopes[i] >= 0)
                .Select(i => Roots.Between(Slope, ages[i - 1], slopes[i - 1], ages[i], slopes[i]));
        }

        /// <summary>The rate jumps up at an atom, so the best age beside one is the instant before it.</summary>
        private double BeforeAnyAtom(double t)
        {
            double before = Math.BitDecrement(t);
            return life.NextAtom(before) == t ? before : t;
        }

        /// <summary>The mean time between replacements: ∫ R from 0 to the age.</summary>
        private double Uptime(double age)
        {
            int index = Array.BinarySearch(ages, age);
            if (index >= 0)
            {
                return uptimes[index];
            }

            int previous = ~index - 1;
            return uptimes[previous] + SurvivalArea.Between(life, ages[previous], age);
        }

        /// <summary>h·∫R − F − planned/(failure − planned), which has the sign of the rate's slope.</summary>
        private double Slope(double age)
        {
            double hazardByUptime = age > 0 ? LifePoint.Of(life, age, withHazard: true).Hazard * Uptime(age) : 0;
            return hazardByUptime - Math.Exp(life.LogCdf(age)) - (planned / (failure - planned));
        }
    }
}
