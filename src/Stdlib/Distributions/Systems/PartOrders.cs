namespace LifeScript.Stdlib;

/// <summary>Orders in which a decision diagram may ask about the parts of a structure given by its paths.</summary>
internal static class PartOrders
{
    // The greedy order takes a step for each pair of parts on a path. So many take a fraction of a second.
    private const double MaxGreedySteps = 1e8;

    // Among parts that do equally well, the one on fewest paths comes first. This is too small to outweigh a score.
    private const double TieBreak = 1e-9;

    /// <summary>Greedy, as numbered, by mean position on the paths, and as first mentioned.</summary>
    public static IEnumerable<int[]> Candidates(int count, int[][] paths)
    {
        if (paths.Sum(path => (double)path.Length * path.Length) < MaxGreedySteps)
        {
            yield return Greedy(count, paths);
        }

        yield return [.. Enumerable.Range(0, count)];
        yield return ByMeanPosition(paths);
        yield return [.. paths.SelectMany(path => path).Distinct()];
    }

    /// <summary>Takes next the part that does most to finish the paths begun, so few are open at once.</summary>
    private static int[] Greedy(int count, int[][] paths)
    {
        ILookup<int, int> pathsThrough = paths
            .SelectMany((path, index) => path.Select(part => (Part: part, Path: index)))
            .ToLookup(entry => entry.Part, entry => entry.Path);
        int[] partsLeft = Array.ConvertAll(paths, path => path.Length);
        double[] scores = [.. Enumerable.Range(0, count).Select(part => -TieBreak * pathsThrough[part].Count())];
        int[] order = new int[count];
        for (int level = 0; level < count; level++)
        {
            Computation.CheckCancelled();
            int next = Array.IndexOf(scores, scores.Max());
            order[level] = next;
            scores[next] = double.NegativeInfinity;
            foreach (int path in pathsThrough[next])
            {
                double gain = 1.0 / partsLeft[path];
                partsLeft[path]--;
                foreach (int part in paths[path])
                {
                    scores[part] += gain;
                }
            }
        }

        return order;
    }

    /// <summary>Routes through a network are mostly written from one end to the other.</summary>
    private static int[] ByMeanPosition(int[][] paths) =>
    [
        .. paths
            .SelectMany(path => path.Select((part, i) => (Part: part, Position: (i + 0.5) / path.Length)))
            .GroupBy(entry => entry.Part, entry => entry.Position)
            .OrderBy(positions => positions.Average())
            .Select(positions => positions.Key),
    ];
}
