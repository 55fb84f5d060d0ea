using System.Numerics;

namespace LifeScript.Stdlib;

/// <summary>Independent units that each have the same chance of failing.</summary>
internal readonly record struct Cohort(double Count, double Chance)
{
    public double Mean => Count * Chance;

    public double Variance => Mean * (1 - Chance);
}

/// <summary>
/// The number of failures among independent units with unequal chances, exactly, by inverting its characteristic
/// function. That dies away like a normal density, so a few dozen frequencies serve for any number of units.
/// </summary>
internal sealed class PoissonBinomial
{
    // Bernstein's inequality leaves under 1e-20 beyond this many deviations and this many more units.
    private const double Deviations = 10, Margin = 40;

    // The characteristic function is at most exp(−variance·versine), and exp(−40) adds nothing to a double.
    private const double NegligibleDecay = 40;

    // The inversion is good to about 1e-14, and a cdf this close to a level has reached it.
    private const double Rounding = 1e-12;

    // The window of counts that holds all the probability: its lowest count, and how many it has.
    private readonly double lowest, width;

    // The characteristic function at the frequencies 1, 2, … of that window.
    private readonly List<Complex> coefficients = [];

    /// <param name="cohorts">Their counts are whole numbers.</param>
    public PoissonBinomial(Cohort[] cohorts)
    {
        double mean = cohorts.Sum(cohort => cohort.Mean);
        double variance = cohorts.Sum(cohort => cohort.Variance);
        double reach = Math.Ceiling((Deviations * Math.Sqrt(variance)) + Margin);
        lowest = Math.Round(mean) - reach;
        width = (2 * reach) + 1;
        for (int j = 1; j <= reach && variance * Versine(Angle(j)) < NegligibleDecay; j++)
        {
            Computation.CheckCancelled();
            coefficients.Add(Characteristic(cohorts, Angle(j)));
        }
    }

    public double Cdf(double count) => ChanceOfLowest(Math.Clamp(count - lowest + 1, 0, width));

    /// <summary>The smallest count whose cdf reaches p.</summary>
    public double Quantile(double p) =>
        lowest + Roots.LeastCount(tooFew: 0, enough: width, counts => ChanceOfLowest(counts) >= p - Rounding) - 1;

    /// <summary>1 − cos, without its cancellation at small angles.</summary>
    private static double Versine(double angle) => 2 * Math.Pow(Math.Sin(angle / 2), 2);

    private double Angle(int frequency) => 2 * Math.PI * frequency / width;

    /// <summary>E exp(i·angle·(X − lowest)).</summary>
    private Complex Characteristic(Cohort[] cohorts, double angle)
    {
        double versine = Versine(angle);
        double sine = Math.Sin(angle);

        // Single units are multiplied in directly, which spares a logarithm and an arctangent for each.
        Complex singles = Complex.One;
        double logModulus = 0;
        double phase = -angle * lowest;
        foreach ((double count, double p) in cohorts)
        {
            var ofOneUnit = new Complex(1 - (p * versine), p * sine);
            if (count == 1)
            {
                singles *= ofOneUnit;
            }
            else
            {
                logModulus += 0.5 * count * Special.Log1p(-2 * p * (1 - p) * versine);
                phase += count * ofOneUnit.Phase;
            }
        }

        return singles * Complex.FromPolarCoordinates(Math.Exp(logModulus), phase);
    }

    /// <summary>The probability of the lowest <paramref name="counts"/> values of the window.</summary>
    private double ChanceOfLowest(double counts)
    {
        double sum = 0;
        for (int j = 0; j < coefficients.Count; j++)
        {
            // The sum of exp(−i·angle·x) over those values is a rotation times a ratio of sines.
            double angle = Angle(j + 1);
            Complex rotated = coefficients[j] * Complex.FromPolarCoordinates(1, -angle * (counts - 1) / 2);
            sum += rotated.Real * Math.Sin(angle * counts / 2) / Math.Sin(angle / 2);
        }

        return (counts + (2 * sum)) / width;
    }
}
