namespace LifeScript.Stdlib;

/// <summary>The Kaplan-Meier or Nelson-Aalen curve of some risk sets, with standard errors and limits.</summary>
internal sealed class Greenwood : ICurveLimits
{
    /// <summary>The limits of a mean are rough on fewer failures than this, since lives are skewed.</summary>
    public const int FewestForMean = 100;

    // Counts need not be whole, and then "all that were at risk failed" holds only up to this relative rounding.
    private const double CountRounding = 1e-12;

    // A limit that is wrong more often than not is replaced. One that is merely rough is kept, with a warning.
    private const double Probably = 0.5;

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

    public double Failures => riskSets.Failed.Sum();

    /// <summary>The limits of the same risk sets that hold however few they are.</summary>
    public BetaProduct BetaProduct => field ??= new(riskSets);

    /// <summary>
    /// The n of the ceiling just before each risk set, and then 0 for the time past the last: the fewest at risk since
    /// the latest failure, or infinity where no ceiling is needed.
    /// </summary>
    private double[] Witnesses => field ??= FindWitnesses();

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
    /// The limit of log R(t) that lies <paramref name="z"/> standard errors up on the log-log scale; down where that
    /// is negative. A lower one is held under the binomial ceiling.
    /// </summary>
    public double LogLimit(double t, double z) => Math.Min(LogLimitAfter(Curve.StepsUpTo(t), z), LogCeilingAt(t, z));

    /// <summary>True where the ceiling, and not Greenwood's variance, sets a lower limit of R(t).</summary>
    public bool IsCapped(double t, double z) => LogCeilingAt(t, z) < LogLimitAfter(Curve.StepsUpTo(t), z);

    public double TimeAtLimit(double logReliability, double z)
    {
        double time = 0;
        for (int set = 0, steps = 0; set < riskSets.Times.Length; set++)
        {
            if (LogCeiling(set, z) <= logReliability)
            {
                return time;
            }

            time = riskSets.Times[set];
            bool isStep = steps < riskSetOf.Length && riskSetOf[steps] == set;
            if (isStep && LogLimitAfter(++steps, z) <= logReliability)
            {
                return time;
            }
        }

        return z < 0 ? time : double.PositiveInfinity;
    }

    /// <summary>The normal limit of the area under the curve, or the area under the same ceiling if less.</summary>
    public double MeanLimit(double z)
    {
        double normal = Math.Clamp(Curve.Mean + (z * MeanError()), 0, Curve.End);
        if (z >= 0)
        {
            return normal;
        }

        double area = 0;
        double time = 0;
        for (int set = 0; set < riskSets.Times.Length; time = riskSets.Times[set++])
        {
            area += (riskSets.Times[set] - time) * Math.Exp(Math.Min(Curve.LogReliability(time), LogCeiling(set, z)));
        }

        return Math.Min(normal, area);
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

    private double LogLimitAfter(int steps, double z) => Curve.LogLevel(steps) switch
    {
        0 => 0,
        double.NegativeInfinity => LogLimitAtZero(steps, z),
        var logLevel => logLevel * Math.Exp(z * LogError(steps) / logLevel),
    };

    private double LogCeilingAt(double t, double z)
    {
        int found = Array.BinarySearch(riskSets.Times, t);
        bool isFailureTime = found >= 0 && riskSets.Failed[found] > 0;
        return isFailureTime || t <= 0 ? 0 : LogCeiling(found >= 0 ? found : ~found, z);
    }

    /// <summary>
    /// The most that a lower limit can be just before a risk set: the binomial one for no failures among n, where Rⁿ is
    /// the tail probability.
    /// </summary>
    private double LogCeiling(int set, double z) => z >= 0 ? 0 : StandardNormal.LogCdf(z) / Witnesses[set];

    /// <summary>
    /// At R = 0 the log-log limits collapse onto the estimate, which would claim certainty. The upper limit is that of
    /// the step before or, if all failed at once, the binomial one.
    /// </summary>
    private double LogLimitAtZero(int steps, double z)
    {
        if (z <= 0)
        {
            return double.NegativeInfinity;
        }

        return steps > 1 ? LogLimitAfter(steps - 1, z) : Special.Log1mExp(StandardNormal.LogCdf(-z) / AtRisk(0));
    }

    /// <summary>
    /// Greenwood's lower limit is 1 until the first failure, and stays level between failures even if all the units
    /// leave. It rests on nothing once those that remain would probably all survive, were it the truth.
    /// </summary>
    private double[] FindWitnesses()
    {
        var witnesses = new double[riskSets.Times.Length + 1];
        double z = -Confidence.Usual.Z;
        double fewest = double.PositiveInfinity;
        for (int set = 0, steps = 0; set < riskSets.Times.Length; set++)
        {
            fewest = Math.Min(fewest, riskSets.FewestBefore[set]);
            witnesses[set] = fewest * LogLimitAfter(steps, z) > Math.Log(Probably) ? fewest : double.PositiveInfinity;
            if (steps < riskSetOf.Length && riskSetOf[steps] == set)
            {
                (steps, fewest) = (steps + 1, double.PositiveInfinity);
            }
        }

        return witnesses;
    }
}
