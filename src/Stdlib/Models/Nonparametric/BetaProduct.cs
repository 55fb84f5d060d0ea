namespace LifeScript.Stdlib;

/// <summary>
/// The beta product limits of Fay, Brittain and Proschan (2013). The upper limit of R(t) is a quantile of the product
/// of Beta(n − d + 1, d) over the failure times up to t. The lower one has a further Beta(n, 1), as if one of those
/// that are left were about to fail. Each product is taken as the beta with its mean and variance, which it is
/// exactly if no unit left earlier: then these are the limits of Clopper and Pearson.
/// </summary>
internal sealed class BetaProduct : ICurveLimits
{
    private readonly RiskSets riskSets;

    // After each number of risk sets, from none: the product, and the fewest units that have come through any of them.
    private readonly Moments[] products;
    private readonly double[] fewestLeft;

    public BetaProduct(RiskSets riskSets)
    {
        this.riskSets = riskSets;
        products = new Moments[Times.Length + 1];
        fewestLeft = new double[Times.Length + 1];
        fewestLeft[0] = double.PositiveInfinity;
        for (int set = 0; set < Times.Length; set++)
        {
            double left = riskSets.AtRisk[set] - riskSets.Failed[set];
            products[set + 1] = products[set].Times(left + 1, riskSets.Failed[set]);
            fewestLeft[set + 1] = Math.Min(FewestAfter(set), left);
        }
    }

    private double[] Times => riskSets.Times;

    public double LogLimit(double t, double z)
    {
        int found = Array.BinarySearch(Times, t);
        int sets = found >= 0 ? found + 1 : ~found;
        if (!double.IsNegative(z) || (t <= 0 && found < 0))
        {
            return LogUpper(sets, z);
        }

        return LogLower(sets, found >= 0 ? fewestLeft[sets] : FewestAfter(sets), z);
    }

    public double TimeAtLimit(double logReliability, double z)
    {
        if (double.IsNegative(z))
        {
            int passed = Roots.FirstWhere(Times.Length, sets => LogLower(sets, FewestAfter(sets), z) <= logReliability);
            return passed == 0 ? 0 : Times[passed - 1];
        }

        int first = Roots.FirstWhere(Times.Length, set => LogUpper(set + 1, z) <= logReliability);
        return first < Times.Length ? Times[first] : double.PositiveInfinity;
    }

    /// <summary>A random curve whose level at each time is the product behind the upper limit.</summary>
    public StepCurve Draw(RandomStream random)
    {
        var times = new List<double>();
        var logLevels = new List<double>();
        double logLevel = 0;
        for (int set = 0; set < Times.Length; set++)
        {
            double failed = riskSets.Failed[set];
            if (failed > 0)
            {
                double atRisk = riskSets.AtRisk[set];
                logLevel -= failed == 1
                    ? random.NextExponential() / atRisk
                    : Special.Log1p(random.NextGamma(failed) / random.NextGamma(atRisk - failed + 1));
                times.Add(Times[set]);
                logLevels.Add(logLevel);
            }
        }

        return new("Random", [.. times], [.. logLevels], Times[^1]);
    }

    private double FewestAfter(int sets) =>
        sets < Times.Length ? Math.Min(fewestLeft[sets], riskSets.FewestBefore[sets]) : 0;

    private double LogUpper(int sets, double z) => products[sets].Law.LogQuantile(StandardNormal.Cdf(-z), upper: true);

    private double LogLower(int sets, double left, double z) => left > 0
        ? products[sets].Times(left, 1).Law.LogQuantile(StandardNormal.Cdf(z), upper: false)
        : double.NegativeInfinity;

    /// <summary>log E(X) and log(E(X²)/E(X)²) of a product X of independent betas.</summary>
    private readonly record struct Moments(double LogMean, double LogSpread)
    {
        public BetaLaw Law
        {
            get
            {
                if (LogSpread == 0)
                {
                    return new(1, 0);
                }

                double mean = Math.Exp(LogMean);
                double rest = -Special.Expm1(LogMean);
                double sumOfShapes = (rest / (mean * Special.Expm1(LogSpread))) - 1;
                return new(mean * sumOfShapes, rest * sumOfShapes);
            }
        }

        /// <summary>With a further factor Beta(a, b).</summary>
        public Moments Times(double a, double b) =>
            new(LogMean - Special.Log1p(b / a), LogSpread + Special.Log1p(b / (a * (a + b + 1))));
    }
}
