using System.Collections.Concurrent;

namespace LifeScript.Stdlib;

/// <summary>The null distribution of a hazard order statistic: by enumeration, by recursion on a grid, or for very large samples by random orderings.</summary>
internal sealed class RankDistribution
{
    private const double MostOrderings = 5e6;

    // Different orderings can tie exactly, since log 6 = log 2 + log 3.
    private const double Tie = 1e-9;

    // The cache holds at most this many points of all its distributions together: about 100 MB.
    private const int MostCached = 6_000_000;

    private static readonly ConcurrentDictionary<RankDesign, RankDistribution> Cache = new();
    private static readonly Queue<RankDistribution> OldestFirst = [];
    private static readonly SemaphoreSlim Building = new(1);
    private static long cached;

    private readonly RankDesign design;
    private readonly double[] sums, tails;

    /// <summary>What the terms are rounded to; 0 where they are not.</summary>
    private readonly double unit;

    private RankDistribution(RankDesign design)
    {
        this.design = design;
        double orderings = Math.Exp(Special.LogChoose(design.Second + design.Failures, design.Failures)), finest = RankRecursion.FinestUnit(design);
        double[] weights;
        if (!design.IsKochar && finest <= 0.5)
        {
            (unit, Basis) = (0.5, "exact");
            (sums, weights) = RankRecursion.Run(design, unit);
        }
        else if (orderings <= MostOrderings + 0.5)
        {
            Basis = "exact";
            (sums, weights) = Enumerate(design, (int)Math.Round(orderings));
        }
        else if (design.IsKochar && finest <= 0.002 * Math.Min(design.First, design.Second))
        {
            unit = Math.Max(0.001, finest);
            Basis = $"by recursion, with each term rounded to {Show(unit, 2)}";
            (sums, weights) = RankRecursion.Run(design, unit);
        }
        else
        {
            (sums, weights) = Simulate(design);
            Basis = $"estimated from {Show(sums.Length - 1)} random orderings";
        }

        tails = weights;
        for (int i = tails.Length - 2; i >= 0; i--)
        {
            tails[i] += tails[i + 1];
        }
    }

    /// <summary>How a p-value is found, in words that follow "p is".</summary>
    public string Basis { get; }

    // An entry costs something however few its points.
    private int Size => sums.Length + 100;

    /// <summary>The distribution, from a bounded cache that threads share. A power study builds it once.</summary>
    public static RankDistribution Of(RankDesign design)
    {
        if (Cache.TryGetValue(design, out RankDistribution? found))
        {
            return found;
        }

        Building.Wait(Computation.Current?.Cancellation ?? default);
        try
        {
            if (!Cache.TryGetValue(design, out found))
            {
                OldestFirst.Enqueue(Cache[design] = found = new(design));
                for (cached += found.Size; cached > MostCached && OldestFirst.Count > 1; cached -= OldestFirst.Dequeue().Size)
                {
                    Cache.TryRemove(OldestFirst.Peek().design, out _);
                }
            }

            return found;
        }
        finally
        {
            Building.Release();
        }
    }

    /// <summary>P(sum ≥ the observed one), given how many of the first sample's failures precede each unit of the second.</summary>
    public double Tail(int[] preceding)
    {
        double observed = preceding.Select((count, rank) => design.Term(rank, count)).Sum(term => unit > 0 ? Math.Round(term / unit) : term);
        int index = Array.BinarySearch(sums, observed - Tie - (1e-13 * Math.Abs(observed)));
        return Math.Max(double.Epsilon, tails[Math.Min(index >= 0 ? index : ~index, tails.Length - 1)] / tails[0]);
    }

    private static (double[] Sums, double[] Weights) Enumerate(RankDesign design, int orderings)
    {
        double[] probabilities = design.OrderingProbabilities(), remainders = design.Remainders(term => term), sums = new double[orderings], weights = new double[orderings];

        // The partial sums of the orderings so far, by the count that precedes their last unit; ends[p] closes those with p or fewer.
        List<double> partial = [0];
        int[] ends = [.. Enumerable.Repeat(1, design.Failures)];
        for (int rank = 0, filled = 0; rank <= design.Second; rank++)
        {
            Computation.CheckCancelled();
            foreach (double sum in partial)
            {
                (sums[filled], weights[filled++]) = (sum + remainders[rank], probabilities[rank]);
            }

            List<double> longer = [];
            for (int count = 0; count < design.Failures && rank < design.Second; count++)
            {
                double term = design.Term(rank, count);
                longer.AddRange(partial.Take(ends[count]).Select(sum => sum + term));
                ends[count] = longer.Count;
            }

            partial = longer;
        }

        Array.Sort(sums, weights);
        return (sums, weights);
    }

    private static (double[] Sums, double[] Weights) Simulate(RankDesign design)
    {
        double[] scores = [.. Enumerable.Range(0, design.Second).Select(design.Score)], remainders = design.Remainders(term => term);
        var sums = new double[(int)Math.Clamp(Math.Round(2e5 / (design.Second + design.Failures)) * 1000, 2000, 200_000) + 1];
        var random = new RandomStream(seed: 1);
        for (int draw = 1; draw < sums.Length; draw++)
        {
            Computation.CheckCancelled();
            int rank = 0;
            for (int count = 0; count < design.Failures && rank < design.Second;)
            {
                bool second = random.NextUniform() * (design.First - count + design.Second - rank) < design.Second - rank;
                sums[draw] += second ? scores[rank++] * count : 0;
                count += second ? 0 : 1;
            }

            sums[draw] += remainders[rank];
        }

        // The observed ordering counts as one of the draws, so p is never 0.
        sums[0] = double.PositiveInfinity;
        Array.Sort(sums);
        return (sums, [.. sums.Select(_ => 1.0)]);
    }
}
