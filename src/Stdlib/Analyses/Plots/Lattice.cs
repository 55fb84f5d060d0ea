namespace LifeScript.Stdlib;

/// <summary>The even steps to which failure times were rounded. Bins that ignore them hold unequal numbers of steps, and show gaps and peaks that are not there.</summary>
internal sealed record Lattice(double Origin, double Step)
{
    private const int FewestValues = 3, MostValues = 2000;

    // In bins wider than this, one step more or less hardly shows.
    private const int MostStepsInBin = 20;

    // In steps. Thirds written to two decimals are still thirds.
    private const double Tolerance = 0.05;

    /// <summary>Null unless the times are exact, have ties and lie on even steps.</summary>
    /// <param name="samples">Where each sample fails.</param>
    /// <param name="failures">How many failures they hold in all.</param>
    public static Lattice? Of(IReadOnlyCollection<Drops> samples, double failures)
    {
        double[] values = [.. samples.SelectMany(drops => drops.Ends).Distinct().Take(MostValues + 1).Order()];
        if (values.Length is < FewestValues or > MostValues || values.Length >= failures || !samples.All(drops => drops.Starts.SequenceEqual(drops.Ends)))
        {
            return null;
        }

        double range = values[^1] - values[0];
        double[] gaps = [.. values.Skip(1).Select((value, i) => value - values[i]).Where(gap => gap > 1e-9 * range)];
        double least = gaps.DefaultIfEmpty(double.NaN).Min();
        var lattice = new Lattice(values[0], range / gaps.Sum(gap => Math.Round(gap / least)));
        return double.IsFinite(lattice.Step) && values.Select(lattice.StepsTo).All(steps => Math.Abs(steps - Math.Round(steps)) < Tolerance) ? lattice : null;
    }

    /// <summary>The edges of about this many bins over a range, each halfway between two steps; null where the steps are too fine to matter.</summary>
    public double[]? Edges(double from, double to, int count)
    {
        double first = Math.Ceiling(StepsTo(from) - Tolerance), steps = Math.Floor(StepsTo(to) + Tolerance) - first + 1, inBin = Math.Max(1, Math.Round(steps / count));
        return steps >= 1 && inBin <= MostStepsInBin
            ? [.. Enumerable.Range(0, (int)Math.Ceiling(steps / inBin) + 1).Select(bin => Origin + ((first - 0.5 + (bin * inBin)) * Step))]
            : null;
    }

    private double StepsTo(double value) => (value - Origin) / Step;
}
