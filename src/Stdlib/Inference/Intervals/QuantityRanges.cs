namespace LifeScript.Stdlib;

/// <summary>
/// Whether each of a quantity's numbers is confined to 0..1, to positive numbers, or not at all.
/// A quantity is opaque, so this is found by moving each parameter far both ways.
/// </summary>
internal static class QuantityRanges
{
    // A rate of 1e-20 stays below 1 too, but it never comes near it.
    private const double SmallestTellingProbability = 1e-3;

    private static readonly (double, double) WholeLine = (double.NegativeInfinity, double.PositiveInfinity);
    private static readonly (double, double) PositiveNumbers = (0, double.PositiveInfinity);
    private static readonly (double, double) UnitInterval = (0, 1);

    // In step units. Forty on a log scale is as far as anything goes, but a location's unit is the data's spread.
    private static readonly double[] Moves = [-2, 2, -40, 40];
    private static readonly double[] MovesOfLocation = [.. Moves, -1e6, 1e6];

    /// <summary>
    /// The ranges that choose Wald's scale. A positive growth rate stays positive, as in the fit's own limits.
    /// </summary>
    public static (double Least, double Most)[] ForWald(Quantity quantity)
    {
        static bool HasGrowthRate(IParametricFit fit) =>
            Array.Exists(fit.Parameters.Likelihood.Coordinates, each => each.Parameter.IsGrowthRate);

        bool anyHas = quantity.Fits.OfType<IParametricFit>().Any(HasGrowthRate);
        return anyHas ? Of(quantity, keepsGrowthPositive: true) : quantity.Ranges;
    }

    public static (double Least, double Most)[] Of(Quantity quantity, bool keepsGrowthPositive = false)
    {
        // A curve with no parameters cannot be moved, so nothing is known.
        if (!quantity.Fits.All(fit => fit is IParametricFit))
        {
            return [.. quantity.Values.Select(_ => WholeLine)];
        }

        double[][] seen =
        [
            quantity.Values,
            .. quantity.Fits.SelectMany(fit => FarValues(quantity, (IParametricFit)fit, keepsGrowthPositive)),
        ];
        return [.. quantity.Values.Select((_, i) => RangeOf(Array.ConvertAll(seen, values => values[i])))];
    }

    private static IEnumerable<double[]> FarValues(Quantity quantity, IParametricFit fit, bool keepsGrowthPositive)
    {
        Likelihood likelihood = fit.Parameters.Likelihood;
        for (int i = 0; i < likelihood.Dimension; i++)
        {
            var direction = new double[likelihood.Dimension];
            Parameter parameter = likelihood.Coordinates[i].Parameter;
            double value = fit.Parameters.Values[i];
            bool movesByFactors = keepsGrowthPositive && parameter.IsGrowthRate && value > 0;
            direction[i] = movesByFactors ? value : likelihood.StepUnit(i);
            foreach (double distance in parameter.IsTime ? MovesOfLocation : Moves)
            {
                yield return quantity.Moved(fit, direction, movesByFactors ? Special.Expm1(distance) : distance);
            }
        }
    }

    private static (double Least, double Most) RangeOf(double[] seen)
    {
        if (seen.Any(value => value < 0))
        {
            return WholeLine;
        }

        bool isProbability = seen.Max() is > SmallestTellingProbability and <= 1;
        return isProbability ? UnitInterval : PositiveNumbers;
    }
}
