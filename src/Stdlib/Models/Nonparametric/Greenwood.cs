namespace LifeScript.Stdlib;

/// <summary>The Kaplan-Meier or Nelson-Aalen curve of some risk sets, with standard errors and limits.</summary>
internal sealed class Greenwood
{
    // Counts need not be whole, and then "all that were at risk failed" holds only up to this relative rounding.
    private const double CountRounding = 1e-12;

    private readonly RiskSets riskSets;

    // For each step of the curve, its risk set and the variance of log R from then on.
    private readonly int[] riskSetOf;
    private readonly double[] logVariances;

    /// <param name="riskSets">The counts.</param>
    /// <param name="sumsHazards">True for Nelson-Aalen, false for Kaplan-Meier.</param>
    public Greenwood(RiskSets riskSets, bool sumsHazards)
    {
        this.riskSets = riskSets;
        var withFailures = new List<int>();
        var logLevels = new List<double>();
        var variances = new List<double>();
        double logLevel = 0;
        double variance = 0;
        for (int set = 0; set < riskSets.Times.Length && double.IsFinite(logLevel); set++)
        {
            double failed = riskSets.Failed[set];
            double atRisk = riskSets.AtRisk[set];
            if (failed > 0)
            {
                logLevel += sumsHazards ? -failed / atRisk : LogFractionSurviving(failed, atRisk);
                variance += failed / atRisk / (sumsHazards ? atRisk : atRisk - failed);
                withFailures.Add(set);
                logLevels.Add(logLevel);
                variances.Add(variance);
            }
        }

        riskSetOf = [.. withFailures];
        logVariances = [.. variances];
        string name = sumsHazards ? "Nelson-Aalen" : "Kaplan-Meier";
        double[] times = Array.ConvertAll(riskSetOf, set => riskSets.Times[set]);
        Curve = new(name, times, [.. logLevels], end: riskSets.Times[^1]) { Errors = this };
    }

    public StepCurve Curve { get; }

    /// <summary>The units at risk at a step, counted from 0.</summary>
    public double AtRisk(int step) => riskSets.AtRisk[riskSetOf[step]];

    public double Failed(int step) => riskSets.Failed[riskSetOf[step]];

    /// <summary>The standard error of log R after this many steps; NaN once the curve is at 0.</summary>
    public double LogError(int steps)
    {
        if (steps == 0)
        {
            return 0;
        }

        return double.IsFinite(Curve.LogLevel(steps)) ? Math.Sqrt(logVariances[steps - 1]) : double.NaN;
    }

    /// <summary>
    /// The limit of log R(t) that lies <paramref name="z"/> standard errors up on the log-log scale;
    /// down where that is negative.
    /// </summary>
    public double LogLimit(double t, double z) => LogLimit(Curve.StepsUpTo(t), t, z);

    /// <summary>
    /// The first time at which that limit falls to a level: an end of the interval of Brookmeyer and Crowley (1982).
    /// </summary>
    public double TimeAtLimit(double logReliability, double z)
    {
        for (int step = 0; step < Curve.Times.Length; step++)
        {
            if (LogLimit(step + 1, Curve.Times[step], z) <= logReliability)
            {
                return Curve.Times[step];
            }
        }

        return double.PositiveInfinity;
    }

    /// <summary>
    /// The standard error of the area under the curve. Each step adds its variance times the square of the area
    /// beyond it.
    /// </summary>
    public double MeanError()
    {
        // In this unit of time the squares cannot overflow.
        double unit = Curve.End > 0 ? Curve.End : 1;
        double[] times = Curve.Times;
        double areaBeyond = 0;
        double variance = 0;
        for (int step = times.Length - 1; step >= 0; step--)
        {
            double until = step + 1 < times.Length ? times[step + 1] : Curve.End;
            areaBeyond += Math.Exp(Curve.LogLevels[step]) * (until - times[step]) / unit;

            // A step down to 0 has an infinite variance and no area beyond it.
            if (areaBeyond > 0)
            {
                double ofStep = logVariances[step] - (step > 0 ? logVariances[step - 1] : 0);
                variance += areaBeyond * areaBeyond * ofStep;
            }
        }

        return unit * Math.Sqrt(variance);
    }

    private static double LogFractionSurviving(double failed, double atRisk) =>
        failed > atRisk * (1 - CountRounding) ? double.NegativeInfinity : Special.Log1p(-failed / atRisk);

    // At R = 1 and R = 0 the log-log limits collapse onto the estimate, which would claim certainty.
    private double LogLimit(int steps, double t, double z) => Curve.LogLevel(steps) switch
    {
        0 => LogLimitAtOne(t, z),
        double.NegativeInfinity => LogLimitAtZero(steps, t, z),
        var logLevel => logLevel * Math.Exp(z * LogError(steps) / logLevel),
    };

    /// <summary>The lower limit is the binomial one for no failures among n: Rⁿ is the tail probability.</summary>
    private double LogLimitAtOne(double t, double z) =>
        z >= 0 || t <= 0 ? 0 : StandardNormal.LogCdf(z) / FewestAtRisk(t);

    /// <summary>The upper limit is that of the step before or, if all failed at once, the binomial one.</summary>
    private double LogLimitAtZero(int steps, double t, double z)
    {
        if (z <= 0)
        {
            return double.NegativeInfinity;
        }

        return steps > 1 ? LogLimit(steps - 1, t, z) : Special.Log1mExp(StandardNormal.LogCdf(-z) / AtRisk(0));
    }

    /// <summary>The smallest risk set up to a time; 0 beyond the data.</summary>
    private double FewestAtRisk(double t)
    {
        int found = Array.BinarySearch(riskSets.Times, t);
        int next = found >= 0 ? found : ~found;
        return next < riskSets.Times.Length ? riskSets.AtRisk.Take(next + 1).Min() : 0;
    }
}
