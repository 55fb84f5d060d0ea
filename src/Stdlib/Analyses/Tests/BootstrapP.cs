namespace LifeScript.Stdlib;

/// <summary>A p-value by simulation under the null hypothesis.</summary>
/// <param name="P">(1 + the replicates at least as large as the statistic)/(1 + the replicates).</param>
/// <param name="Critical">The statistic's 95% quantile over the replicates.</param>
/// <param name="Replicates">How many gave a statistic.</param>
/// <param name="Warnings">Says so where some did not.</param>
public sealed record BootstrapP(double P, double Critical, int Replicates, IReadOnlyList<string> Warnings)
{
    // Censored and discrete samples repeat, and a repeat must count whatever its rounding.
    private const double Tie = 1e-9;

    private const double CriticalLevel = 0.95;

    internal static BootstrapP Of(
        double statistic, int replicates, RandomStream random, Func<RandomStream, double> simulate)
    {
        ArgumentNullException.ThrowIfNull(random);
        int count = BootstrapMethod.CheckCount(replicates);
        var (draws, failures) = Stdlib.Replicates.Collect("bootstrap", count, random.NextSeed(), simulate);
        IReadOnlyList<string> warnings = BootstrapMethod.Report(failures, replicates);

        int asLarge = draws.Count(draw => draw >= statistic * (1 - Tie));
        double p = (1.0 + asLarge) / (1 + draws.Length);
        double critical = Descriptive.Quantile(Descriptive.Sorted(draws), CriticalLevel);
        return new(p, critical, draws.Length, warnings);
    }
}
