namespace LifeScript.Files;

/// <summary>Whether a number was worked out from those above it.</summary>
internal static class Figures
{
    private const double Rounding = 1e-9;

    /// <summary>A mean is shown rounded, but seldom by more than this share of itself.</summary>
    private const double MostRoundingOfMean = 0.005;

    public static bool IsSum(double figure, ReadOnlySpan<double> above) => above.Length > 1 && figure > 0 && Math.Abs(Sum(above) - figure) <= Rounding * figure;

    /// <summary>The mean of equal numbers is only one more of them.</summary>
    public static bool IsMean(double figure, ReadOnlySpan<double> above)
    {
        double mean = Sum(above) / above.Length;
        return above.Length > 1 && above.ContainsAnyExcept(figure) && Math.Abs(mean - figure) <= MostRoundingOfMean * figure
            && Enumerable.Range(0, 10).Any(digits => Math.Abs(Math.Round(mean, digits, MidpointRounding.AwayFromZero) - figure) <= Rounding * figure);
    }

    private static double Sum(ReadOnlySpan<double> numbers)
    {
        double sum = 0;
        foreach (double number in numbers)
        {
            sum += number;
        }

        return sum;
    }
}
