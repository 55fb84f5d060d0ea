namespace LifeScript.Stdlib;

/// <summary>How one module's parts keep it working, apart from their lives. Compiled once, and shared by every rebuilt copy of a system.</summary>
internal sealed class Structure
{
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

    public DecisionDiagram Diagram => diagram ??= Needed is { } k ? DecisionDiagram.Threshold(k, Count) : PathCompiler.Compile(Count, Paths);

    /// <summary>The parts, from 0, that lie only on paths that a shorter one absorbs.</summary>
    public IEnumerable<int> Irrelevant =>
        Needed is null ? Enumerable.Range(0, Count).Except(Diagram.Nodes.Skip(2).Select(node => Diagram.Order[node.Level])) : [];

    public static Structure Threshold(int k, int count) => k >= 1 && k <= Some(count) ? new(count, k, []) : throw new StatisticsException(
        $"k is {Show(k)}, but this system has {Counted(Some(count), "component")}: the number that must work is from 1 to {Show(count)}.");

    /// <summary>From paths whose components are counted from 1.</summary>
    public static Structure OfPaths(int count, IEnumerable<IEnumerable<int>> given)
    {
        int[][] paths = [.. given.Select(path => path.Distinct().Select(number => number - 1).ToArray())];
        if (recent?.FirstOrDefault(each => each.Count == count && each.Paths.Length == paths.Length && each.Paths.Zip(paths).All(Same)) is { } known)
        {
            return known;
        }

        Check(Some(count), paths);
        var structure = new Structure(count, null, paths) { diagram = PathCompiler.Compile(count, paths) };
        recent = [structure, .. (recent ?? []).Take(Remembered - 1)];
        return structure;
    }

    private static bool Same((int[] First, int[] Second) pair) => pair.First.AsSpan().SequenceEqual(pair.Second);

    private static int Some(int count) => count > 0 ? count : throw new StatisticsException("A system needs at least one component.");

    private static void Check(int count, int[][] paths)
    {
        if (count > PathCompiler.MaxParts)
        {
            throw new StatisticsException(
                $"Paths may join at most {Show(PathCompiler.MaxParts)} components, and here are {Show(count)}. Group some with series, parallel or k_of_n first.");
        }

        if (paths.Sum(path => (long)path.Length) > PathCompiler.MaxEntries)
        {
            throw new StatisticsException(
                $"These paths hold more than {Show(PathCompiler.MaxEntries)} entries in all, which is the limit. Use series, parallel and k_of_n for the parts that allow it.");
        }

        for (int i = 0; i < paths.Length; i++)
        {
            if (paths[i].Length == 0)
            {
                throw new StatisticsException($"Path {Show(i + 1)} is empty, so the system could never fail. Name the components it needs, or remove it.");
            }

            if (Array.FindIndex(paths[i], part => part < 0 || part >= count) is >= 0 and var at)
            {
                throw new StatisticsException($"Path {Show(i + 1)} names component {Show(paths[i][at] + 1)}, but the components are numbered from 1 to {Show(count)}.");
            }
        }

        if (Enumerable.Range(0, count).Except(paths.SelectMany(path => path)).ToArray() is [int unused, .. var others])
        {
            throw new StatisticsException(
                $"Component {Show(unused + 1)} is in no path{(others.Length > 0 ? $" (the first of {Show(others.Length + 1)} such)" : "")}, "
                + "so it has no bearing on the system. Add it to a path, or leave it out.");
        }
    }
}
