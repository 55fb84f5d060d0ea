namespace LifeScript.Stdlib;

/// <summary>Compares the values of an expression, allowing for its rounding.</summary>
internal static class Monotone
{
    // Relative changes smaller than this are rounding in the expression, such as an integral's.
    private const double Noise = 1e-9;

    /// <summary>
    /// 1 where the values never fall, −1 where they never rise, and 0 where they do both or one is undefined.
    /// </summary>
    public static int Direction(double[] values)
    {
        if (Array.Exists(values, double.IsNaN))
        {
            return 0;
        }

        bool rises = values[0] <= values[^1];
        for (int i = 1; i < values.Length; i++)
        {
            bool stepRises = values[i - 1] < values[i];
            if (stepRises != rises && Differ(values[i - 1], values[i], Noise))
            {
                return 0;
            }
        }

        return rises ? 1 : -1;
    }

    /// <summary>True beyond a relative tolerance, and where just one of the two is NaN.</summary>
    public static bool Differ(double a, double b, double tolerance) =>
        !a.Equals(b) && !(Math.Abs(a - b) <= tolerance * Math.Min(Math.Abs(a), Math.Abs(b)));
}
