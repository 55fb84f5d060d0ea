using System.Collections.Immutable;

namespace LifeScript.Stdlib;

/// <summary>
/// A system's minimal paths and cuts. Each is ascending, with components counted from 1;
/// they come by size, then in dictionary order.
/// </summary>
public static class MinimalSets
{
    // A list of these sizes takes about 100 MB.
    private const int MaxSets = 200_000, MaxEntries = 20_000_000;

    // The work allowed for finding them. Following a set through one node is a step, and storing a set costs more.
    private const long MaxSteps = 5L * MaxEntries;
    private const int StepsToStore = 10;

    /// <summary>The least sets of components whose working keeps the system working.</summary>
    /// <exception cref="StatisticsException">There are too many to list.</exception>
    public static IReadOnlyList<int[]> MinimalPaths(this CoherentSystem system) =>
        new Lister(cuts: false).Sorted(system);

    /// <summary>The least sets of components whose failure fails the system.</summary>
    /// <exception cref="StatisticsException">There are too many to list.</exception>
    public static IReadOnlyList<int[]> MinimalCuts(this CoherentSystem system) =>
        new Lister(cuts: true).Sorted(system);

    /// <summary>The number of components in the smallest path.</summary>
    internal static int ShortestPath(Distribution part)
    {
        if (part is not CoherentSystem system)
        {
            return 1;
        }

        int[] sizes = [.. system.Parts.Select(ShortestPath)];
        return system.Structure.Needed is { } k
            ? sizes.Order().Take(k).Sum()
            : system.Structure.Paths.Min(path => path.Sum(i => sizes[i]));
    }

    /// <summary>How many sets a list has, and how many entries they have in all.</summary>
    private readonly record struct ListSize(double Sets, double Entries)
    {
        /// <summary>Of the list that joins each of these sets with each of the other's.</summary>
        public ListSize Times(ListSize other) =>
            new(Sets * other.Sets, (Entries * other.Sets) + (Sets * other.Entries));
    }

    /// <summary>A node's minimal sets, each with its lowest level on top. Nodes share their stacks' tails.</summary>
    private readonly record struct NodeSets(ImmutableStack<ImmutableStack<int>> Sets, int Count)
    {
        public NodeSets With(ImmutableStack<int> set) => new(Sets.Push(set), Count + 1);
    }

    /// <summary>Lists paths. A cut is a path of the dual structure, with branches and terminals exchanged.</summary>
    private sealed class Lister(bool cuts)
    {
        private readonly int goal = cuts ? DecisionDiagram.Fails : DecisionDiagram.Works;
        private readonly Dictionary<Structure, int[][]> known = [];
        private long steps;

        public int[][] Sorted(CoherentSystem system)
        {
            ArgumentNullException.ThrowIfNull(system);
            (double sets, double entries) = SizeOf(system);
            if (sets > MaxSets || entries > MaxEntries)
            {
                throw TooMany(double.IsFinite(sets) ? Show(sets) : "over 1e308");
            }

            return [.. Expand(system, firstNumber: 1).Order(Comparer<int[]>.Create(BySizeThenEntries))];
        }

        private static int BySizeThenEntries(int[] a, int[] b) =>
            a.Length != b.Length ? a.Length - b.Length : a.AsSpan().SequenceCompareTo(b);

        /// <summary>Joins one set from each list. Their indices are the digits of <paramref name="pick"/>.</summary>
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

        private StatisticsException TooMany(string howMany = "too many") => new(
            $"This system has {howMany} minimal {(cuts ? "cuts" : "paths")}, "
            + $"and the limit for listing them is {Show(MaxSets)} sets or {Show(MaxEntries)} entries in all. "
            + "Its reliability, signature and importance need no such list.");

        private ListSize SizeOf(Distribution part)
        {
            if (part is not CoherentSystem system)
            {
                return new(Sets: 1, Entries: 1);
            }

            ListSize[] inner = [.. system.Parts.Select(SizeOf)];
            var emptySet = new ListSize(Sets: 1, Entries: 0);
            ListSize Expanded(int[] set) => set.Aggregate(emptySet, (size, i) => size.Times(inner[i]));
            ListSize[] sizes = Array.ConvertAll(OfModule(system.Structure), Expanded);
            return new(sizes.Sum(size => size.Sets), sizes.Sum(size => size.Entries));
        }

        /// <summary>Each of a module's sets, with every choice of a set inside each of its parts.</summary>
        private List<int[]> Expand(Distribution part, int firstNumber)
        {
            if (part is not CoherentSystem system)
            {
                return [[firstNumber]];
            }

            int[] firstNumbers = new int[system.Parts.Count];
            for (int i = 0; i < firstNumbers.Length; i++)
            {
                firstNumbers[i] = firstNumber;
                firstNumber += CoherentSystem.ComponentsIn(system.Parts[i]);
            }

            // A part is expanded only once some set needs it: the limits do not bound one that is in none.
            var inner = new List<int[]>?[system.Parts.Count];
            List<int[]> SetsInside(int i) => inner[i] ??= Expand(system.Parts[i], firstNumbers[i]);

            var sets = new List<int[]>();
            foreach (int[] set in OfModule(system.Structure))
            {
                List<int[]>[] choices = Array.ConvertAll(set, SetsInside);
                int combinations = choices.Aggregate(1, (product, choice) => product * choice.Count);
                for (int pick = 0; pick < combinations; pick++)
                {
                    sets.Add(Combination(choices, pick));
                }
            }

            return sets;
        }

        /// <summary>The minimal sets of a module's own parts, counted from 0.</summary>
        private int[][] OfModule(Structure structure)
        {
            if (!known.TryGetValue(structure, out int[][]? sets))
            {
                if (structure.Needed is { } k
                    && KthFailure.LogChoose(structure.Count, cuts ? k - 1 : k) > Math.Log(MaxSets + 0.5))
                {
                    throw TooMany();
                }

                sets = OfDiagram(structure.Diagram);
                known[structure] = sets;
            }

            return sets;
        }

        /// <summary>
        /// Rauzy's rule: a node's minimal sets are those that do without its part,
        /// and with it those that the others do not absorb.
        /// </summary>
        private int[][] OfDiagram(DecisionDiagram diagram)
        {
            var ofNode = new NodeSets[diagram.Nodes.Length];
            ofNode[goal] = new([[]], 1);
            ofNode[1 - goal] = new([], 0);
            for (int i = DecisionDiagram.FirstDecision; i < ofNode.Length; i++)
            {
                Computation.CheckCancelled();
                Decision node = Oriented(diagram.Nodes[i]);
                ofNode[i] = ofNode[node.Down];
                foreach (ImmutableStack<int> set in ofNode[node.Up].Sets)
                {
                    if (!ReachesGoal(diagram, node.Down, set))
                    {
                        ofNode[i] = ofNode[i].With(set.Push(node.Level));
                        steps += StepsToStore;
                    }
                }

                if (ofNode[i].Count > MaxSets || steps > MaxSteps)
                {
                    throw TooMany();
                }
            }

            return [.. ofNode[^1].Sets.Select(set => set.Select(level => diagram.Order[level]).Order().ToArray())];
        }

        private Decision Oriented(Decision node) => cuts ? new(node.Level, node.Down, node.Up) : node;

        /// <summary>Whether a set of ascending levels is enough, starting from a node.</summary>
        private bool ReachesGoal(DecisionDiagram diagram, int at, ImmutableStack<int> levels)
        {
            while (!DecisionDiagram.IsTerminal(at) && !levels.IsEmpty)
            {
                steps++;
                Decision node = Oriented(diagram.Nodes[at]);
                int level = levels.Peek();
                if (level < node.Level)
                {
                    levels = levels.Pop();
                }
                else
                {
                    at = level == node.Level ? node.Up : node.Down;
                }
            }

            return at == goal;
        }
    }
}
