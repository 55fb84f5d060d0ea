namespace LifeScript.Stdlib;

/// <summary>The Kaplan-Meier and Nelson-Aalen curves of a risk table, with their standard errors and log-log limits.</summary>
internal sealed class Greenwood
{
    private readonly RiskSets table;
    private readonly int[] rows;
    private readonly double[] logVariances;

    /// <param name="table">The counts.</param>
    /// <param name="sumsHazards">True for Nelson-Aalen, false for Kaplan-Meier.</param>
    public Greenwood(RiskSets table, bool sumsHazards)
    {
        this.table = table;
        var (failing, logLevels, variances) = (new List<int>(), new List<double>(), new List<double>());
        double logLevel = 0, variance = 0;
        for (int row = 0; row < table.Times.Length && double.IsFinite(logLevel); row++)
        {
            (double failed, double atRisk) = (table.Failed[row], table.AtRisk[row]);
            if (failed > 0)
            {
                // Counts need not be whole, and then "all that were left" holds only up to rounding.
                logLevel += sumsHazards ? -failed / atRisk : failed > atRisk * (1 - 1e-12) ? double.NegativeInfinity : Special.Log1p(-failed / atRisk);
                variance += failed / atRisk / (sumsHazards ? atRisk : atRisk - failed);
                failing.Add(row);
                logLevels.Add(logLevel);
                variances.Add(variance);
            }
        }

        (rows, logVariances) = ([.. failing], [.. variances]);
        Curve = new(sumsHazards ? "Nelson-Aalen" : "Kaplan-Meier", Array.ConvertAll(rows, row => table.Times[row]), [.. logLevels], table.Times[^1]) { Errors = this };
    }

    public StepCurve Curve { get; }

    /// <summary>The units at risk at a drop, counted from 0.</summary>
    public double AtRisk(int step) => table.AtRisk[rows[step]];

    public double Failed(int step) => table.Failed[rows[step]];

    /// <summary>The standard error of log R after this many drops; NaN once the curve is at 0.</summary>
    public double LogError(int steps) => steps == 0 ? 0 : double.IsFinite(Curve.LogLevel(steps)) ? Math.Sqrt(logVariances[steps - 1]) : double.NaN;

    /// <summary>The limit of log R(t) that lies <paramref name="z"/> standard errors up (or down, if negative) on the log-log scale.</summary>
    public double LogLimit(double t, double z) => LogLimit(Curve.StepsUpTo(t), t, z);

    /// <summary>The first time at which that limit falls to a level: an end of the interval of Brookmeyer and Crowley (1982).</summary>
    public double TimeAtLimit(double logReliability, double z)
    {
        for (int step = 0; step < rows.Length; step++)
        {
            if (LogLimit(step + 1, Curve.Times[step], z) <= logReliability)
            {
                return Curve.Times[step];
            }
        }

        return double.PositiveInfinity;
    }

    /// <summary>The standard error of the area under the curve.</summary>
    public double MeanError()
    {
        double area = 0, sum = 0, unit = Curve.End > 0 ? Curve.End : 1;
        for (int step = rows.Length - 1; step >= 0; step--)
        {
            area += Math.Exp(Curve.LogLevels[step]) * ((step + 1 < rows.Length ? Curve.Times[step + 1] : Curve.End) - Curve.Times[step]) / unit;
            sum += area > 0 ? area * area * (logVariances[step] - (step > 0 ? logVariances[step - 1] : 0)) : 0;
        }

        return unit * Math.Sqrt(sum);
    }

    // At R = 1 and R = 0 the log-log limits collapse onto the estimate, which would claim certainty.
    private double LogLimit(int steps, double t, double z) => Curve.LogLevel(steps) switch
    {
        0 => z >= 0 || t <= 0 ? 0 : StandardNormal.LogCdf(z) / FewestAtRisk(t),
        double.NegativeInfinity => z <= 0 ? double.NegativeInfinity : steps > 1 ? LogLimit(steps - 1, t, z) : Special.Log1mExp(StandardNormal.LogCdf(-z) / AtRisk(0)),
        var logLevel => logLevel * Math.Exp(z * LogError(steps) / logLevel),
    };

    private double FewestAtRisk(double t)
    {
        int next = Array.BinarySearch(table.Times, t) is var found && found >= 0 ? found : ~found;
        return next < table.Times.Length ? table.AtRisk.Take(next + 1).Min() : 0;
    }
}
