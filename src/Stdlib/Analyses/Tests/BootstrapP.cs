namespace LifeScript.Stdlib;

/// <summary>A p-value by simulation under the null hypothesis.</summary>
/// <param name="P">(1 + the replicates at least as large as the statistic)/(1 + the replicates).</param>
/// <param name="Critical">The statistic's 95% quantile over the replicates.</param>
/// <param name="Replicates">How many gave a statistic.</param>
/// <param name="Warnings">Says so where some did not.</param>
public sealed record BootstrapP(double P, double Critical, int Replicates, IReadOnlyList<string> Warnings)
{
    internal static BootstrapP Of(double statistic, int replicates, RandomStream random, Func<RandomStream, double> simulate)
    {
        var (draws, failures) = Stdlib.Replicates.Collect("bootstrap", BootstrapMethod.CheckCount(replicates), random.NextSeed(), simulate);
        IReadOnlyList<string> warnings = BootstrapMethod.Report(failures, replicates);

        // Censored and discrete samples repeat, and a repeat must count whatever its rounding.
        int asLarge = draws.Count(draw => draw >= statistic * (1 - 1e-9));
        return new((1.0 + asLarge) / (1 + draws.Length), Descriptive.Quantile(Descriptive.Sorted(draws), 0.95), draws.Length, warnings);
    }
}
