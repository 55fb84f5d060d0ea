namespace LifeScript.Stdlib;

/// <summary>
/// Mardia's multivariate Pareto. Each life is θ(1 + E/Z), with a unit exponential E of its own and one Gamma(a, 1)
/// frailty Z that all share. Given Z the components are independent, so every result is an integral of binomial sums.
/// </summary>
public sealed class MardiaPareto : ExchangeableComponents
{
    // This far below the lowest knot in log Z, an integrand is a pure power of Z, whose tail has a closed form.
    private const double PowerLawReach = 60;

    private readonly double theta, a;

    /// <summary>Components that outlive <paramref name="theta"/>, with tail index <paramref name="a"/>.</summary>
    /// <exception cref="StatisticsException">A parameter is out of range.</exception>
    public MardiaPareto(int count, double theta, double a)
        : base(count)
    {
        this.theta = Checked("MardiaPareto's theta", theta);
        this.a = Checked("MardiaPareto's a", a);
    }

    internal override string Definition => "R(x1, ..., xn) = (1 + sum(max(x, theta)/theta - 1))^(-a)";

    /// <summary>The components as a script would write them.</summary>
    public override string ToString() => $"MardiaPareto(n={Show(Count)}, theta={Show(theta)}, a={Show(a)})";

    private protected override Distribution Failure(int k) => new SharedFailure(this, k);

    private protected override double Joint(int r, double t, int k, double s)
    {
        KthFailure[] later = [.. Enumerable.Range(0, r).Select(failed => new KthFailure(k - failed, Count - failed))];
        double logStep = Math.Log(s - t) - Math.Log(theta);
        double LogGivenFrailty(double logZ) =>
            LogSumOverFailed(r, t, logZ, failed => later[failed].At(Unit(logZ, logStep)).LogReliability);
        return Math.Exp(LogMeanOverFrailty(s, LogGivenFrailty));
    }

    private protected override double MeanRemaining(int r, double t, int k)
    {
        if (a <= 1)
        {
            return double.PositiveInfinity;
        }

        // Given Z and the number failed, the mean wait for the k-th failure is θ/Z times that of unit exponentials.
        double LogUnitWait(int failed) => Math.Log(Spacings(Count - failed, k - failed).Sum());
        double[] logWaits = [.. Enumerable.Range(0, r).Select(LogUnitWait)];
        double LogGivenFrailty(double logZ) => LogSumOverFailed(r, t, logZ, failed => logWaits[failed]) - logZ;
        return theta * Math.Exp(LogMeanOverFrailty(t, LogGivenFrailty) - Failure(r).LogReliability(t));
    }

    /// <summary>The mean gaps between the first k failures of n unit exponentials.</summary>
    private static IEnumerable<double> Spacings(int n, int k) =>
        Enumerable.Range(n - k + 1, k).Select(alive => 1.0 / alive);

    /// <summary>One component with a given frailty, after a time that is measured in θ.</summary>
    private LifePoint Unit(double logZ, double logTime) =>
        LifePoint.AtLogCumulativeHazard(logZ + logTime, logZ - Math.Log(theta));

    /// <summary>log((t − θ)/θ): the time since failures could begin, measured in θ.</summary>
    private double LogExcess(double t) => Math.Log(t - theta) - Math.Log(theta);

    /// <summary>log Σ P(exactly j have failed by t, given Z)·term(j), over j below r.</summary>
    private double LogSumOverFailed(int r, double t, double logZ, Func<int, double> logTerm)
    {
        LifePoint unit = Unit(logZ, LogExcess(t));
        double logSum = double.NegativeInfinity;
        for (int failed = 0; failed < r; failed++)
        {
            logSum = Special.LogSum(logSum, KthFailure.LogExactly(failed, Count, unit) + logTerm(failed));
        }

        return logSum;
    }

    /// <summary>log E g(Z), from log g of log Z, for a g that changes where components tend to fail by t.</summary>
    private double LogMeanOverFrailty(double t, Func<double, double> logG)
    {
        // The density of log Z is written about its mode, where a·log Z and Z would cancel for a large a.
        double mode = Math.Log(a);
        double logPeak = (a * mode) - a - Special.LogGamma(a);
        double LogIntegrand(double logZ) => (a * (logZ - mode - Special.Expm1(logZ - mode))) + logG(logZ);

        // At log Z = −LogExcess(t), a component's cumulative hazard by t is 1.
        double knot = Math.Min(mode, -LogExcess(t));
        return logPeak + LogQuadrature.Over(LogIntegrand, [knot - 1, knot, mode], least: knot - PowerLawReach);
    }

    /// <summary>The k-th failure: θ(1 + W/Z), where W is the k-th failure of unit exponentials.</summary>
    private sealed class SharedFailure(MardiaPareto components, int k)
        : DerivedDistribution([], Nesting.Around([], ownSteps: Readings))
    {
        // Evaluations of the integrand for one value, roughly.
        private const int Readings = 1000;

        // Above this log R, 1 − R would lose two digits or more, so F has an integral of its own.
        private const double NearlySure = -0.01;

        private readonly KthFailure failure = new(k, components.Count);

        public override (double Lower, double Upper) Support => (components.theta, double.PositiveInfinity);

        public override double Mean =>
            components.a > 1 ? components.theta * (1 + (MeanOfW / (components.a - 1))) : double.PositiveInfinity;

        public override double Variance
        {
            get
            {
                (double theta, double a) = (components.theta, components.a);
                return a > 2
                    ? theta * theta * (VarianceOfW + (MeanOfW * MeanOfW / (a - 1))) / ((a - 1) * (a - 2))
                    : double.PositiveInfinity;
            }
        }

        private double MeanOfW => Spacings(components.Count, k).Sum();

        private double VarianceOfW => Spacings(components.Count, k).Sum(gap => gap * gap);

        public override double MeanResidualLife(double t) =>
            double.IsPositiveInfinity(t) ? double.NaN : components.MeanResidualLife(k, t, r: k);

        private protected override LifePoint Inside(double t, bool withHazard)
        {
            double logTime = components.LogExcess(t);
            double LogMean(Func<LifePoint, double> of) =>
                components.LogMeanOverFrailty(t, logZ => of(failure.At(components.Unit(logZ, logTime))));

            double logR = Math.Min(0, LogMean(point => point.LogReliability));
            double logCdf = logR < NearlySure ? Special.Log1mExp(logR) : LogMean(point => point.LogCdf);
            double logHazard = withHazard ? LogMean(point => point.LogPdf) - logR : double.NegativeInfinity;
            return LifePoint.FromSmaller(logCdf, logR, logHazard);
        }

        private protected override IEnumerable<double> FindBreakpoints() => [components.theta];

        private protected override string Spell(Func<Distribution, string> part) =>
            $"order_statistic({components}, {Show(k)})";
    }
}
