namespace LifeScript.Stdlib;

/// <summary>
/// How one module's parts keep it working, apart from their lives.
/// Compiled once, and shared by every rebuilt copy of a system.
/// </summary>
internal sealed class Structure
{
    // Room for the few modules of one expression, and few enough to compare one by one.
    private const int Remembered = 8;

    // An expression under estimate or simulate states the same paths again at every evaluation.
    [ThreadStatic]
    private static Structure[]? recent;

    private DecisionDiagram? diagram;

    private Structure(int count, int? needed, int[][] paths) => (Count, Needed, Paths) = (count, needed, paths);

    public int Count { get; }

    /// <summary>The k of k out of n; null for a structure given by paths.</summary>
    public int? Needed { get; }

    /// <summary>The paths as given, counted from 0; empty for k out of n.</summary>
    public int[][] Paths { get; }

    public DecisionDiagram Diagram =>
        diagram ??= Needed is { } k ? DecisionDiagram.Threshold(k, Count) : PathCompiler.Compile(Count, Paths);

    /// <summary>The parts, from 0, that lie only on paths that a shorter one absorbs.</summary>
    public IEnumerable<int> Irrelevant => Needed is null ? Enumerable.Range(0, Count).Except(PartsInDiagram) : [];

    private IEnumerable<int> PartsInDiagram =>
        Diagram.Nodes.Skip(DecisionDiagram.FirstDecision).Select(node => Diagram.Order[node.Level]);

    public static Structure Threshold(int k, int count)
    {
        RequireParts(count);
        if (k < 1 || k > count)
        {
            throw new StatisticsException(
                $"k is {Show(k)}, but this system has {Counted(count, "component")}: "
                + $"the number that must work is from 1 to {Show(count)}.");
        }

        return new(count, k, []);
    }

    /// <summary>From paths whose components are counted from 1.</summary>
    public static Structure OfPaths(int count, IEnumerable<IEnumerable<int>> given)
    {
        int[][] paths = [.. given.Select(path => path.Distinct().Select(number => number - 1).ToArray())];
        if (recent?.FirstOrDefault(each => each.Count == count && each.HasPaths(paths)) is { } known)
        {
            return known;
        }

        RequireParts(count);
        CheckSize(count, paths);
        CheckEachPath(count, paths);
        CheckAllUsed(count, paths);
        var structure = new Structure(count, null, paths) { diagram = PathCompiler.Compile(count, paths) };
        recent = [structure, .. (recent ?? []).Take(Remembered - 1)];
        return structure;
    }

    /// <summary>For a message: the ways to build a system without paths.</summary>
    public static string SimpleForms(string conjunction) => Wording.Worded(
        script: $"series, parallel {conjunction} k_of_n",
        code: $"Series, Parallel {conjunction} KOutOfN");

    private static void RequireParts(int count)
    {
        if (count <= 0)
        {
            throw new StatisticsException("A system needs at least one component.");
        }
    }

    private static void CheckSize(int count, int[][] paths)
    {
        if (count > PathCompiler.MaxParts)
        {
            throw new StatisticsException(
                $"Paths may join at most {Show(PathCompiler.MaxParts)} components, and here are {Show(count)}. "
                + $"Group some with {SimpleForms("or")} first.");
        }

        if (paths.Sum(path => (long)path.Length) > PathCompiler.MaxEntries)
        {
            throw new StatisticsException(
                $"These paths hold more than {Show(PathCompiler.MaxEntries)} entries in all, which is the limit. "
                + $"Use {SimpleForms("and")} for the parts that allow it.");
        }
    }

    private static void CheckEachPath(int count, int[][] paths)
    {
        for (int i = 0; i < paths.Length; i++)
        {
            if (paths[i].Length == 0)
            {
                throw new StatisticsException(
                    $"Path {Show(i + 1)} is empty, so the system could never fail. "
                    + "Name the components it needs, or remove it.");
            }

            int wrong = Array.FindIndex(paths[i], part => part < 0 || part >= count);
            if (wrong >= 0)
            {
                throw new StatisticsException(
                    $"Path {Show(i + 1)} names component {Show(paths[i][wrong] + 1)}, "
                    + $"but the components are numbered from 1 to {Show(count)}.");
            }
        }
    }

    private static void CheckAllUsed(int count, int[][] paths)
    {
        int[] unused = [.. Enumerable.Range(0, count).Except(paths.SelectMany(path => path))];
        if (unused.Length > 0)
        {
            string others = unused.Length > 1 ? $" (the first of {Show(unused.Length)} such)" : "";
            throw new StatisticsException(
                $"Component {Show(unused[0] + 1)} is in no path{others}, "
                + "so it has no bearing on the system. Add it to a path, or leave it out.");
        }
    }

    private bool HasPaths(int[][] paths) =>
        Paths.Length == paths.Length && Paths.Zip(paths).All(pair => pair.First.AsSpan().SequenceEqual(pair.Second));
}
