namespace LifeScript.Stdlib;

/// <summary>
/// Marshall and Olkin's components: every non-empty set of them has a shock of its own, all at one rate.
/// That is the same as one stream of shocks, at 2^n times the rate, each of which kills each component with probability 1/2.
/// </summary>
public sealed class MarshallOlkin : MarkovComponents
{
    // After this many shocks a component survives with probability 2^-80, and every weight below has reached its limit.
    private const int Shocks = 80;

    private readonly double rate, logShockRate;

    /// <summary>Components in which each set is struck at <paramref name="rate"/>.</summary>
    /// <exception cref="StatisticsException">The count or the rate is out of range.</exception>
    public MarshallOlkin(int count, double rate)
        : base(count) => (this.rate, logShockRate) = (Checked("MarshallOlkin's rate", rate), Math.Log(rate) + (count * Special.Ln2));

    internal override string Definition => "Every non-empty set of components has a shock of its own at this rate, which fails the whole set.";

    /// <summary>The components as a script would write them.</summary>
    public override string ToString() => $"MarshallOlkin(n={Show(Count)}, rate={Show(rate)})";

    private protected override Distribution Failure(int k) => new ShockedFailure(this, k, Count);

    private protected override Distribution Remaining(int failed, double t, int k) => new ShockedFailure(this, k - failed, Count - failed);

    private protected override double LogFailed(int failed, double t)
    {
        int alive = Count - failed;
        double logShocks = logShockRate + Math.Log(t), logWays = KthFailure.LogChoose(Count, failed);
        double[] weights = [.. Enumerable.Range(0, Shocks + 1).Select(j => logWays + (failed == 0 ? 0 : failed * AfterShocks(j).LogCdf))];
        return LogSpared(logShocks, alive) + LogPoissonMean(logShocks - (alive * Special.Ln2), weights);
    }

    private static LifePoint AfterShocks(int shocks) => new(Special.Log1mExp(-shocks * Special.Ln2), -shocks * Special.Ln2, 0);

    /// <summary>log P(some given components all survive). Given that they do, the shocks so far are Poisson with a mean 2^alive times smaller.</summary>
    private static double LogSpared(double logShocks, int alive) => -Math.Exp(logShocks + AfterShocks(alive).LogCdf);

    /// <summary>log E w(J) for a Poisson J, from the log of its mean and of each w; the last w holds for all larger J.</summary>
    private static double LogPoissonMean(double logMean, double[] logWeights)
    {
        double mean = Math.Exp(logMean);
        if (!(mean < 1e4) || double.IsNegativeInfinity(logMean))
        {
            return mean > 0 ? logWeights[^1] : logWeights[0];
        }

        double sum = logWeights[^1] + IncompleteGamma.Lower.Evaluate<Scalar>(Shocks, logMean).First, logChance = -mean;
        for (int j = 0; j < Shocks; logChance += logMean - Math.Log(++j))
        {
            sum = Special.LogSum(sum, logChance + logWeights[j]);
        }

        return sum;
    }

    /// <summary>The k-th failure among n of the components: a Poisson mixture, over the number of shocks, of binomial tails.</summary>
    private sealed class ShockedFailure : DerivedDistribution
    {
        private readonly MarshallOlkin components;
        private readonly int k, needed;
        private readonly LifePoint[] after;
        private readonly double[] failed, working, fatal;

        public ShockedFailure(MarshallOlkin components, int k, int n)
            : base([], Nesting.Around([], ownSteps: Shocks))
        {
            (this.components, this.k, needed) = (components, k, n - k + 1);
            var failure = new KthFailure(k, n);
            after = [.. Enumerable.Range(0, Shocks + 2).Select(j => failure.At(AfterShocks(j)))];
            IEnumerable<int> counts = Enumerable.Range(0, Shocks + 1);
            failed = [.. counts.Select(j => after[j].LogCdf)];
            working = [.. counts.Select(j => after[j].LogReliability + (j * needed * Special.Ln2))];
            fatal = [.. counts.Select(j => after[j].LogExcessOver(after[j + 1]) + (j * needed * Special.Ln2))];
        }

        public override double Mean => Math.Exp(Math.Log(after.Sum(point => Math.Exp(point.LogReliability))) - components.logShockRate);

        private protected override LifePoint Inside(double t, bool withHazard)
        {
            double logShocks = components.logShockRate + Math.Log(t), logSparing = logShocks - (needed * Special.Ln2), logWorking = LogPoissonMean(logSparing, working);
            return LifePoint.FromSmaller(
                LogPoissonMean(logShocks, failed),
                LogSpared(logShocks, needed) + logWorking,
                withHazard ? components.logShockRate + LogPoissonMean(logSparing, fatal) - logWorking : double.NegativeInfinity);
        }

        private protected override IEnumerable<double> FindBreakpoints() => [0];

        private protected override string Spell(Func<Distribution, string> part) => $"order_statistic({components}, {Show(k)})";
    }
}
