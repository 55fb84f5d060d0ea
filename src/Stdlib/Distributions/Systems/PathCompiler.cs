namespace LifeScript.Stdlib;

/// <summary>Compiles paths to a decision diagram. Its size hangs on the order in which the parts are asked about, so several orders are tried.</summary>
internal sealed class PathCompiler
{
    public const int MaxParts = 2000, MaxEntries = 2_000_000;

    // Merges allowed for one order: room for a diagram of the largest size, and still a quick refusal.
    private const int MaxMerges = 600_000;

    private readonly List<Decision> nodes = [DecisionDiagram.Verdict, DecisionDiagram.Verdict];
    private readonly Dictionary<long, int> known = [], merged = [];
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
        if (paths.Sum(path => (double)path.Length * path.Length) < 1e8)
        {
            yield return ByClosingPaths(count, paths);
        }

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

    /// <summary>One number for three, which the limits keep within 26 bits each. The odd factor loses nothing, and spreads the hash.</summary>
    private static long Key(int level, int first, int second) => unchecked((((long)level << 52) | ((long)first << 26) | (uint)second) * 0x2545F4914F6CDD1D);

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

        long key = Key(decision.Level, decision.Up, decision.Down);
        if (known.TryAdd(key, nodes.Count))
        {
            nodes.Add(decision);
            return nodes.Count - 1;
        }

        return known[key];
    }

    private int Either(int a, int b)
    {
        (a, b) = (Math.Min(a, b), Math.Max(a, b));
        if (a == b || a <= DecisionDiagram.Works)
        {
            return a == DecisionDiagram.Works ? a : b;
        }

        if (merged.TryGetValue(Key(0, a, b), out int result) || --mergesLeft < 0)
        {
            return result;
        }

        Computation.CheckCancelled();
        int level = Math.Min(nodes[a].Level, nodes[b].Level);
        (Decision first, Decision second) = (DecisionDiagram.Split(nodes[a], a, level), DecisionDiagram.Split(nodes[b], b, level));
        return merged[Key(0, a, b)] = Node(new(level, Either(first.Up, second.Up), Either(first.Down, second.Down)));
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
