namespace LifeScript.Stdlib;

/// <summary>
/// Mardia's multivariate Pareto. Each life is θ(1 + E/Z), with a unit exponential E of its own and one Gamma(a, 1) environment Z that all share.
/// Given Z the components are independent, so every result is an integral of binomial sums.
/// </summary>
public sealed class MardiaPareto : ExchangeableComponents
{
    private readonly double theta, a;

    /// <summary>Components that all outlive <paramref name="theta"/>, with tails of index <paramref name="a"/>.</summary>
    /// <exception cref="StatisticsException">A parameter is out of range.</exception>
    public MardiaPareto(int count, double theta, double a)
        : base(count) => (this.theta, this.a) = (Checked("MardiaPareto's theta", theta), Checked("MardiaPareto's a", a));

    internal override string Definition => "R(x1, ..., xn) = (1 + sum(max(x, theta)/theta - 1))^(-a)";

    /// <summary>The components as a script would write them.</summary>
    public override string ToString() => $"MardiaPareto(n={Show(Count)}, theta={Show(theta)}, a={Show(a)})";

    private protected override Distribution Failure(int k) => new SharedFailure(this, k);

    private protected override double Joint(int r, double t, int k, double s)
    {
        KthFailure[] later = [.. Enumerable.Range(0, r).Select(failed => new KthFailure(k - failed, Count - failed))];
        double logStep = Math.Log(s - t) - Math.Log(theta);
        return Math.Exp(LogMeanOverEnvironment(s, logZ => LogSumOverFailed(r, Unit(logZ, LogExcess(t)), failed => later[failed].At(Unit(logZ, logStep)).LogReliability)));
    }

    private protected override double MeanRemaining(int r, double t, int k)
    {
        double[] logWaits = [.. Enumerable.Range(0, r).Select(failed => Math.Log(Spacings(Count - failed, k - failed).Sum()))];
        return a <= 1 ? double.PositiveInfinity : theta * Math.Exp(
            LogMeanOverEnvironment(t, logZ => LogSumOverFailed(r, Unit(logZ, LogExcess(t)), failed => logWaits[failed]) - logZ) - Failure(r).LogReliability(t));
    }

    /// <summary>The mean gaps between the first k failures of n unit exponentials.</summary>
    private static IEnumerable<double> Spacings(int n, int k) => Enumerable.Range(n - k + 1, k).Select(alive => 1.0 / alive);

    /// <summary>One component in a given environment, after a time that is measured in θ.</summary>
    private LifePoint Unit(double logZ, double logTime) => LifePoint.AtLogCumulativeHazard(logZ + logTime, logZ - Math.Log(theta));

    private double LogExcess(double t) => Math.Log(t - theta) - Math.Log(theta);

    private double LogSumOverFailed(int r, LifePoint unit, Func<int, double> logTerm) =>
        Enumerable.Range(0, r).Aggregate(double.NegativeInfinity, (sum, failed) => Special.LogSum(sum, KthFailure.LogExactly(failed, Count, unit) + logTerm(failed)));

    /// <summary>log E g(Z), given log g of log Z, for a g that changes where components are likely to fail by t.</summary>
    private double LogMeanOverEnvironment(double t, Func<double, double> logTerm)
    {
        // The density is written about its peak, where a·log Z and Z would cancel for a large a.
        double centre = Math.Log(a), logPeak = (a * centre) - a - Special.LogGamma(a), turn = Math.Min(centre, -LogExcess(t));
        return logPeak + LogQuadrature.Over(logZ => (a * (logZ - centre - Special.Expm1(logZ - centre))) + logTerm(logZ), [turn - 1, turn, centre], least: turn - 60);
    }

    private sealed class SharedFailure(MardiaPareto components, int k) : DerivedDistribution([], Nesting.Around([], ownSteps: 1000))
    {
        private readonly KthFailure failure = new(k, components.Count);

        public override (double Lower, double Upper) Support => (components.theta, double.PositiveInfinity);

        public override double Mean => components.a > 1 ? components.theta * (1 + (Spacings(components.Count, k).Sum() / (components.a - 1))) : double.PositiveInfinity;

        public override double Variance
        {
            get
            {
                (double a, double wait, double spread) = (components.a, Spacings(components.Count, k).Sum(), Spacings(components.Count, k).Sum(gap => gap * gap));
                return a > 2 ? components.theta * components.theta * (spread + (wait * wait / (a - 1))) / ((a - 1) * (a - 2)) : double.PositiveInfinity;
            }
        }

        public override double MeanResidualLife(double t) => double.IsPositiveInfinity(t) ? double.NaN : components.MeanResidualLife(k, t, r: k);

        private protected override LifePoint Inside(double t, bool withHazard)
        {
            double logTime = components.LogExcess(t);
            double LogMean(Func<LifePoint, double> of) => components.LogMeanOverEnvironment(t, logZ => of(failure.At(components.Unit(logZ, logTime))));
            double logR = Math.Min(0, LogMean(point => point.LogReliability));
            return LifePoint.FromSmaller(
                logR < -0.01 ? Special.Log1mExp(logR) : LogMean(point => point.LogCdf),
                logR,
                withHazard ? LogMean(point => point.LogHazard + point.LogReliability) - logR : double.NegativeInfinity);
        }

        private protected override IEnumerable<double> FindBreakpoints() => [components.theta];

        private protected override string Spell(Func<Distribution, string> part) => $"order_statistic({components}, {Show(k)})";
    }
}
