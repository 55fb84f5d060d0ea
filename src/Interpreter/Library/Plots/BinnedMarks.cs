using LifeScript.Output;

namespace LifeScript.Library;

/// <summary>What a sample alone says of its density, its hazard and its mean residual life.</summary>
internal static class BinnedMarks
{
    private const int MostBins = 60, MostHazardBins = 20, ResidualAges = 300;

    public static Mark Density(PlotRequest request, Sample sample, Axis axis)
    {
        FailureMasses masses = FailureMasses.Of(sample);
        BinnedSample table = masses.Between(Even(axis, sample, masses, MostBins));
        NoteCensoring(request, sample);
        return Bars(table.Edges, bin => table.Failing[bin] / table.Width(bin));
    }

    public static Mark Hazard(PlotRequest request, Sample sample, Axis axis)
    {
        FailureMasses masses = FailureMasses.Of(sample);
        BinnedSample table = masses.Between(Even(axis, sample, masses, MostHazardBins));
        request.Note("A sample's hazard is its failures over its time at risk, in each bin.");
        return Mark.Of(Role.Line, Enumerable.Range(0, table.Failing.Length)
            .SelectMany(bin => table.Edges[bin..(bin + 2)].Select(edge => (edge, table.Failing[bin] / table.Exposure[bin]))));
    }

    public static Mark MeanResidualLife(PlotRequest request, Sample sample, Axis axis)
    {
        FailureMasses masses = FailureMasses.Of(sample);
        var table = new BinnedSample(masses, Enumerable.Range(0, ResidualAges + 1).Select(i => axis.At((double)i / ResidualAges)).Where(age => age < masses.Last).Append(masses.Last).Distinct());
        var lives = new double[table.Failing.Length];
        double ahead = 0;
        for (int bin = lives.Length - 1; bin >= 0; bin--)
        {
            lives[bin] = (ahead += table.Exposure[bin]) / table.Surviving[bin];
        }

        if (masses.Surviving > 0)
        {
            request.Note("A sample's residual life is counted only up to its last observed time, which some units outlived.");
        }

        return new(Role.Line, table.Edges[..lives.Length], lives);
    }

    /// <summary>Rice's rule, on the failures.</summary>
    public static int CountFor(Sample sample, int most = MostBins) => (int)Math.Clamp(Math.Ceiling(2 * Math.Cbrt(sample.Failures)), 1, most);

    public static Mark Bars(double[] edges, Func<int, double> height) => Mark.Of(Role.Bars, Enumerable.Range(0, Math.Max(0, edges.Length - 1))
        .SelectMany(bin => ((double, double)[])[(edges[bin], 0), (edges[bin], height(bin)), (edges[bin + 1], height(bin)), (edges[bin + 1], 0)]));

    public static void NoteCensoring(PlotRequest request, Sample sample)
    {
        if (!FailureMasses.IsComplete(sample))
        {
            string curve = PlottingPositions.ModelFor(sample) == NonparametricModel.Turnbull ? "Turnbull" : "Kaplan-Meier";
            request.Note($"Bars come from the {curve} curve, which allows for censoring, and stop at the last observed time.");
        }
    }

    /// <summary>Bins of equal length on the axis, as far as the sample goes.</summary>
    private static double[] Even(Axis axis, Sample sample, FailureMasses masses, int most)
    {
        int count = CountFor(sample, most);
        double end = Math.Min(axis.Max, masses.Last), share = axis.Fraction(end);

        // The first bin starts off the axis only where a failure needs it to.
        double[]? aligned = axis.Spacing == Spacing.Linear && FailureMasses.GridOf([masses], sample.Failures) is { } grid
            ? grid.Edges(Math.Clamp(grid.Origin, axis.Min, axis.Min + (grid.Step / 2)), end, count)
            : null;
        return share > 0 ? aligned ?? [.. Enumerable.Range(0, count).Select(i => axis.At(share * i / count)).Append(end).Distinct()] : [];
    }
}
