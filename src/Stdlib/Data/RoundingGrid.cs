namespace LifeScript.Stdlib;

/// <summary>
/// The even steps to which failure times were rounded. Bins that ignore them hold unequal numbers of steps, and show
/// gaps and peaks that are not there.
/// </summary>
internal sealed record RoundingGrid(double Origin, double Step)
{
    // Any two values lie on a grid.
    public const int FewestValues = 3;

    // In steps. Thirds written to two decimals are still thirds.
    public const double Tolerance = 0.05;

    // In bins wider than this, one step more or less hardly shows.
    private const int MostStepsInBin = 20;

    // Values closer than this share of their range are one value, reached by different arithmetic.
    private const double Tie = 1e-9;

    /// <summary>Null unless these distinct, ascending values lie on even steps.</summary>
    public static RoundingGrid? Through(double[] values)
    {
        if (values.Length < FewestValues)
        {
            return null;
        }

        double range = values[^1] - values[0];
        double[] gaps = [.. values.Skip(1).Select((value, i) => value - values[i]).Where(gap => gap > Tie * range)];
        double leastGap = gaps.DefaultIfEmpty(double.NaN).Min();
        double steps = gaps.Sum(gap => Math.Round(gap / leastGap));
        var grid = new RoundingGrid(values[0], range / steps);
        return double.IsFinite(grid.Step) && values.All(grid.Holds) ? grid : null;
    }

    /// <summary>
    /// The edges of about this many bins over a range, each halfway between two steps; null where the steps are too
    /// fine to matter.
    /// </summary>
    public double[]? Edges(double from, double to, int count)
    {
        double first = Math.Ceiling(StepsTo(from) - Tolerance);
        double last = Math.Floor(StepsTo(to) + Tolerance);
        double steps = last - first + 1;
        double stepsInBin = Math.Max(1, Math.Round(steps / count));
        if (!(steps >= 1 && stepsInBin <= MostStepsInBin))
        {
            return null;
        }

        int bins = (int)Math.Ceiling(steps / stepsInBin);
        return [.. Enumerable.Range(0, bins + 1).Select(bin => Origin + ((first - 0.5 + (bin * stepsInBin)) * Step))];
    }

    public double StepsTo(double value) => (value - Origin) / Step;

    private bool Holds(double value) => Math.Abs(StepsTo(value) - Math.Round(StepsTo(value))) < Tolerance;
}
