using System.Collections.Immutable;

namespace LifeScript.Stdlib;

/// <summary>A system's minimal paths and cuts. Each is ascending, with components counted from 1; they come by size, then in dictionary order.</summary>
public static class MinimalSets
{
    internal const int MaxSets = 200_000;

    private const int MaxEntries = 20_000_000;

    /// <summary>The least sets of components whose working keeps the system working.</summary>
    /// <exception cref="StatisticsException">There are too many to list.</exception>
    public static IReadOnlyList<int[]> MinimalPaths(this CoherentSystem system) => new Lister(cuts: false).Sorted(system);

    /// <summary>The least sets of components whose failure fails the system.</summary>
    /// <exception cref="StatisticsException">There are too many to list.</exception>
    public static IReadOnlyList<int[]> MinimalCuts(this CoherentSystem system) => new Lister(cuts: true).Sorted(system);

    /// <summary>The number of components in the smallest path.</summary>
    internal static int ShortestPath(Distribution part)
    {
        if (part is not CoherentSystem system)
        {
            return 1;
        }

        int[] sizes = [.. system.Parts.Select(ShortestPath)];
        return system.Structure.Needed is { } k ? sizes.Order().Take(k).Sum() : system.Structure.Paths.Min(path => path.Sum(i => sizes[i]));
    }

    /// <summary>Lists paths; a cut is a path of the dual structure, in which branches and verdicts change places.</summary>
    private sealed class Lister(bool cuts)
    {
        private readonly int reached = cuts ? DecisionDiagram.Fails : DecisionDiagram.Works;
        private readonly Dictionary<Structure, int[][]> known = [];
        private long steps;

        private string Kind => cuts ? "cuts" : "paths";

        public int[][] Sorted(CoherentSystem system)
        {
            (double sets, double entries) = Count(system);
            if (sets > MaxSets || entries > MaxEntries)
            {
                throw TooMany($"{(double.IsFinite(sets) ? Show(sets) : "over 1e308")} minimal {Kind}");
            }

            return [.. Expand(system, 1).Order(Comparer<int[]>.Create((a, b) => a.Length != b.Length ? a.Length - b.Length : a.AsSpan().SequenceCompareTo(b)))];
        }

        private static StatisticsException TooMany(string found) => new(
            $"This system has {found}, and the limit for listing them is {Show(MaxSets)} sets or {Show(MaxEntries)} entries in all. "
            + "Its reliability, signature and importance need no such list.");

        private (double Sets, double Entries) Count(Distribution part)
        {
            if (part is not CoherentSystem system)
            {
                return (1, 1);
            }

            (double Sets, double Entries)[] inner = [.. system.Parts.Select(Count)];
            (double Sets, double Entries)[] each = Array.ConvertAll(OfModule(system.Structure), set => set.Aggregate(
                (Sets: 1.0, Entries: 0.0), (sum, i) => (sum.Sets * inner[i].Sets, (sum.Entries * inner[i].Sets) + (sum.Sets * inner[i].Entries))));
            return (each.Sum(set => set.Sets), each.Sum(set => set.Entries));
        }

        /// <summary>Each of a module's sets, with every choice of a set inside each of its parts.</summary>
        private List<int[]> Expand(Distribution part, int firstNumber)
        {
            if (part is not CoherentSystem system)
            {
                return [[firstNumber]];
            }

            var inner = new List<int[]>?[system.Parts.Count];
            int[] firsts = new int[inner.Length];
            for (int i = 0; i < inner.Length; firstNumber += CoherentSystem.ComponentsIn(system.Parts[i++]))
            {
                firsts[i] = firstNumber;
            }

            var sets = new List<int[]>();
            foreach (int[] set in OfModule(system.Structure))
            {
                List<int[]>[] choices = Array.ConvertAll(set, i => inner[i] ??= Expand(system.Parts[i], firsts[i]));
                for (int pick = choices.Aggregate(1, (product, choice) => product * choice.Count) - 1; pick >= 0; pick--)
                {
                    sets.Add(Combination(choices, pick));
                }
            }

            return sets;
        }

        private static int[] Combination(List<int[]>[] choices, int pick)
        {
            Computation.CheckCancelled();
            var numbers = new List<int>();
            foreach (List<int[]> choice in choices)
            {
                (pick, int index) = Math.DivRem(pick, choice.Count);
                numbers.AddRange(choice[index]);
            }

            return [.. numbers];
        }

        /// <summary>Rauzy's rule: a node's minimal sets are those that do without its part, and with it those that the others do not absorb.</summary>
        private int[][] OfModule(Structure structure)
        {
            if (known.TryGetValue(structure, out int[][]? found))
            {
                return found;
            }

            if (structure.Needed is { } k && KthFailure.LogChoose(structure.Count, cuts ? k - 1 : k) > Math.Log(MaxSets + 0.5))
            {
                throw TooMany($"too many minimal {Kind}");
            }

            DecisionDiagram diagram = structure.Diagram;
            var families = new (ImmutableStack<ImmutableStack<int>> Sets, int Count)[diagram.Nodes.Length];
            (families[reached], families[1 - reached]) = (([[]], 1), ([], 0));
            for (int i = 2; i < families.Length; i++)
            {
                Computation.CheckCancelled();
                Decision node = Oriented(diagram.Nodes[i]);
                (ImmutableStack<ImmutableStack<int>> sets, int count) = families[node.Down];
                foreach (ImmutableStack<int> set in families[node.Up].Sets.Where(set => !Reaches(diagram, node.Down, set)))
                {
                    (sets, count) = (sets.Push(set.Push(node.Level)), count + 1);
                }

                families[i] = count <= MaxSets && (steps += 10 * (count - families[node.Down].Count)) <= 5L * MaxEntries
                    ? (sets, count) : throw TooMany($"too many minimal {Kind}");
            }

            return known[structure] = [.. families[^1].Sets.Select(set => set.Select(level => diagram.Order[level]).Order().ToArray())];
        }

        private Decision Oriented(Decision node) => cuts ? new(node.Level, node.Down, node.Up) : node;

        /// <summary>Whether a set of ascending levels is enough, starting from a node.</summary>
        private bool Reaches(DecisionDiagram diagram, int at, ImmutableStack<int> levels)
        {
            for (; at > DecisionDiagram.Works && !levels.IsEmpty; steps++)
            {
                Decision node = Oriented(diagram.Nodes[at]);
                int level = levels.Peek();
                (at, levels) = level < node.Level ? (at, levels.Pop()) : (level == node.Level ? node.Up : node.Down, levels);
            }

            return at == reached;
        }
    }
}
