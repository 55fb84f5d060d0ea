namespace LifeScript.Stdlib;

/// <summary>The limit of the hazard of an unbounded life.</summary>
internal static class FinalHazard
{
    // A hazard that changes by less than this share between two late ages has reached its limit.
    private const double Settled = 1e-9;

    // An extrapolated limit under this share of the last hazard is what rounding leaves of 0.
    private const double LeastShare = 1e-6;

    // Ratios between the ages, widest first. The narrower serve where the formulas overflow.
    private static readonly double[] Spacings = [1e80, 1e30, 1e10, 1e3, 10, 2];

    /// <summary>From three very late ages, equally spaced in their logarithm.</summary>
    public static double Of(Distribution d, double lateAge)
    {
        foreach (double factor in Spacings)
        {
            double first = d.Hazard(lateAge * factor);
            double second = d.Hazard(lateAge * factor * factor);
            double third = d.Hazard(lateAge * factor * factor * factor);
            if (double.IsFinite(first + second + third))
            {
                return Extrapolate(first, second, third);
            }
        }

        double last = d.Hazard(lateAge);
        bool isFalling = last < d.Hazard(lateAge / 2);
        return isFalling ? last : double.PositiveInfinity;
    }

    /// <summary>Aitken's extrapolation, which is exact for a constant plus a power of the age.</summary>
    private static double Extrapolate(double first, double second, double third)
    {
        double change = third - second;
        if (Math.Abs(change) <= Settled * third)
        {
            return third;
        }

        if (third < second / 2)
        {
            return 0;
        }

        double ratio = change / (second - first);
        if (!(ratio < 1))
        {
            return third > second ? double.PositiveInfinity : 0;
        }

        double limit = third + (change * ratio / (1 - ratio));
        return limit > LeastShare * third ? limit : 0;
    }
}
