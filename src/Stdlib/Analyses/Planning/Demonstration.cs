namespace LifeScript.Stdlib;

/// <summary>The size of a test that demonstrates a reliability.</summary>
public static class Demonstration
{
    // Each size that the search tries costs a term for each failure.
    private const int MostFailures = 100_000;

    // Above this a double no longer counts units one by one.
    private const double MostUnits = 1e15;

    // Survival is impossible long before this, and a finite floor keeps ∞ − ∞ out of the binomial terms.
    private const double LeastLogSurvival = -1e6;

    // Lets an exact tie, such as 0.5² against 1 − 0.75, count as a pass.
    private const double Rounding = 1e-14;

    /// <summary>
    /// The fewest units for which so few failures would be unlikely,
    /// were the reliability over one mission no better than the target.
    /// </summary>
    /// <param name="reliability">The target, between 0 and 1.</param>
    /// <param name="confidence">The confidence with which a pass shows it, between 0 and 1.</param>
    /// <param name="failures">The failures that a pass allows.</param>
    /// <param name="shape">The Weibull shape, needed unless <paramref name="ratio"/> is 1.</param>
    /// <param name="ratio">The length of the test in missions.</param>
    /// <exception cref="StatisticsException">An argument is out of range, or the shape is missing.</exception>
    public static double Units(
        double reliability, double confidence, int failures = 0, double? shape = null, double ratio = 1)
    {
        CheckFraction(reliability, "reliability");
        CheckFraction(confidence, "confidence");
        if (failures is < 0 or > MostFailures || !IsPositive(ratio) || !IsPositive(shape ?? 1))
        {
            throw new StatisticsException(
                $"A demonstration allows from 0 to {Show(MostFailures)} failures, "
                + "and its shape and ratio are above 0.");
        }

        double logSurvival = Math.Max(LeastLogSurvival, HazardRatio(ratio, shape) * Math.Log(reliability));
        double logRisk = Special.Log1p(-confidence) * (1 - Rounding);
        return FewestAbove(failures, units => LogChanceToPass(units, failures, logSurvival) <= logRisk);
    }

    /// <summary>The length of the shortest such test on a given number of units, in missions.</summary>
    /// <param name="reliability">The target, between 0 and 1.</param>
    /// <param name="confidence">The confidence with which a pass shows it, between 0 and 1.</param>
    /// <param name="units">The units on test.</param>
    /// <param name="shape">The Weibull shape; 1 for a constant hazard.</param>
    /// <param name="failures">The failures that a pass allows.</param>
    /// <exception cref="StatisticsException">An argument is out of range.</exception>
    public static double Missions(double reliability, double confidence, int units, double shape, int failures = 0)
    {
        CheckFraction(reliability, "reliability");
        CheckFraction(confidence, "confidence");
        if (failures < 0 || failures >= units || !IsPositive(shape))
        {
            throw new StatisticsException(
                "A demonstration needs more units than the failures that it allows, and a shape above 0.");
        }

        // A pass shows the binomial lower limit for surviving the test, which has to be the target's power.
        double logSurvival = new BetaLaw(units - failures, failures + 1).LogQuantile(1 - confidence, upper: false);
        return Math.Pow(logSurvival / Math.Log(reliability), 1 / shape);
    }

    private static bool IsPositive(double value) => value > 0 && double.IsFinite(value);

    private static void CheckFraction(double value, string name)
    {
        if (value is > 0 and < 1)
        {
            return;
        }

        double percent = value is > 1 and < 100 ? value : 90;
        string example = Wording.Worded(script: $"{Show(percent)}%", code: Show(percent / 100));
        throw new StatisticsException(
            $"The {name} must be above 0 and below 1, but it is {Show(value)}. Write it as {example}.");
    }

    /// <summary>The cumulative hazard over the test, as a multiple of that over one mission.</summary>
    private static double HazardRatio(double missions, double? shape)
    {
        if (missions == 1)
        {
            return 1;
        }

        return shape is { } power ? Math.Pow(missions, power) : throw new StatisticsException(
            $"What a test of {Show(missions)} missions shows about one depends on how the hazard grows. "
            + Wording.Worded(
                script: "Give the Weibull shape, as in shape=1.5; a constant hazard is shape=1.",
                code: "Pass the Weibull shape, which is 1 for a constant hazard."));
    }

    /// <summary>The least count that suffices, by doubling and then bisection.</summary>
    private static double FewestAbove(double tooFew, Func<double, bool> suffices)
    {
        double enough = tooFew + 1;
        while (!suffices(enough))
        {
            if (enough >= MostUnits)
            {
                throw new StatisticsException(
                    $"This demonstration needs more than {Show(MostUnits)} units. "
                    + "Test for longer, or lower the reliability.");
            }

            tooFew = enough;
            enough *= 2;
        }

        return Roots.LeastCount(tooFew, enough, suffices);
    }

    /// <summary>The binomial cdf term by term. By log gamma it would lose the last units of a large test.</summary>
    private static double LogChanceToPass(double units, int failures, double logSurvival)
    {
        Computation.CheckCancelled();
        double logOdds = Special.Log1mExp(logSurvival) - logSurvival;
        double logTerm = units * logSurvival;
        double logSum = logTerm;
        for (int j = 0; j < failures; j++)
        {
            logTerm += Math.Log((units - j) / (j + 1)) + logOdds;
            logSum = Special.LogSum(logSum, logTerm);
        }

        return logSum;
    }
}
