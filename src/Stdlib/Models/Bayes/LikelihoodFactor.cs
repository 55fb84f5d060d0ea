namespace LifeScript.Stdlib;

/// <summary>One group's or stress level's share of a likelihood, without derivatives.</summary>
/// <param name="Coordinates">The parameters it depends on.</param>
/// <param name="Log">Its logarithm, given a value for each coordinate of the likelihood.</param>
/// <param name="Columns">Its rows, where it is the plain likelihood of a sample.</param>
internal sealed record LikelihoodFactor(int[] Coordinates, Func<double[], double> Log, SampleColumns? Columns)
{
    /// <summary>The group or level.</summary>
    public int Part { get; init; }

    public static LikelihoodFactor[] Of(FamilyLikelihood likelihood)
    {
        LikelihoodFactor Factor(Sample? sample, int part) =>
            sample is null ? Linked(likelihood, part) : Plain(likelihood, part, sample);

        return [.. likelihood.PlainSamples.Select(Factor)];
    }

    /// <summary>The coordinates of one group or level.</summary>
    public static int[] CoordinatesOf(FamilyLikelihood likelihood, int part) =>
        [.. likelihood.Family.Parameters.Select((_, i) => likelihood.Slot(part, i)).Where(slot => slot >= 0)];

    /// <summary>Splits coordinates into the sets that no factor links, keeping their order.</summary>
    public static IEnumerable<int[]> Separate(int[] coordinates, LikelihoodFactor[] factors)
    {
        Dictionary<int, int> set = coordinates.ToDictionary(coordinate => coordinate);
        foreach (LikelihoodFactor factor in factors)
        {
            int[] joined = [.. factor.Coordinates.Where(set.ContainsKey).Select(coordinate => set[coordinate])];
            foreach (int coordinate in coordinates.Where(coordinate => joined.Contains(set[coordinate])))
            {
                set[coordinate] = joined[0];
            }
        }

        return coordinates.GroupBy(coordinate => set[coordinate]).Select(group => group.ToArray());
    }

    private static LikelihoodFactor Linked(FamilyLikelihood likelihood, int part)
    {
        int[] all = [.. Enumerable.Range(0, likelihood.Dimension)];
        return new(all, values => likelihood.LogLinkedShare(part, values), Columns: null);
    }

    private static LikelihoodFactor Plain(FamilyLikelihood likelihood, int part, Sample sample)
    {
        SampleColumns columns = sample.ColumnsFor(likelihood.Family);
        double Log(double[] values) => Sum(likelihood.Family, likelihood.ParametersOf(part, values), columns);
        return new(CoordinatesOf(likelihood, part), Log, columns) { Part = part };
    }

    private static double Sum(Family family, double[] parameters, SampleColumns columns)
    {
        static Lanes WeightAt(TimeColumn column, int row) => Lanes.Load(column.Weights.AsSpan(row));
        static Time<Lanes> TimeAt(TimeColumn column, int row) =>
            new(Lanes.Load(column.Times.AsSpan(row)), Lanes.Load(column.Logs.AsSpan(row)));

        Computation.CheckCancelled();
        Parameters<Lanes> p = family.Constants<Lanes>(parameters);
        Lanes sum = 0;
        ReadOnlySpan<(Curve, TimeColumn)> terms =
            [(Curve.Pdf, columns.Exact), (Curve.Reliability, columns.Right), (Curve.Cdf, columns.Left)];
        foreach ((Curve curve, TimeColumn column) in terms)
        {
            for (int row = 0; row < column.Times.Length; row += Lanes.Count)
            {
                sum += WeightAt(column, row) * family.Log(curve, p, TimeAt(column, row));
            }
        }

        for (int row = 0; row < columns.Starts.Times.Length; row += Lanes.Count)
        {
            Lanes atStart = family.LogReliability(p, TimeAt(columns.Starts, row));
            Lanes atEnd = family.LogReliability(p, TimeAt(columns.Ends, row));
            sum += WeightAt(columns.Starts, row) * Real.LogDifference(atStart, atEnd);
        }

        double total = sum.Sum();
        return total < double.PositiveInfinity && family.Conflict(parameters) is null ? total : double.NegativeInfinity;
    }
}
