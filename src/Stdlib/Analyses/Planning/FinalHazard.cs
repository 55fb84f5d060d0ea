namespace LifeScript.Stdlib;

/// <summary>The limit of the hazard of an unbounded life.</summary>
internal static class FinalHazard
{
    /// <summary>From three very late ages, equally spaced in their logarithm: a constant plus a power of the age is then extrapolated exactly (Aitken).</summary>
    public static double Of(Distribution d, double lateAge)
    {
        // Nearer ages serve where the formulas overflow.
        foreach (double factor in (ReadOnlySpan<double>)[1e80, 1e30, 1e10, 1e3, 10, 2])
        {
            (double first, double second, double third) = (d.Hazard(lateAge * factor), d.Hazard(lateAge * factor * factor), d.Hazard(lateAge * factor * factor * factor));
            if (!double.IsFinite(first + second + third))
            {
                continue;
            }

            double ratio = (third - second) / (second - first);
            return Math.Abs(third - second) <= 1e-9 * third ? third
                : third < second / 2 ? 0
                : !(ratio < 1) ? (third > second ? double.PositiveInfinity : 0)
                : third + ((third - second) * ratio / (1 - ratio)) is var limit && limit > 1e-6 * third ? limit : 0;
        }

        return d.Hazard(lateAge) is var last && last < d.Hazard(lateAge / 2) ? last : double.PositiveInfinity;
    }
}
