namespace LifeScript.Stdlib;

/// <summary>
/// Marshall and Olkin's components: every non-empty set of them has a shock of its own, all at one rate.
/// That is the same as one stream of shocks at 2^n times the rate, each killing each component with probability 1/2.
/// </summary>
public sealed class MarshallOlkin : MarkovComponents
{
    // After this many shocks a component survives with probability 2^-80, and every weight has reached its limit.
    private const int Shocks = 80;

    // With a larger mean, the chance of fewer shocks than that is far below the smallest double.
    private const double MostMeanShocks = 1e4;

    private readonly double rate, logShockRate;

    /// <summary>Components in which each set is struck at <paramref name="rate"/>.</summary>
    /// <exception cref="StatisticsException">The count or the rate is out of range.</exception>
    public MarshallOlkin(int count, double rate)
        : base(count)
    {
        this.rate = Checked("MarshallOlkin's rate", rate);
        logShockRate = Math.Log(rate) + (count * Special.Ln2);
    }

    internal override string Definition =>
        "Every non-empty set of components has a shock of its own at this rate, which fails the whole set.";

    /// <summary>The components as a script would write them.</summary>
    public override string ToString() => $"MarshallOlkin(n={Show(Count)}, rate={Show(rate)})";

    private protected override Distribution Failure(int k) => new ShockedFailure(this, k, Count);

    private protected override Distribution Remaining(int failed, double t, int k) =>
        new ShockedFailure(this, k - failed, Count - failed);

    private protected override double LogFailed(int failed, double t)
    {
        int alive = Count - failed;
        double logShocks = logShockRate + Math.Log(t);
        double logWays = KthFailure.LogChoose(Count, failed);
        double[] logOthersFailed = ByShocks(j => logWays + (failed == 0 ? 0 : failed * AfterShocks(j).LogCdf));
        return LogSpared(logShocks, alive) + LogPoissonMean(LogShocksIfSpared(logShocks, alive), logOthersFailed);
    }

    private static double[] ByShocks(Func<int, double> weight) => [.. Enumerable.Range(0, Shocks + 1).Select(weight)];

    /// <summary>One component after so many shocks, each of which halves its reliability.</summary>
    private static LifePoint AfterShocks(int shocks) =>
        new(Special.Log1mExp(-shocks * Special.Ln2), -shocks * Special.Ln2, 0);

    /// <summary>log P(some given components all survive), from the log of the mean number of shocks.</summary>
    private static double LogSpared(double logShocks, int alive) => -Math.Exp(logShocks + AfterShocks(alive).LogCdf);

    /// <summary>Given that they do, the shocks so far are Poisson with a mean 2^alive times smaller.</summary>
    private static double LogShocksIfSpared(double logShocks, int alive) => logShocks - (alive * Special.Ln2);

    /// <summary>
    /// log E w(J) for a Poisson J, from the log of its mean and of each w. The last w holds for all larger J.
    /// </summary>
    private static double LogPoissonMean(double logMean, double[] logWeights)
    {
        double mean = Math.Exp(logMean);
        if (!(mean < MostMeanShocks) || double.IsNegativeInfinity(logMean))
        {
            return mean > 0 ? logWeights[^1] : logWeights[0];
        }

        double logTail = IncompleteGamma.Lower.Evaluate<Scalar>(Shocks, logMean).First;
        double logSum = logWeights[^1] + logTail;
        double logChance = -mean;
        for (int j = 0; j < Shocks; j++)
        {
            logSum = Special.LogSum(logSum, logChance + logWeights[j]);
            logChance += logMean - Math.Log(j + 1);
        }

        return logSum;
    }

    /// <summary>The k-th failure among n of the components: a Poisson mixture of binomial tails.</summary>
    private sealed class ShockedFailure : DerivedDistribution
    {
        private readonly MarshallOlkin components;
        private readonly int k, needed;

        // F and R after each number of shocks.
        private readonly LifePoint[] after;

        // By the number of shocks, the log chance that it has come, has not come, and comes with the next shock.
        // The last two are over the chance that given components, as many as are needed, are spared: that keeps
        // them from falling without limit, so that the far tail needs no more terms.
        private readonly double[] logFailed, logWorking, logNextIsFatal;

        public ShockedFailure(MarshallOlkin components, int k, int n)
            : base([], Nesting.Around([], ownSteps: Shocks))
        {
            this.components = components;
            this.k = k;
            needed = n - k + 1;
            var failure = new KthFailure(k, n);
            after = [.. Enumerable.Range(0, Shocks + 2).Select(j => failure.At(AfterShocks(j)))];
            logFailed = ByShocks(j => after[j].LogCdf);
            logWorking = ByShocks(j => after[j].LogReliability + (j * needed * Special.Ln2));
            logNextIsFatal = ByShocks(j => after[j].LogExcessOver(after[j + 1]) + (j * needed * Special.Ln2));
        }

        public override double Mean
        {
            get
            {
                double meanShocks = after.Sum(point => Math.Exp(point.LogReliability));
                return Math.Exp(Math.Log(meanShocks) - components.logShockRate);
            }
        }

        private protected override LifePoint Inside(double t, bool withHazard)
        {
            double logShocks = components.logShockRate + Math.Log(t);
            double logShocksIfSpared = LogShocksIfSpared(logShocks, needed);
            double logMeanWorking = LogPoissonMean(logShocksIfSpared, logWorking);
            double logCdf = LogPoissonMean(logShocks, logFailed);
            double logR = LogSpared(logShocks, needed) + logMeanWorking;
            double logHazard = withHazard
                ? components.logShockRate + LogPoissonMean(logShocksIfSpared, logNextIsFatal) - logMeanWorking
                : double.NegativeInfinity;
            return LifePoint.FromSmaller(logCdf, logR, logHazard);
        }

        private protected override IEnumerable<double> FindBreakpoints() => [0];

        private protected override string Spell(Func<Distribution, string> part) =>
            $"order_statistic({components}, {Show(k)})";
    }
}
