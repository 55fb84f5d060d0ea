using System.Collections.Concurrent;

namespace LifeScript.Stdlib;

/// <summary>
/// The null distribution of a hazard order statistic: by enumeration, by recursion on a grid,
/// or for very large samples by random orderings.
/// </summary>
internal sealed class RankDistribution
{
    // Listing this many orderings takes 80 MB, which the cache can hold.
    private const double MostOrderings = 5e6;

    // Every term of a rank sum is a multiple of a half, so on this grid the recursion is exact.
    private const double RankSumUnit = 0.5;

    // Kochar's terms are rounded to this where that is affordable. At 30 units a sample, p is then within 0.1%.
    private const double FinestKocharUnit = 0.001;

    // His terms grow with the samples, and so may the grid's unit: by this much for each unit of the smaller one.
    private const double CoarsestShare = 0.002;

    // Random orderings come in whole thousands: as many as place about 200 million units, within these bounds.
    private const double ThousandsOfPlacings = 2e5;
    private const int FewestDraws = 2000, MostDraws = 200_000;

    // Different orderings can tie exactly, since log 6 = log 2 + log 3. Large sums also differ by their rounding.
    private const double Tie = 1e-9, RelativeTie = 1e-13;

    // The cache holds at most this many points of all its distributions together: about 100 MB.
    private const int MostCached = 6_000_000;

    // What an entry counts for besides its points, so that small ones cannot pile up without limit.
    private const int EntryOverhead = 100;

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
        double orderings = Math.Exp(Special.LogChoose(design.Second + design.Failures, design.Failures));
        double affordableUnit = RankRecursion.FinestUnit(design);
        double[] weights;
        if (!design.IsKochar && affordableUnit <= RankSumUnit)
        {
            unit = RankSumUnit;
            Basis = "exact";
            (sums, weights) = RankRecursion.Run(design, unit);
        }
        else if (orderings <= MostOrderings + 0.5)
        {
            Basis = "exact";
            (sums, weights) = Enumerate(design, (int)Math.Round(orderings));
        }
        else if (design.IsKochar && affordableUnit <= CoarsestShare * Math.Min(design.First, design.Second))
        {
            unit = Math.Max(FinestKocharUnit, affordableUnit);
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

    private int Size => sums.Length + EntryOverhead;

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
                found = new(design);
                Remember(found);
            }

            return found;
        }
        finally
        {
            Building.Release();
        }
    }

    /// <summary>P(sum ≥ the observed one).</summary>
    /// <param name="preceding">How many of the first sample's failures precede each unit of the second.</param>
    public double Tail(int[] preceding)
    {
        double observed = preceding.Select((count, rank) => OnGrid(design.Term(rank, count))).Sum();
        int index = Array.BinarySearch(sums, observed - Tie - (RelativeTie * Math.Abs(observed)));
        int firstAsLarge = Math.Min(index >= 0 ? index : ~index, tails.Length - 1);
        return Math.Max(double.Epsilon, tails[firstAsLarge] / tails[0]);
    }

    private static void Remember(RankDistribution built)
    {
        Cache[built.design] = built;
        OldestFirst.Enqueue(built);
        cached += built.Size;
        while (cached > MostCached && OldestFirst.Count > 1)
        {
            RankDistribution oldest = OldestFirst.Dequeue();
            Cache.TryRemove(oldest.design, out _);
            cached -= oldest.Size;
        }
    }

    private static (double[] Sums, double[] Weights) Enumerate(RankDesign design, int orderings)
    {
        double[] probabilities = design.OrderingProbabilities();
        double[] remainders = design.Remainders(term => term);
        var sums = new double[orderings];
        var weights = new double[orderings];
        int filled = 0;

        // The partial sums of the orderings so far, in order of how many failures precede their last unit.
        // The first ends[p] of them have p or fewer.
        List<double> partial = [0];
        int[] ends = [.. Enumerable.Repeat(1, design.Failures)];
        for (int rank = 0; rank <= design.Second; rank++)
        {
            Computation.CheckCancelled();
            foreach (double sum in partial)
            {
                sums[filled] = sum + remainders[rank];
                weights[filled] = probabilities[rank];
                filled++;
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
        double[] scores = [.. Enumerable.Range(0, design.Second).Select(design.Score)];
        double[] remainders = design.Remainders(term => term);
        double affordable = Math.Round(ThousandsOfPlacings / (design.Second + design.Failures)) * 1000;
        int draws = (int)Math.Clamp(affordable, FewestDraws, MostDraws);

        // The observed ordering counts as one more draw, so p is never 0.
        var sums = new double[draws + 1];
        sums[0] = double.PositiveInfinity;
        var random = new RandomStream(seed: 1);
        for (int draw = 1; draw <= draws; draw++)
        {
            Computation.CheckCancelled();
            sums[draw] = DrawSum(design, scores, remainders, random);
        }

        Array.Sort(sums);
        return (sums, [.. sums.Select(_ => 1.0)]);
    }

    /// <summary>The sum for one random ordering, in which each unit at risk is equally likely to fail next.</summary>
    private static double DrawSum(RankDesign design, double[] scores, double[] remainders, RandomStream random)
    {
        double sum = 0;
        int rank = 0;
        int failures = 0;
        while (failures < design.Failures && rank < design.Second)
        {
            int secondAtRisk = design.Second - rank;
            int atRisk = design.First - failures + secondAtRisk;
            if (random.NextUniform() * atRisk < secondAtRisk)
            {
                sum += scores[rank] * failures;
                rank++;
            }
            else
            {
                failures++;
            }
        }

        return sum + remainders[rank];
    }

    private double OnGrid(double term) => unit > 0 ? Math.Round(term / unit) : term;
}
