using System.Numerics;

namespace LifeScript.Stdlib;

/// <summary>
/// The number of failures among independent units with unequal chances, exactly, by inverting its characteristic function.
/// That function dies away like a normal density, so a few dozen frequencies serve for any number of units.
/// </summary>
internal sealed class PoissonBinomial
{
    // Bernstein's inequality leaves under 1e-20 beyond this many deviations and this many more units.
    private const double Deviations = 10, Margin = 40;

    // The inversion is good to about 1e-14, and a cdf this close to a level has reached it.
    private const double Rounding = 1e-12;

    private readonly double first, period;
    private readonly List<Complex> waves = [];

    /// <param name="units">Whole counts of units, each with its chance of failing.</param>
    public PoissonBinomial((double Count, double Chance)[] units)
    {
        double mean = units.Sum(each => each.Count * each.Chance), variance = units.Sum(each => each.Count * each.Chance * (1 - each.Chance));
        double reach = Math.Ceiling((Deviations * Math.Sqrt(variance)) + Margin);
        (first, period) = (Math.Round(mean) - reach, (2 * reach) + 1);
        for (int j = 1; j <= reach && variance * Versine(Angle(j)) < Margin; j++)
        {
            Computation.CheckCancelled();
            waves.Add(Characteristic(units, Angle(j)));
        }
    }

    /// <summary>The smallest count whose cdf reaches p.</summary>
    public double Quantile(double p)
    {
        (double below, double reached) = (0, period);
        while (reached - below > 1)
        {
            double middle = Math.Floor(0.5 * (below + reached));
            (below, reached) = ChanceOfFirst(middle) >= p - Rounding ? (below, middle) : (middle, reached);
        }

        return first + reached - 1;
    }

    private static double Versine(double angle) => 2 * Math.Pow(Math.Sin(angle / 2), 2);

    private double Angle(int frequency) => 2 * Math.PI * frequency / period;

    /// <summary>E exp(i·angle·(X − first)).</summary>
    private Complex Characteristic((double Count, double Chance)[] units, double angle)
    {
        Complex singles = Complex.One;
        double logSize = 0, phase = -angle * first, versine = Versine(angle), sine = Math.Sin(angle);
        foreach ((double count, double p) in units)
        {
            var one = new Complex(1 - (p * versine), p * sine);
            if (count == 1)
            {
                singles *= one;
            }
            else
            {
                logSize += 0.5 * count * Special.Log1p(-2 * p * (1 - p) * versine);
                phase += count * one.Phase;
            }
        }

        return singles * Complex.FromPolarCoordinates(Math.Exp(logSize), phase);
    }

    /// <summary>The probability of the lowest <paramref name="counts"/> values of the window.</summary>
    private double ChanceOfFirst(double counts)
    {
        double Share(Complex wave, double angle) =>
            (wave * Complex.FromPolarCoordinates(1, -angle * (counts - 1) / 2)).Real * Math.Sin(angle * counts / 2) / Math.Sin(angle / 2);
        return (counts + (2 * waves.Select((wave, j) => Share(wave, Angle(j + 1))).Sum())) / period;
    }
}
