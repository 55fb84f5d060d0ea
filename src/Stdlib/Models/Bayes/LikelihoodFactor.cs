namespace LifeScript.Stdlib;

/// <summary>One group's or stress level's share of a likelihood, without derivatives.</summary>
/// <param name="Coordinates">The parameters it depends on.</param>
/// <param name="Log">Its logarithm, given a value for each coordinate of the likelihood.</param>
/// <param name="Terms">Its rows, where it is the plain likelihood of a sample.</param>
internal sealed record LikelihoodFactor(int[] Coordinates, Func<double[], double> Log, Terms? Terms)
{
    /// <summary>The group or level.</summary>
    public int Part { get; init; }

    public static LikelihoodFactor[] Of(FamilyLikelihood likelihood)
    {
        if (likelihood is not StepStressLikelihood step)
        {
            return [.. likelihood.Data.Samples.Select((sample, part) => Plain(likelihood, part, sample))];
        }

        int[] both = [.. Enumerable.Range(0, likelihood.Dimension)];
        return [Plain(step, 0, step.Levels[0]), step.IsMemoryless ? Plain(step, 1, step.Levels[1]) : new(both, step.LogSecondLevel, null)];
    }

    /// <summary>The coordinates of one group or level.</summary>
    public static int[] CoordinatesOf(FamilyLikelihood likelihood, int part) =>
        [.. Enumerable.Range(0, likelihood.Family.ParameterArray.Length).Select(parameter => likelihood.Slot(part, parameter)).Where(slot => slot >= 0)];

    /// <summary>One group's parameters, the known ones included, in the family's order.</summary>
    public static double[] ParametersOf(FamilyLikelihood likelihood, int part, double[] values)
    {
        double[] parameters = [.. ((FamilyModel)likelihood.Model).Known];
        for (int i = 0; i < parameters.Length; i++)
        {
            parameters[i] = likelihood.Slot(part, i) is >= 0 and var slot ? values[slot] : parameters[i];
        }

        return parameters;
    }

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

    private static LikelihoodFactor Plain(FamilyLikelihood likelihood, int part, Sample sample)
    {
        Terms terms = sample.TermsFor(likelihood.Family);
        return new(CoordinatesOf(likelihood, part), values => Sum(likelihood.Family, ParametersOf(likelihood, part, values), terms), terms) { Part = part };
    }

    private static double Sum(Family family, double[] parameters, Terms terms)
    {
        static Time<Lanes> TimeAt(TimeColumn column, int row) => new(Lanes.Load(column.Times.AsSpan(row)), Lanes.Load(column.Logs.AsSpan(row)));
        Computation.CheckCancelled();
        Parameters<Lanes> p = family.Constants<Lanes>(parameters);
        Lanes sum = 0;
        foreach ((Curve curve, TimeColumn column) in (ReadOnlySpan<(Curve, TimeColumn)>)[(Curve.Pdf, terms.Exact), (Curve.Reliability, terms.Right), (Curve.Cdf, terms.Left)])
        {
            for (int row = 0; row < column.Times.Length; row += Lanes.Count)
            {
                sum += Lanes.Load(column.Weights.AsSpan(row)) * family.Log(curve, p, TimeAt(column, row));
            }
        }

        for (int row = 0; row < terms.Starts.Times.Length; row += Lanes.Count)
        {
            Lanes between = Real.LogDifference(family.LogReliability(p, TimeAt(terms.Starts, row)), family.LogReliability(p, TimeAt(terms.Ends, row)));
            sum += Lanes.Load(terms.Starts.Weights.AsSpan(row)) * between;
        }

        return sum.Sum() is var total && total < double.PositiveInfinity && family.Conflict(parameters) is null ? total : double.NegativeInfinity;
    }
}
