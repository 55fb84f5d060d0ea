namespace LifeScript.Stdlib;

/// <summary>
/// Compiles paths to a decision diagram.
/// Its size hangs on the order in which the parts are asked about, so several orders are tried.
/// </summary>
internal sealed class PathCompiler
{
    // Merging recurses once for each part, and a level must fit in the 12 bits that Key leaves it.
    public const int MaxParts = 2000;

    // Each entry of a path may become a node before any is merged.
    public const int MaxEntries = 2_000_000;

    // Merges allowed for one order: room for a diagram of the largest size, and still a quick refusal.
    private const int MaxMerges = 600_000;

    // A diagram this small is cheap to evaluate, so no further order is tried.
    private const int FewNodesPerPart = 8;

    private readonly List<Decision> nodes = [DecisionDiagram.Terminal, DecisionDiagram.Terminal];
    private readonly Dictionary<long, int> known = [], merged = [];
    private int mergesLeft;

    /// <summary>The diagram for paths over parts counted from 0, each of which is in some path.</summary>
    public static DecisionDiagram Compile(int count, int[][] paths)
    {
        DecisionDiagram? best = null;
        int allowance = MaxMerges;
        foreach (int[] order in PartOrders.Candidates(count, paths))
        {
            var compiler = new PathCompiler { mergesLeft = allowance };
            int nodesToBeat = best?.Nodes.Length ?? DecisionDiagram.MaxNodes;
            if (compiler.Build(order, paths) is { } diagram && diagram.Nodes.Length < nodesToBeat)
            {
                best = diagram;

                // A later order is given up once it has taken twice the merges of the best.
                int mergesTaken = allowance - compiler.mergesLeft;
                allowance = Math.Min(MaxMerges, 2 * mergesTaken);
            }

            if (best?.Nodes.Length <= FewNodesPerPart * count)
            {
                break;
            }
        }

        return best ?? throw new StatisticsException(
            "These paths are too entangled to evaluate exactly: the limit is a decision diagram of "
            + $"{Show(DecisionDiagram.MaxNodes)} nodes, built in {Show(MaxMerges)} steps. "
            + $"Write the independent parts with {Structure.SimpleForms("and")}, and use each as one component.");
    }

    /// <summary>
    /// One number for a level and two nodes, which the limits keep within 26 bits each.
    /// The odd factor loses nothing, and spreads the hash.
    /// </summary>
    private static long Key(int level, int first, int second) =>
        unchecked((((long)level << 52) | ((long)first << 26) | (uint)second) * 0x2545F4914F6CDD1D);

    /// <summary>Null where the merges run out.</summary>
    private DecisionDiagram? Build(int[] order, int[][] paths)
    {
        int[] levelOf = new int[order.Length];
        for (int level = 0; level < order.Length; level++)
        {
            levelOf[order[level]] = level;
        }

        // Paths that begin alike are merged first, in pairs, so the diagrams on the way stay small.
        int[] LevelsOf(int[] path) => [.. path.Select(part => levelOf[part]).Order()];
        var dictionaryOrder = Comparer<int[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));
        int[] roots = [.. paths.Select(LevelsOf).Order(dictionaryOrder).Select(AllOf)];
        while (roots.Length > 1 && mergesLeft >= 0)
        {
            roots = [.. roots.Chunk(2).Select(pair => Either(pair[0], pair[^1]))];
        }

        return mergesLeft < 0 ? null : new(Reachable(roots[0]), order);
    }

    /// <summary>The node that works when the parts at all these ascending levels do.</summary>
    private int AllOf(int[] levels)
    {
        int rest = DecisionDiagram.Works;
        for (int i = levels.Length - 1; i >= 0; i--)
        {
            rest = Node(new(levels[i], Up: rest, Down: DecisionDiagram.Fails));
        }

        return rest;
    }

    /// <summary>The one node for a decision, made if it is new.</summary>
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

    /// <summary>The node that works when either of two does; meaningless once the merges have run out.</summary>
    private int Either(int a, int b)
    {
        (a, b) = (Math.Min(a, b), Math.Max(a, b));
        if (a == b || DecisionDiagram.IsTerminal(a))
        {
            return a == DecisionDiagram.Works ? a : b;
        }

        long key = Key(0, a, b);
        if (merged.TryGetValue(key, out int either))
        {
            return either;
        }

        mergesLeft--;
        if (mergesLeft < 0)
        {
            return DecisionDiagram.Fails;
        }

        Computation.CheckCancelled();
        int level = Math.Min(nodes[a].Level, nodes[b].Level);
        Decision first = DecisionDiagram.Split(nodes[a], a, level);
        Decision second = DecisionDiagram.Split(nodes[b], b, level);
        either = Node(new(level, Either(first.Up, second.Up), Either(first.Down, second.Down)));
        merged[key] = either;
        return either;
    }

    /// <summary>The nodes that the root leads to, numbered afresh.</summary>
    private Decision[] Reachable(int root)
    {
        var kept = new List<Decision> { DecisionDiagram.Terminal, DecisionDiagram.Terminal };
        int[] renumbered = new int[nodes.Count];
        int Keep(int node)
        {
            if (DecisionDiagram.IsTerminal(node))
            {
                return node;
            }

            if (renumbered[node] == 0)
            {
                Decision decision = new(nodes[node].Level, Keep(nodes[node].Up), Keep(nodes[node].Down));
                renumbered[node] = kept.Count;
                kept.Add(decision);
            }

            return renumbered[node];
        }

        Keep(root);
        return [.. kept];
    }
}
