namespace LifeScript.Stdlib;

/// <summary>
/// The posteriors of one or more fits, taken as independent. A point lists the parameters of each fit in turn.
/// </summary>
internal sealed class JointPosterior
{
    // Each combination is integrated by itself, so this bounds the time.
    private const int MostCombinations = 20_000;

    // Dependence is tested from the centre and from this many mirrored pairs of points, spread a little more widely
    // than the posterior. More points would miss less, and cost more evaluations for each parameter that is not read.
    private const int TestPairs = 3;
    private const double TestSpread = 1.5;

    // A parameter is also moved to these scores, as a function may depend on it only in a tail.
    // Every posterior is resolved out to 7.
    private static readonly double[] TailScores = [-7, -3.5, 3.5, 7];

    // Each with the index at which its fit starts in a point.
    private readonly List<(PosteriorBlock Block, int Offset)> blocks = [];

    // The length of a point.
    private readonly int size;

    public JointPosterior(IEnumerable<PosteriorBlock[]> fits)
    {
        foreach (PosteriorBlock[] fit in fits)
        {
            int offset = size;
            blocks.AddRange(fit.Select(block => (block, offset)));
            size += fit.Sum(block => block.Coordinates.Length);
        }
    }

    /// <summary>The posterior of the coordinates used, given each combination of the discrete parameters.</summary>
    public ConditionalPosterior[] Conditionals(int[] used)
    {
        var reached = blocks.FindAll(each => each.Block.Coordinates.Any(i => used.Contains(each.Offset + i)));
        double count = reached.Aggregate(1.0, (product, each) => product * each.Block.Components.Length);
        if (count > MostCombinations)
        {
            throw new StatisticsException(
                $"The expression reaches more than {Show(MostCombinations)} combinations of discrete parameters. "
                + "Use fewer values, or continuous priors.");
        }

        IEnumerable<ChosenComponent[]> combinations = [[]];
        foreach ((PosteriorBlock block, int offset) in reached)
        {
            combinations =
                from chosen in combinations
                from component in block.Components
                select (ChosenComponent[])[.. chosen, new(block, component, offset)];
        }

        double[] centre = CentralPoint();
        return [.. combinations.Select(chosen => new ConditionalPosterior(chosen, centre, used))];
    }

    /// <summary>
    /// The coordinates that each element of a function depends on,
    /// found by moving them one at a time from points all over the posterior.
    /// </summary>
    public int[][] Dependence(Func<double[], double[]> function)
    {
        double[][] testPoints = [CentralPoint(), .. ScatteredPoints()];
        double[][] allPoints = [.. testPoints, .. TailScores.Select(TailPoint)];
        double[][] results = Array.ConvertAll(testPoints, point => function(point));
        List<int>[] dependence = Array.ConvertAll(results[0], _ => new List<int>());
        foreach ((PosteriorBlock block, int offset) in blocks)
        {
            foreach (int coordinate in block.Coordinates)
            {
                int index = offset + coordinate;
                IEnumerable<double> atoms = block.Components
                    .Select(component => component.DiscreteValues[coordinate])
                    .Where(double.IsFinite);
                double[] trialValues = [.. allPoints.Select(point => point[index]).Concat(atoms).Distinct()];
                foreach (int element in ElementsThatChange(function, testPoints, results, index, trialValues))
                {
                    dependence[element].Add(index);
                }
            }
        }

        return Array.ConvertAll(dependence, indices => indices.ToArray());
    }

    /// <summary>The elements of a function's result that change when a test point gets a trial value.</summary>
    private static HashSet<int> ElementsThatChange(
        Func<double[], double[]> function, double[][] testPoints, double[][] results, int index, double[] trialValues)
    {
        HashSet<int> changed = [];
        int elementCount = results[0].Length;
        foreach (double trialValue in trialValues)
        {
            for (int i = 0; i < testPoints.Length && changed.Count < elementCount; i++)
            {
                double[] moved = [.. testPoints[i]];
                moved[index] = trialValue;
                double[] result = function(moved);
                for (int element = 0; element < result.Length; element++)
                {
                    // Unlike ==, Equals counts two NaNs as the same.
                    if (!result[element].Equals(results[i][element]))
                    {
                        changed.Add(element);
                    }
                }
            }
        }

        return changed;
    }

    /// <summary>At scores of 0, in the most probable component of each block.</summary>
    private double[] CentralPoint() => PointAt(new double[size], components => components[0]);

    /// <summary>With every parameter at one score, in the least probable component of each block.</summary>
    private double[] TailPoint(double score) =>
        PointAt([.. Enumerable.Repeat(score, size)], components => components[^1]);

    /// <summary>Points around the centre, which take the components of each block in turn.</summary>
    private IEnumerable<double[]> ScatteredPoints() => NormalRule.AntitheticPairs(size, TestPairs)
        .SelectMany(pair => pair)
        .Select(scores => Array.ConvertAll(scores, score => TestSpread * score))
        .Select((scores, i) => PointAt(scores, components => components[i % components.Length]));

    private double[] PointAt(double[] scores, Func<PosteriorComponent[], PosteriorComponent> choose)
    {
        var point = new double[size];
        foreach ((PosteriorBlock block, int offset) in blocks)
        {
            PosteriorComponent component = choose(block.Components);
            foreach (int coordinate in block.Coordinates)
            {
                point[offset + coordinate] = component.ValueAt(coordinate, scores.AsSpan(offset));
            }
        }

        return point;
    }
}
