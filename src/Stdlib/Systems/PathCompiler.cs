namespace LifeScript.Stdlib;

/// <summary>Compiles paths to a decision diagram. Its size hangs on the order in which the parts are asked about, so several orders are tried.</summary>
internal sealed class PathCompiler
{
    public const int MaxParts = 2000;

    // Merges allowed for one order: about a fifth of a second, and room for a diagram of the largest size.
    private const int MaxMerges = 1_000_000;

    private readonly List<Decision> nodes = [DecisionDiagram.Verdict, DecisionDiagram.Verdict];
    private readonly Dictionary<Decision, int> known = [];
    private readonly Dictionary<(int, int), int> merged = [];
    private int mergesLeft;

    /// <summary>The diagram for paths over parts counted from 0, each of which is in some path.</summary>
    public static DecisionDiagram Compile(int count, int[][] paths)
    {
        DecisionDiagram? best = null;
        int allowance = MaxMerges;
        foreach (int[] order in Orders(count, paths))
        {
            var compiler = new PathCompiler { mergesLeft = allowance };
            if (compiler.Build(order, paths) is { } diagram && diagram.Nodes.Length < (best?.Nodes.Length ?? DecisionDiagram.MaxNodes))
            {
                (best, allowance) = (diagram, Math.Min(MaxMerges, 2 * (allowance - compiler.mergesLeft)));
            }

            if (best?.Nodes.Length <= 8 * count)
            {
                break;
            }
        }

        return best ?? throw new StatisticsException(
            $"These paths are too entangled to evaluate exactly: the limit is a decision diagram of {Show(DecisionDiagram.MaxNodes)} nodes, built in {Show(MaxMerges)} steps. "
            + "Write the independent parts with series, parallel and k_of_n, and use each as one component.");
    }

    private static IEnumerable<int[]> Orders(int count, int[][] paths)
    {
        yield return ByClosingPaths(count, paths);
        yield return [.. Enumerable.Range(0, count)];

        // Routes through a network are mostly written from one end to the other.
        yield return [.. paths.SelectMany(path => path.Select((part, i) => (Part: part, Place: (i + 0.5) / path.Length)))
            .GroupBy(each => each.Part, each => each.Place).OrderBy(places => places.Average()).Select(places => places.Key)];
        yield return [.. paths.SelectMany(path => path).Distinct()];
    }

    /// <summary>Next comes the part that does most to finish the paths already begun, which keeps few of them open at once.</summary>
    private static int[] ByClosingPaths(int count, int[][] paths)
    {
        ILookup<int, int> pathsOf = paths.SelectMany((path, index) => path.Select(part => (part, index))).ToLookup(each => each.part, each => each.index);
        int[] missing = Array.ConvertAll(paths, path => path.Length), order = new int[count];
        double[] pull = [.. Enumerable.Range(0, count).Select(part => -1e-9 * pathsOf[part].Count())];
        for (int level = 0; level < count; level++)
        {
            Computation.CheckCancelled();
            int next = order[level] = Array.IndexOf(pull, pull.Max());
            pull[next] = double.NegativeInfinity;
            foreach (int index in pathsOf[next])
            {
                double gain = 1.0 / missing[index]--;
                Array.ForEach(paths[index], part => pull[part] += gain);
            }
        }

        return order;
    }

    /// <summary>Null where the merges run out.</summary>
    private DecisionDiagram? Build(int[] order, int[][] paths)
    {
        int[] levelOf = new int[order.Length];
        for (int level = 0; level < order.Length; level++)
        {
            levelOf[order[level]] = level;
        }

        // Paths that begin alike are merged first, in pairs, so the diagrams on the way stay small.
        int[] roots = [.. paths.Select(path => path.Select(part => levelOf[part]).Order().ToArray())
            .Order(Comparer<int[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b)))
            .Select(levels => Enumerable.Reverse(levels).Aggregate(DecisionDiagram.Works, (rest, level) => Node(new(level, rest, DecisionDiagram.Fails))))];
        while (roots.Length > 1 && mergesLeft >= 0)
        {
            roots = [.. roots.Chunk(2).Select(pair => Either(pair[0], pair[^1]))];
        }

        return mergesLeft < 0 ? null : new(Reachable(roots[0]), order);
    }

    private int Node(Decision decision)
    {
        if (decision.Up == decision.Down)
        {
            return decision.Up;
        }

        if (known.TryAdd(decision, nodes.Count))
        {
            nodes.Add(decision);
            return nodes.Count - 1;
        }

        return known[decision];
    }

    private int Either(int a, int b)
    {
        (a, b) = (Math.Min(a, b), Math.Max(a, b));
        if (a == b || a <= DecisionDiagram.Works)
        {
            return a == DecisionDiagram.Works ? a : b;
        }

        if (merged.TryGetValue((a, b), out int result) || --mergesLeft < 0)
        {
            return result;
        }

        Computation.CheckCancelled();
        int level = Math.Min(nodes[a].Level, nodes[b].Level);
        (Decision first, Decision second) = (DecisionDiagram.Split(nodes[a], a, level), DecisionDiagram.Split(nodes[b], b, level));
        return merged[(a, b)] = Node(new(level, Either(first.Up, second.Up), Either(first.Down, second.Down)));
    }

    private Decision[] Reachable(int root)
    {
        var kept = new List<Decision> { DecisionDiagram.Verdict, DecisionDiagram.Verdict };
        int[] renamed = new int[nodes.Count];
        int Keep(int node)
        {
            if (node > DecisionDiagram.Works && renamed[node] == 0)
            {
                Decision decision = new(nodes[node].Level, Keep(nodes[node].Up), Keep(nodes[node].Down));
                renamed[node] = kept.Count;
                kept.Add(decision);
            }

            return node > DecisionDiagram.Works ? renamed[node] : node;
        }

        Keep(root);
        return [.. kept];
    }
}
