namespace LifeScript.Stdlib;

/// <summary>A sample between given edges: the fraction that fails in each bin, and the time that a unit spends there on average.</summary>
internal sealed class BinnedSample
{
    /// <param name="drops">The sample's failures.</param>
    /// <param name="edges">Ascending. A bin holds its upper edge, and the first its lower edge too.</param>
    public BinnedSample(Drops drops, IEnumerable<double> edges)
    {
        Edges = [.. edges];
        int bins = Math.Max(0, Edges.Length - 1);
        (Failing, Exposure, Surviving) = (new double[bins], new double[bins], new double[bins]);
        double left = drops.Surviving;
        for (int i = 0; i < drops.Ends.Length && bins > 0; i++)
        {
            left += Spread(drops.Starts[i], drops.Ends[i], drops.Shares[i]);
        }

        for (int bin = bins - 1; bin >= 0; bin--)
        {
            Exposure[bin] += left * Width(bin);
            Surviving[bin] = left += Failing[bin];
        }
    }

    public double[] Edges { get; }

    public double[] Failing { get; }

    /// <summary>The area under the reliability curve.</summary>
    public double[] Exposure { get; }

    /// <summary>The fraction that reaches each bin.</summary>
    public double[] Surviving { get; }

    public double Width(int bin) => Edges[bin + 1] - Edges[bin];

    /// <summary>Shares out one drop, evenly over its interval, and gives the part that lies beyond the last edge.</summary>
    private double Spread(double start, double end, double share)
    {
        int found = Array.BinarySearch(Edges, start), first = Math.Max(0, (found >= 0 ? found : ~found) - 1);
        for (int bin = first; bin < Failing.Length && Edges[bin] <= end; bin++)
        {
            double from = Math.Max(start, Edges[bin]), to = Math.Min(end, Edges[bin + 1]);
            double part = start < end ? share * (to - from) / (end - start) : bin == first ? share : 0;
            Failing[bin] += part;
            Exposure[bin] += part * (((from + to) / 2) - Edges[bin]);
        }

        return end <= Edges[^1] ? 0 : start >= Edges[^1] ? share : share * (end - Edges[^1]) / (end - start);
    }
}

/// <summary>Where a sample's units fail, with no family assumed.</summary>
/// <param name="Starts">Each drop lies after its start and up to its end; the two are equal for an exact failure.</param>
/// <param name="Ends">Ascending.</param>
/// <param name="Shares">The fraction of units that fail there.</param>
/// <param name="Surviving">The fraction that outlives the last observed time.</param>
/// <param name="Last">That time.</param>
internal sealed record Drops(double[] Starts, double[] Ends, double[] Shares, double Surviving, double Last)
{
    public static bool IsComplete(Sample sample) => sample.Plan is not { ObservesUnits: false } && !sample.HasEntries && sample.Rows.All(row => row.Kind == Censoring.Exact);

    /// <summary>A complete sample is simply counted, so it may hold negative numbers.</summary>
    public static Drops Of(Sample sample)
    {
        if (IsComplete(sample))
        {
            Observation[] rows = [.. sample.Rows.Where(row => row.Count > 0)];
            (double[] times, double[] shares) = (Array.ConvertAll(rows, row => row.Lower), Array.ConvertAll(rows, row => row.Count / sample.Units));
            Array.Sort(times, shares);
            return new(times, times, shares, 0, times[^1]);
        }

        sample.RequireUnits("This plot");
        StepCurve curve = PlottingPositions.ModelFor(sample).CurveOf(sample);
        double Level(int steps) => Math.Exp(curve.LogLevel(steps));
        return new(curve.Starts, curve.Times, [.. curve.Times.Select((_, i) => Level(i) - Level(i + 1))], Level(curve.Times.Length), curve.End);
    }

    /// <summary>Bins that say nothing beyond the last observed time. A last bin of less than half its width joins the one before.</summary>
    public BinnedSample Between(double[] edges)
    {
        int beyond = Array.FindIndex(edges, edge => edge > Last);
        if (Surviving == 0 || beyond < 0)
        {
            return new(this, edges);
        }

        bool isSliver = beyond > 1 && Last - edges[beyond - 1] < edges[beyond] - Last;
        return new(this, edges[..(isSliver ? beyond - 1 : beyond)].Append(Last).Distinct());
    }
}
