namespace LifeScript.Stdlib;

/// <summary>
/// A quantity's limit as a parameter runs to 0 or to infinity, where no distribution exists. It is evaluated at two
/// stand-ins, one far out and one farther.
/// </summary>
internal static class OpenEnd
{
    // A number that changes by less than this share between the stand-ins has reached its limit.
    private const double Settled = 1e-6;

    public static double[] Limits(double[] far, double[] farther) => [.. far.Zip(farther, Limit)];

    private static double Limit(double far, double farther)
    {
        if (!double.IsFinite(farther) || !(Math.Abs(farther - far) > Settled * Math.Abs(far)))
        {
            return farther;
        }

        return Math.Abs(farther) < Math.Abs(far) ? 0 : Math.CopySign(double.PositiveInfinity, farther);
    }
}
