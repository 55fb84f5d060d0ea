namespace LifeScript.Stdlib;

/// <summary>The size of a test that demonstrates a reliability.</summary>
public static class Demonstration
{
    private const int MostFailures = 100_000;

    // Above this a double no longer counts units one by one.
    private const double MostUnits = 1e15;

    /// <summary>The fewest units for which so few failures would be unlikely, were the reliability over one mission no better than the target.</summary>
    /// <param name="reliability">The target, between 0 and 1.</param>
    /// <param name="confidence">The confidence with which a pass shows it, between 0 and 1.</param>
    /// <param name="failures">The failures that a pass allows.</param>
    /// <param name="shape">The Weibull shape, needed unless <paramref name="ratio"/> is 1.</param>
    /// <param name="ratio">The length of the test in missions.</param>
    /// <exception cref="StatisticsException">An argument is out of range, or the shape is missing.</exception>
    public static double Units(double reliability, double confidence, int failures = 0, double? shape = null, double ratio = 1)
    {
        CheckFraction(reliability, "reliability");
        CheckFraction(confidence, "confidence");
        if (failures is < 0 or > MostFailures || !(ratio > 0 && double.IsFinite(ratio)) || (shape is { } given && !(given > 0 && double.IsFinite(given))))
        {
            throw new StatisticsException($"A demonstration allows from 0 to {Show(MostFailures)} failures, and its shape and ratio are above 0.");
        }

        double stretch = ratio == 1 ? 1 : Math.Pow(ratio, shape ?? throw new StatisticsException(
            $"What a test of {Show(ratio)} missions shows about one depends on how the hazard grows. "
                + "Give the Weibull shape, as in shape=1.5; a constant hazard is shape=1."));

        // The allowance lets an exact tie, such as 0.5² against 1 − 0.75, count as a pass.
        double logSurvival = Math.Max(-1e6, stretch * Math.Log(reliability)), logRisk = Special.Log1p(-confidence) * (1 - 1e-14);
        bool Suffices(double units) => LogChanceToPass(units, failures, logSurvival) <= logRisk;
        (double tooFew, double enough) = (failures, failures + 1);
        while (!Suffices(enough))
        {
            (tooFew, enough) = enough < MostUnits ? (enough, 2 * enough)
                : throw new StatisticsException($"This demonstration needs more than {Show(MostUnits)} units. Test for longer, or lower the reliability.");
        }

        while (enough - tooFew > 1)
        {
            double middle = Math.Floor(0.5 * (tooFew + enough));
            (tooFew, enough) = Suffices(middle) ? (tooFew, middle) : (middle, enough);
        }

        return enough;
    }

    private static void CheckFraction(double value, string name)
    {
        if (!(value is > 0 and < 1))
        {
            throw new StatisticsException(
                $"The {name} must be above 0 and below 1, but it is {Show(value)}. Write it as {(value is > 1 and < 100 ? Show(value) : "90")}%.");
        }
    }

    /// <summary>The binomial cdf term by term. Through log gamma it would lose the last units of a large test.</summary>
    private static double LogChanceToPass(double units, int failures, double logSurvival)
    {
        Computation.CheckCancelled();
        double term = units * logSurvival, sum = term, logOdds = Special.Log1mExp(logSurvival) - logSurvival;
        for (int j = 0; j < failures; j++)
        {
            term += Math.Log((units - j) / (j + 1)) + logOdds;
            sum = Special.LogSum(sum, term);
        }

        return sum;
    }
}
