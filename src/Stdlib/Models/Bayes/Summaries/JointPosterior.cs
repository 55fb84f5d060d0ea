namespace LifeScript.Stdlib;

/// <summary>The posteriors of one or more fits, taken as independent. A point lists the parameters of each fit in turn.</summary>
internal sealed class JointPosterior
{
    private const int MostSlices = 20_000;

    private readonly List<(PosteriorBlock Block, int Offset)> blocks = [];

    public JointPosterior(IEnumerable<PosteriorBlock[]> fits)
    {
        foreach (PosteriorBlock[] fit in fits)
        {
            int offset = Size;
            blocks.AddRange(fit.Select(block => (block, offset)));
            Size += fit.Sum(block => block.Coordinates.Length);
        }
    }

    public int Size { get; }

    /// <summary>The posterior of the coordinates used, split by the values of any discrete parameters.</summary>
    public PosteriorSlice[] Slices(int[] used)
    {
        var reached = blocks.Where(each => each.Block.Coordinates.Any(coordinate => used.Contains(each.Offset + coordinate))).ToList();
        if (reached.Aggregate(1.0, (count, each) => count * each.Block.Branches.Length) > MostSlices)
        {
            throw new StatisticsException($"The expression reaches more than {Show(MostSlices)} combinations of discrete parameters. Use fewer values, or continuous priors.");
        }

        IEnumerable<(PosteriorBranch, PosteriorBlock, int)[]> combinations = [[]];
        foreach ((PosteriorBlock block, int offset) in reached)
        {
            combinations = combinations.SelectMany(chosen => block.Branches.Select(branch => ((PosteriorBranch, PosteriorBlock, int)[])[.. chosen, (branch, block, offset)]));
        }

        double[] centre = PointAt(new double[Size], _ => 0);
        return [.. combinations.Select(chosen => new PosteriorSlice(chosen, centre, used))];
    }

    /// <summary>The coordinates that each element of a function depends on, found by moving them one at a time from points all over the posterior.</summary>
    public int[][] Dependence(Func<double[], double[]> function)
    {
        double[][] Spread(int count, double scale) =>
            [.. NormalRule.Scattered(Size, count).Select((scores, i) => PointAt(Array.ConvertAll(scores, score => scale * score), branches => i % branches))];
        double[][] bases = [PointAt(new double[Size], _ => 0), .. Spread(6, 1.5)];
        double[][] donors = [.. bases, .. ((double[])[-7, -3.5, 3.5, 7]).Select(score => PointAt([.. Enumerable.Repeat(score, Size)], branches => branches - 1))];
        double[][] before = Array.ConvertAll(bases, point => function(point));
        List<int>[] found = Array.ConvertAll(before[0], _ => new List<int>());
        foreach ((PosteriorBlock block, int offset) in blocks)
        {
            foreach (int coordinate in block.Coordinates)
            {
                int index = offset + coordinate;
                double[] others = [.. donors.Select(point => point[index]).Concat(block.Branches.Select(branch => branch.Given[coordinate]).Where(double.IsFinite)).Distinct()];
                var moves = new bool[found.Length];
                for (int trial = 0; trial < bases.Length * others.Length && moves.Contains(false); trial++)
                {
                    double[] moved = [.. bases[trial % bases.Length]];
                    moved[index] = others[trial / bases.Length];
                    double[] after = function(moved);
                    for (int element = 0; element < after.Length; element++)
                    {
                        if (!moves[element] && !after[element].Equals(before[trial % bases.Length][element]))
                        {
                            moves[element] = true;
                            found[element].Add(index);
                        }
                    }
                }
            }
        }

        return Array.ConvertAll(found, list => list.ToArray());
    }

    private double[] PointAt(double[] scores, Func<int, int> pickBranch)
    {
        var point = new double[Size];
        foreach ((PosteriorBlock block, int offset) in blocks)
        {
            PosteriorBranch branch = block.Branches[pickBranch(block.Branches.Length)];
            foreach (int coordinate in block.Coordinates)
            {
                point[offset + coordinate] = Array.Find(branch.Nests, nest => nest.Coordinates.Contains(coordinate))?.ValueAt(coordinate, scores.AsSpan(offset)) ?? branch.Given[coordinate];
            }
        }

        return point;
    }
}
