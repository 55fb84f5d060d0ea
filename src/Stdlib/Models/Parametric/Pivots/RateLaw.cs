namespace LifeScript.Stdlib;

/// <summary>
/// The density L(a)/a, normalised, of the rate a on an <see cref="ExponentialClock"/>. As a only scales the readings,
/// its quantiles are exact confidence limits, and 1/E(a^−p) is exactly unbiased for a^p. It is held as the law of a·S,
/// which has no unit.
/// </summary>
internal abstract class RateLaw(double failures, double logTotal)
{
    public double Failures => failures;

    /// <summary>log S, the total time on test as the clock reads it.</summary>
    public double LogTotal => logTotal;

    /// <summary>The law from one or more tests that share the rate.</summary>
    public static RateLaw Of(ExponentialClock clock, IEnumerable<FailureDesign> designs, string method, string remedy)
    {
        // Left and right are as the clock sees them: on one that runs backwards a survivor is left-censored.
        List<LogTerm> onTest = [];
        List<LogTerm> leftCensored = [];
        double failures = 0;
        foreach (FailureDesign design in designs)
        {
            foreach (DesignRow row in design.Rows)
            {
                double right = clock.RunsBackwards ? row.Before : row.Beyond;
                double left = clock.RunsBackwards ? row.Beyond : row.Before;
                if (left < 0)
                {
                    string records = clock.RunsBackwards ? "lower" : "upper";
                    throw new StatisticsException(
                        $"{method} takes {records} records for this family, but these are {design.Plan}. {remedy}");
                }

                if (row.Time < clock.Start)
                {
                    throw new StatisticsException(
                        $"The time {Show(row.Time)} comes before the known location, {Show(clock.Start)}. "
                        + "Lower the location, or leave it out.");
                }

                double logReading = clock.LogReading(row.Time);
                failures += row.Failed;
                onTest.Add(new(logReading, row.Failed + right));
                if (left > 0)
                {
                    leftCensored.Add(new(logReading, left));
                }
            }
        }

        double logTotal = LogTerm.Sum(onTest);
        if (!double.IsFinite(logTotal) || leftCensored.Exists(term => !double.IsFinite(term.Log)))
        {
            throw new StatisticsException(
                $"{method} has no answer where the failures leave no running time, or an infinite one. "
                + "Check the times and their unit.");
        }

        if (leftCensored.Count == 0)
        {
            return new GammaRateLaw(failures, logTotal);
        }

        LogTerm[] shares = [.. leftCensored.Select(term => term with { Log = term.Log - logTotal })];
        return new CensoredRateLaw(failures, logTotal, shares);
    }

    /// <summary>The unbiased estimate of a^power; 0 where there is none.</summary>
    public double Unbiased(double power) => Math.Exp(-LogMoment(-power) - (power * logTotal));

    /// <summary>The standard deviation of <see cref="Unbiased"/> over its mean, given the readings' ratios.</summary>
    public double RelativeError(double power)
    {
        double relativeVariance = Special.Expm1(LogMoment(-2 * power) - (2 * LogMoment(-power)));
        return Math.Sqrt(Math.Max(0, relativeVariance));
    }

    /// <summary>The confidence limit for a^power that leaves <paramref name="tail"/> above or below it.</summary>
    public double Limit(double power, double tail, bool upper)
    {
        bool upperOfRate = power > 0 ? upper : !upper;
        return Math.Exp(power * (LogQuantile(tail, upperOfRate) - logTotal));
    }

    /// <summary>log E((a·S)^order); infinite where it diverges.</summary>
    protected abstract double LogMoment(double order);

    /// <summary>The value of log(a·S) that leaves <paramref name="tail"/> above or below it.</summary>
    protected abstract double LogQuantile(double tail, bool upper);
}
