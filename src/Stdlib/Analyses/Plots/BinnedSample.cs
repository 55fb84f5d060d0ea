namespace LifeScript.Stdlib;

/// <summary>
/// A sample between given edges: the fraction that fails in each bin, and the time that a unit spends there on average.
/// </summary>
internal sealed class BinnedSample
{
    /// <param name="masses">The sample's failures.</param>
    /// <param name="edges">Ascending. A bin holds its upper edge, and the first its lower edge too.</param>
    public BinnedSample(FailureMasses masses, IEnumerable<double> edges)
    {
        Edges = [.. edges];
        int bins = Math.Max(0, Edges.Length - 1);
        Failing = new double[bins];
        Exposure = new double[bins];
        Surviving = new double[bins];
        double outliving = masses.Surviving;
        for (int i = 0; i < masses.Ends.Length && bins > 0; i++)
        {
            Spread(masses.Starts[i], masses.Ends[i], masses.Shares[i]);
            outliving += BeyondLastEdge(masses.Starts[i], masses.Ends[i], masses.Shares[i]);
        }

        // Those that outlive a bin are exposed for all of it.
        for (int bin = bins - 1; bin >= 0; bin--)
        {
            Exposure[bin] += outliving * Width(bin);
            outliving += Failing[bin];
            Surviving[bin] = outliving;
        }
    }

    public double[] Edges { get; }

    public double[] Failing { get; }

    /// <summary>The area under the reliability curve.</summary>
    public double[] Exposure { get; }

    /// <summary>The fraction that reaches each bin.</summary>
    public double[] Surviving { get; }

    public double Width(int bin) => Edges[bin + 1] - Edges[bin];

    /// <summary>Shares out one mass among the bins, evenly over its interval.</summary>
    private void Spread(double start, double end, double share)
    {
        int found = Array.BinarySearch(Edges, start);
        int first = Math.Max(0, (found >= 0 ? found : ~found) - 1);
        for (int bin = first; bin < Failing.Length && Edges[bin] <= end; bin++)
        {
            double from = Math.Max(start, Edges[bin]);
            double to = Math.Min(end, Edges[bin + 1]);
            double ifExact = bin == first ? share : 0;
            double part = start < end ? share * (to - from) / (end - start) : ifExact;
            Failing[bin] += part;
            Exposure[bin] += part * (((from + to) / 2) - Edges[bin]);
        }
    }

    private double BeyondLastEdge(double start, double end, double share)
    {
        double last = Edges[^1];
        if (end <= last)
        {
            return 0;
        }

        return start >= last ? share : share * (end - last) / (end - start);
    }
}
