using System.Buffers;
using System.Runtime.CompilerServices;

namespace LifeScript.Stdlib;

/// <summary>One question of a diagram: does the part at this level work?</summary>
/// <param name="Level">The place of that part in the diagram's order.</param>
/// <param name="Up">The node to go on to if it does.</param>
/// <param name="Down">The node to go on to if it does not.</param>
internal readonly record struct Decision(int Level, int Up, int Down);

/// <summary>
/// A monotone structure as an ordered binary decision diagram. Every probability is a sum of positive terms.
/// Nodes 0 and 1 are the terminals; any other comes after those it leads to, and the last is the root.
/// </summary>
/// <param name="nodes">The decisions.</param>
/// <param name="order">The part that each level asks about.</param>
internal sealed class DecisionDiagram(Decision[] nodes, int[] order)
{
    public const int Fails = 0, Works = 1, FirstDecision = 2;

    // Every value of the distribution visits every node.
    public const int MaxNodes = 300_000;

    /// <summary>Fills the place of a terminal. Its level is deeper than any part's.</summary>
    public static readonly Decision Terminal = new(int.MaxValue, 0, 0);

    public Decision[] Nodes => nodes;

    public int[] Order => order;

    /// <summary>Works while at least k of n parts do.</summary>
    public static DecisionDiagram Threshold(int k, int n)
    {
        int fatalFailure = n - k + 1;
        double size = (double)k * fatalFailure;
        if (size > MaxNodes)
        {
            string remedy = Wording.Worded(script: "order_statistic", code: "new OrderStatistic");
            throw new StatisticsException(
                $"{Show(k)} out of {Show(n)} needs a decision diagram of {Show(size)} nodes, "
                + $"and the limit is {Show(MaxNodes)}. "
                + $"For identical components use {remedy}(d, {Show(fatalFailure)}, {Show(n)}).");
        }

        var nodes = new List<Decision> { Terminal, Terminal };

        // Entry j is the node that works when j of the parts from the latest level on do. It starts as Fails.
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

    public static bool IsTerminal(int node) => node < FirstDecision;

    /// <summary>A node as a decision at a level no deeper than its own.</summary>
    public static Decision Split(Decision node, int index, int level) =>
        node.Level == level ? node : new(level, index, index);

    /// <summary>When the structure fails, given when each part does.</summary>
    public double Life(Func<int, double> lifeOf)
    {
        double[] parts = Array.ConvertAll(order, part => lifeOf(part));
        double[] lives = new double[nodes.Length];
        lives[Fails] = double.NegativeInfinity;
        lives[Works] = double.PositiveInfinity;
        for (int i = FirstDecision; i < nodes.Length; i++)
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
        var differences = new Differences(this, parts, values);

        // The chance of coming to each node from the root.
        double[] logReach = [.. nodes.Select(_ => double.NegativeInfinity)];
        logReach[^1] = 0;
        double[] logImportance = [.. order.Select(_ => double.NegativeInfinity)];
        for (int i = nodes.Length - 1; i >= FirstDecision; i--)
        {
            (int level, int up, int down) = nodes[i];
            int part = order[level];
            logReach[up] = Special.LogSum(logReach[up], logReach[i] + parts[part].LogReliability);
            logReach[down] = Special.LogSum(logReach[down], logReach[i] + parts[part].LogCdf);
            logImportance[part] = Special.LogSum(logImportance[part], logReach[i] + differences.LogExcess(up, down));
        }

        return logImportance;
    }

    /// <summary>
    /// The hazards of the two branches, weighted by their shares of R.
    /// While the part works, its own hazard counts too, as far as the part is critical.
    /// </summary>
    private static double LogHazard(LifePoint part, LifePoint up, LifePoint down)
    {
        double throughUp = part.LogReliability + up.LogReliability;
        double throughDown = part.LogCdf + down.LogReliability;
        if (double.IsNegativeInfinity(throughUp))
        {
            return down.LogHazard;
        }

        // The shares come from the branches' ratio: log R itself may be too large to subtract.
        double upShare = -Special.LogSum(0, throughDown - throughUp);
        double downShare = -Special.LogSum(0, throughUp - throughDown);
        double critical = up.LogExcessOver(down) - up.LogReliability;
        double whileUp = Special.LogSum(up.LogHazard, part.LogHazard + critical);
        return Special.LogSum(upShare + whileUp, downShare + down.LogHazard);
    }

    private void Fill(LifePoint[] values, ReadOnlySpan<LifePoint> parts, bool withHazard)
    {
        Computation.CheckCancelled();
        values[Fails] = LifePoint.Failed;
        values[Works] = LifePoint.Working;
        for (int i = FirstDecision; i < nodes.Length; i++)
        {
            LifePoint part = parts[order[nodes[i].Level]];
            LifePoint up = values[nodes[i].Up];
            LifePoint down = values[nodes[i].Down];
            values[i] = new(
                Special.LogSum(part.LogReliability + up.LogCdf, part.LogCdf + down.LogCdf),
                Special.LogSum(part.LogReliability + up.LogReliability, part.LogCdf + down.LogReliability),
                withHazard ? LogHazard(part, up, down) : double.NegativeInfinity);
        }
    }

    /// <summary>Differences between the reliabilities of nodes at one time, without cancellation.</summary>
    private sealed class Differences(DecisionDiagram diagram, LifePoint[] parts, LifePoint[] values)
    {
        // A difference of probabilities that keeps this share of the larger is good to twelve digits.
        private const double LogSoundShare = -9;

        // The pairs could number the square of the nodes. Past this many, the plain difference has to serve.
        private const int MaxPairs = 4 * MaxNodes;

        private readonly Dictionary<(int Strong, int Weak), double> known = [];

        /// <summary>
        /// log P(one node works and a weaker one fails).
        /// Where the subtraction would cancel, both are taken a level further.
        /// </summary>
        public double LogExcess(int strong, int weak)
        {
            double direct = values[strong].LogExcessOver(values[weak]);
            double largerTerm = Math.Min(values[strong].LogReliability, values[weak].LogCdf);
            bool cancels = strong != weak && direct < largerTerm + LogSoundShare;
            if (!cancels || known.Count > MaxPairs || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
            {
                return direct;
            }

            if (!known.TryGetValue((strong, weak), out double excess))
            {
                int level = Math.Min(diagram.Nodes[strong].Level, diagram.Nodes[weak].Level);
                Decision a = Split(diagram.Nodes[strong], strong, level);
                Decision b = Split(diagram.Nodes[weak], weak, level);
                LifePoint part = parts[diagram.Order[level]];
                excess = Special.LogSum(
                    part.LogReliability + LogExcess(a.Up, b.Up),
                    part.LogCdf + LogExcess(a.Down, b.Down));
                known[(strong, weak)] = excess;
            }

            return excess;
        }
    }
}
