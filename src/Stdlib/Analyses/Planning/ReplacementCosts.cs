namespace LifeScript.Stdlib;

/// <summary>
/// The long-run cost rate as a function of the age of replacement. Every unit of a fleet has the same unknown
/// parameters, so over a Bayes fit this is the posterior mean of the rate, and not the rate of the predictive life.
/// </summary>
internal sealed class ReplacementCosts
{
    private readonly Distribution life;
    private readonly double planned, failure;
    private readonly double[] ages;

    // Just one, unless the life holds a Bayes fit.
    private readonly Member[] members;

    public ReplacementCosts(Distribution life, double planned, double failure)
    {
        this.life = life;
        this.planned = planned;
        this.failure = failure;
        ages = SurvivalArea.Grid(life, [life.Support.Lower]);
        Weighted<Distribution>[] lives = PosteriorAverage.Of(life)?.MainMembers() ?? [new(life, 1, 1)];
        members = Array.ConvertAll(lives, each => new Member(each.Value, each.Weight, ages));
    }

    public double RunToFailureRate() => members.Sum(member => member.Weight * failure / member.MeanLife());

    public double Rate(double age) =>
        members.Sum(member => member.Weight * CostOfCycle(member.Life, age) / member.Uptime(age));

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

    private double CostOfCycle(Distribution d, double age) =>
        (planned * d.Reliability(age)) + (failure * Math.Exp(d.LogCdf(age)));

    /// <summary>The rate jumps up at an atom, so the best age beside one is the instant before it.</summary>
    private double BeforeAnyAtom(double t)
    {
        double before = Math.BitDecrement(t);
        return life.NextAtom(before) == t ? before : t;
    }

    /// <summary>
    /// This has the sign of the rate's slope. With U the uptime, it is h·U − F − planned/(failure − planned),
    /// averaged over the members with the weights R/U².
    /// </summary>
    private double Slope(double age)
    {
        double threshold = planned / (failure - planned);
        if (age == 0)
        {
            return -threshold;
        }

        ExponentialSum slopes = new();
        foreach (Member member in members)
        {
            LifePoint point = LifePoint.Of(member.Life, age, withHazard: true);
            double uptime = member.Uptime(age);
            double slope = (point.Hazard * uptime) - Math.Exp(point.LogCdf) - threshold;
            slopes.Add(member.Weight, point.LogReliability - (2 * Math.Log(uptime)), slope);
        }

        return slopes.MeanValue;
    }

    /// <summary>A life with known parameters, and its posterior weight.</summary>
    private sealed class Member
    {
        private readonly double[] ages, uptimes;

        public Member(Distribution life, double weight, double[] ages)
        {
            Life = life;
            Weight = weight;
            this.ages = ages;
            uptimes = new double[ages.Length];
            for (int i = 1; i < ages.Length; i++)
            {
                uptimes[i] = UptimeAfter(i - 1, ages[i]);
            }
        }

        public Distribution Life { get; }

        public double Weight { get; }

        public double MeanLife()
        {
            double left = Life.Reliability(ages[^1]);
            return uptimes[^1] + (left > 0 ? left * Life.MeanResidualLife(ages[^1]) : 0);
        }

        /// <summary>The mean time between replacements: ∫ R from 0 to the age.</summary>
        public double Uptime(double age)
        {
            int index = Array.BinarySearch(ages, age);
            return index >= 0 ? uptimes[index] : UptimeAfter(~index - 1, age);
        }

        private double UptimeAfter(int index, double age)
        {
            double mostGained = Life.Reliability(ages[index]) * (age - ages[index]);
            bool isSpent = mostGained < Special.NegligibleTerm * uptimes[index];
            return uptimes[index] + (isSpent ? 0 : SurvivalArea.Between(Life, ages[index], age));
        }
    }
}
