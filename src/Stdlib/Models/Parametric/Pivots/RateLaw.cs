namespace LifeScript.Stdlib;

/// <summary>
/// The density L(a)/a, normalised, of the rate a on an <see cref="ExponentialClock"/>. As a only scales the readings, its quantiles are
/// exact confidence limits, and 1/E(a^−p) is exactly unbiased for a^p. It is held as the law of a·S, which has no unit.
/// </summary>
internal abstract class RateLaw(double failures, double logTotal)
{
    public double Failures => failures;

    /// <summary>log S, the total of the readings.</summary>
    public double LogTotal => logTotal;

    /// <summary>The law from one or more tests that share the rate.</summary>
    public static RateLaw Of(ExponentialClock clock, IEnumerable<FailureDesign> designs, string method, string remedy)
    {
        List<(double LogReading, double Count)> added = [], opposed = [];
        double failures = 0;
        foreach (FailureDesign design in designs)
        {
            foreach (DesignRow row in design.Rows)
            {
                (double along, double against) = clock.RunsBackwards ? (row.Before, row.Beyond) : (row.Beyond, row.Before);
                if (against < 0 || row.Time < clock.Start)
                {
                    throw new StatisticsException(against < 0
                        ? $"{method} takes {(clock.RunsBackwards ? "lower" : "upper")} records for this family, but these are {design.Plan}. {remedy}"
                        : $"The time {Show(row.Time)} comes before the known location, {Show(clock.Start)}. Lower the location, or leave it out.");
                }

                double log = clock.LogReading(row.Time);
                failures += row.Failed;
                added.Add((log, row.Failed + along));
                if (against > 0)
                {
                    opposed.Add((log, against));
                }
            }
        }

        double logTotal = LogSum(added);
        return !double.IsFinite(logTotal) || opposed.Exists(term => !double.IsFinite(term.LogReading))
            ? throw new StatisticsException($"{method} has no answer where the failures leave no running time, or an infinite one. Check the times and their unit.")
            : opposed.Count == 0 ? new GammaRateLaw(failures, logTotal)
            : new CensoredRateLaw(failures, logTotal, [.. opposed.Select(term => (term.LogReading - logTotal, term.Count))]);
    }

    /// <summary>log Σ count·reading. A count may be negative.</summary>
    public static double LogSum(IReadOnlyList<(double LogReading, double Count)> terms)
    {
        double top = double.NegativeInfinity, sum = 0;
        foreach ((double log, double count) in terms)
        {
            top = count == 0 ? top : Math.Max(top, log);
        }

        foreach ((double log, double count) in terms)
        {
            sum += count == 0 ? 0 : count * Math.Exp(log - top);
        }

        return top + Math.Log(sum);
    }

    /// <summary>The unbiased estimate of a^power; 0 where there is none.</summary>
    public double Unbiased(double power) => Math.Exp(-LogMoment(-power) - (power * logTotal));

    /// <summary>The standard deviation of <see cref="Unbiased"/> over its mean, given the readings' ratios.</summary>
    public double RelativeError(double power) => Math.Sqrt(Math.Max(0, Special.Expm1(LogMoment(-2 * power) - (2 * LogMoment(-power)))));

    /// <summary>The confidence limit for a^power that leaves <paramref name="tail"/> above or below it.</summary>
    public double Limit(double power, double tail, bool upper) => Math.Exp(power * (LogQuantile(tail, upper == power > 0) - logTotal));

    /// <summary>log E((a·S)^order); infinite where it diverges.</summary>
    protected abstract double LogMoment(double order);

    /// <summary>The value of log(a·S) that leaves <paramref name="tail"/> above or below it.</summary>
    protected abstract double LogQuantile(double tail, bool upper);
}

/// <summary>Where every censored unit adds to the total, a·S is Gamma(r).</summary>
internal sealed class GammaRateLaw(double failures, double logTotal) : RateLaw(failures, logTotal)
{
    protected override double LogMoment(double order)
    {
        // log Γ(r + order) − log Γ(r) in Stirling's form: the plain difference loses a digit for each digit of r.
        static double Stirling(double x) => Real.StirlingError<Scalar>(1 / x).First;
        double r = Failures;
        return r + order <= 0 ? double.PositiveInfinity
            : order == -1 ? -Math.Log(r - 1)
            : ((r + order - 0.5) * Special.Log1p(order / r)) + (order * (Math.Log(r) - 1)) + Stirling(r + order) - Stirling(r);
    }

    protected override double LogQuantile(double tail, bool upper) => Roots.OfIncreasing(
        x => upper ? Math.Log(tail) - Special.LogGammaQ(Failures, Math.Exp(x)) : Special.LogGammaP(Failures, Math.Exp(x)) - Math.Log(tail),
        Math.Log(Failures),
        2 / Math.Sqrt(Failures),
        reach: 700,
        absoluteTolerance: 1e-15);
}
