namespace LifeScript.Stdlib;

/// <summary>Where a sample's units fail, with no family assumed: the masses of its nonparametric estimate.</summary>
/// <param name="Starts">Each mass lies after its start and up to its end. They are equal for an exact failure.</param>
/// <param name="Ends">Ascending.</param>
/// <param name="Shares">The fraction of units that fail there.</param>
/// <param name="Surviving">The fraction that outlives the last observed time.</param>
/// <param name="Last">That time.</param>
internal sealed record FailureMasses(double[] Starts, double[] Ends, double[] Shares, double Surviving, double Last)
{
    // With more distinct times than this, a bin holds too many steps of a grid for it to show.
    private const int MostGridValues = 2000;

    public bool AreExact => Starts.SequenceEqual(Ends);

    public static bool IsComplete(Sample sample) =>
        sample.Plan is not { ObservesUnits: false }
        && !sample.HasEntries
        && sample.Rows.All(row => row.Kind == Censoring.Exact);

    /// <summary>A complete sample is simply counted, so it may hold negative numbers.</summary>
    public static FailureMasses Of(Sample sample) => IsComplete(sample) ? ByCounting(sample) : FromCurve(sample);

    /// <summary>Null unless the times are exact, have ties and lie on even steps.</summary>
    /// <param name="samples">Where each sample fails.</param>
    /// <param name="failures">How many failures they hold in all.</param>
    public static RoundingGrid? GridOf(IReadOnlyCollection<FailureMasses> samples, double failures)
    {
        double[] values = [.. samples.SelectMany(masses => masses.Ends).Distinct().Take(MostGridValues + 1).Order()];
        bool mayShow = values.Length <= MostGridValues && values.Length < failures;
        return mayShow && samples.All(masses => masses.AreExact) ? RoundingGrid.Through(values) : null;
    }

    /// <summary>
    /// Bins that say nothing beyond the last observed time. A last bin of less than half its width joins the one
    /// before.
    /// </summary>
    public BinnedSample Between(double[] edges)
    {
        int beyond = Array.FindIndex(edges, edge => edge > Last);
        if (Surviving == 0 || beyond < 0)
        {
            return new(this, edges);
        }

        bool isSliver = beyond > 1 && Last - edges[beyond - 1] < edges[beyond] - Last;
        int kept = isSliver ? beyond - 1 : beyond;
        return new(this, edges[..kept].Append(Last).Distinct());
    }

    private static FailureMasses ByCounting(Sample sample)
    {
        Observation[] rows = sample.OccupiedRows();
        double[] times = Array.ConvertAll(rows, row => row.Lower);
        double[] shares = Array.ConvertAll(rows, row => row.Count / sample.Units);
        Array.Sort(times, shares);
        return new(times, times, shares, Surviving: 0, Last: times[^1]);
    }

    private static FailureMasses FromCurve(Sample sample)
    {
        sample.RequireUnits("This plot");
        StepCurve curve = PlottingPositions.ModelFor(sample).CurveOf(sample);
        double Level(int steps) => Math.Exp(curve.LogLevel(steps));
        double[] shares = [.. curve.Times.Select((_, i) => Level(i) - Level(i + 1))];
        return new(curve.Starts, curve.Times, shares, Surviving: Level(curve.Times.Length), Last: curve.End);
    }
}
