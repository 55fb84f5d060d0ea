using System.Buffers;
using System.Runtime.CompilerServices;

namespace LifeScript.Stdlib;

/// <summary>One question of a diagram: does the part at this level work? <paramref name="Up"/> and <paramref name="Down"/> are the nodes to go on to.</summary>
internal readonly record struct Decision(int Level, int Up, int Down);

/// <summary>
/// A monotone structure as an ordered binary decision diagram. Every probability is a sum of positive terms, one for each node.
/// Nodes 0 and 1 are the verdicts; any other comes after those it leads to, and the last is the root.
/// </summary>
/// <param name="nodes">The decisions.</param>
/// <param name="order">The part that each level asks about.</param>
internal sealed class DecisionDiagram(Decision[] nodes, int[] order)
{
    public const int Fails = 0, Works = 1;
    public const int MaxNodes = 300_000;

    public static readonly Decision Verdict = new(int.MaxValue, 0, 0);

    // A difference of probabilities that keeps this share of the larger is good to twelve digits.
    private const double LogSoundShare = -9;

    public Decision[] Nodes => nodes;

    public int[] Order => order;

    /// <summary>Works while at least k of n parts do.</summary>
    public static DecisionDiagram Threshold(int k, int n)
    {
        if ((double)k * (n - k + 1) > MaxNodes)
        {
            throw new StatisticsException(
                $"{Show(k)} out of {Show(n)} needs a decision diagram of {Show((double)k * (n - k + 1))} nodes, and the limit is {Show(MaxNodes)}. "
                + $"For identical components use order_statistic(d, {Show(n - k + 1)}, {Show(n)}).");
        }

        var nodes = new List<Decision> { Verdict, Verdict };
        int[] needing = new int[k + 1];
        needing[0] = Works;
        for (int level = n - 1; level >= 0; level--)
        {
            for (int needed = Math.Min(k, n - level); needed >= Math.Max(1, k - level); needed--)
            {
                nodes.Add(new(level, needing[needed - 1], needing[needed]));
                needing[needed] = nodes.Count - 1;
            }
        }

        return new([.. nodes], [.. Enumerable.Range(0, n)]);
    }

    /// <summary>When the structure fails, given when each part does.</summary>
    public double Life(Func<int, double> lifeOf)
    {
        double[] lives = new double[nodes.Length], parts = Array.ConvertAll(order, part => lifeOf(part));
        (lives[Fails], lives[Works]) = (double.NegativeInfinity, double.PositiveInfinity);
        for (int i = 2; i < nodes.Length; i++)
        {
            lives[i] = Math.Max(Math.Min(parts[nodes[i].Level], lives[nodes[i].Up]), lives[nodes[i].Down]);
        }

        return lives[^1];
    }

    public LifePoint At(ReadOnlySpan<LifePoint> parts, bool withHazard)
    {
        LifePoint[] values = ArrayPool<LifePoint>.Shared.Rent(nodes.Length);
        Fill(values, parts, withHazard);
        LifePoint root = values[nodes.Length - 1];
        ArrayPool<LifePoint>.Shared.Return(values);
        return LifePoint.FromSmaller(root.LogCdf, root.LogReliability, root.LogHazard);
    }

    /// <summary>For each part, log P(the structure works with it and fails without it).</summary>
    public double[] LogImportance(LifePoint[] parts)
    {
        var values = new LifePoint[nodes.Length];
        Fill(values, parts, withHazard: false);
        var excesses = new Dictionary<(int, int), double>();

        // P(one node works and a weaker one fails). Where the subtraction would cancel, both are taken a level further.
        double LogExcess(int strong, int weak)
        {
            double direct = values[strong].LogExcessOver(values[weak]), larger = Math.Min(values[strong].LogReliability, values[weak].LogCdf);
            if (strong == weak || !(direct < larger + LogSoundShare) || excesses.Count > 4 * MaxNodes || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
            {
                return direct;
            }

            if (!excesses.TryGetValue((strong, weak), out double excess))
            {
                int level = Math.Min(nodes[strong].Level, nodes[weak].Level);
                (Decision a, Decision b, LifePoint part) = (Split(nodes[strong], strong, level), Split(nodes[weak], weak, level), parts[order[level]]);
                excess = excesses[(strong, weak)] = Special.LogSum(part.LogReliability + LogExcess(a.Up, b.Up), part.LogCdf + LogExcess(a.Down, b.Down));
            }

            return excess;
        }

        double[] reach = [.. nodes.Select(_ => double.NegativeInfinity)], importance = [.. order.Select(_ => double.NegativeInfinity)];
        reach[^1] = 0;
        for (int i = nodes.Length - 1; i >= 2; i--)
        {
            (int level, int up, int down) = nodes[i];
            int part = order[level];
            reach[up] = Special.LogSum(reach[up], reach[i] + parts[part].LogReliability);
            reach[down] = Special.LogSum(reach[down], reach[i] + parts[part].LogCdf);
            importance[part] = Special.LogSum(importance[part], reach[i] + LogExcess(up, down));
        }

        return importance;
    }

    /// <summary>A node as a decision at a level no deeper than its own.</summary>
    public static Decision Split(Decision node, int index, int level) => node.Level == level ? node : new(level, index, index);

    private static double LogHazard(LifePoint part, LifePoint up, LifePoint down)
    {
        // The shares of R that come through each branch, from their ratio: log R itself may be too large to subtract.
        double throughUp = part.LogReliability + up.LogReliability, throughDown = part.LogCdf + down.LogReliability;
        if (double.IsNegativeInfinity(throughUp))
        {
            return down.LogHazard;
        }

        double upShare = -Special.LogSum(0, throughDown - throughUp), downShare = -Special.LogSum(0, throughUp - throughDown);
        double critical = up.LogExcessOver(down) - up.LogReliability;
        return Special.LogSum(upShare + Special.LogSum(up.LogHazard, part.LogHazard + critical), downShare + down.LogHazard);
    }

    private void Fill(LifePoint[] values, ReadOnlySpan<LifePoint> parts, bool withHazard)
    {
        Computation.CheckCancelled();
        (values[Fails], values[Works]) = (LifePoint.Failed, LifePoint.Working);
        for (int i = 2; i < nodes.Length; i++)
        {
            (LifePoint part, LifePoint up, LifePoint down) = (parts[order[nodes[i].Level]], values[nodes[i].Up], values[nodes[i].Down]);
            values[i] = new(
                Special.LogSum(part.LogReliability + up.LogCdf, part.LogCdf + down.LogCdf),
                Special.LogSum(part.LogReliability + up.LogReliability, part.LogCdf + down.LogReliability),
                withHazard ? LogHazard(part, up, down) : double.NegativeInfinity);
        }
    }
}
