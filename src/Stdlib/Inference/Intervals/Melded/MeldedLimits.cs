namespace LifeScript.Stdlib;

/// <summary>
/// Melded limits (Fay, Proschan and Brittain, 2015) for any quantity: quantiles of its least and of its greatest value
/// over draws from its fits' confidence distributions. For one count of failures they are the exact limits.
/// </summary>
internal sealed class MeldedLimits
{
    // Enough draws to meet the extreme cases of a quantity that moves in steps, and to size the gap between them.
    private const int PilotDraws = 16;

    // They serve levels up to 99.999%.
    private const int MostDraws = 1_100_000;

    // The ends of a range, and the array that holds them.
    private const long BytesPerNumber = 16;
    private const long BytesPerDraw = 32;

    private readonly Quantity quantity;
    private readonly ConfidenceDistribution[] distributions;
    private readonly int parts;
    private readonly ExtremeCases extremes;

    /// <param name="quantity">What the limits are for.</param>
    /// <param name="own">For each of its fits, the confidence distribution; null for a fit that has none.</param>
    /// <param name="random">The source of the pilot's draws.</param>
    public MeldedLimits(Quantity quantity, ConfidenceDistribution?[] own, RandomStream random)
    {
        this.quantity = quantity;
        distributions = [.. quantity.Fits.Select((fit, i) => own[i] ?? Resampled(fit))];
        parts = distributions.Sum(each => each.Parts);
        extremes = new([.. distributions.SelectMany(each => Enumerable.Repeat(each.Cases, each.Parts))]);
        Cautions = [.. distributions.SelectMany(each => each.Cautions), .. BootstrapGaps.FewFailures(quantity, own)];
        IsConservative = Array.TrueForAll(own, each => each is not null);
        Gaps = new double[quantity.Values.Length];
        foreach (double[] unseen in UnseenWeights(PilotDraws, random))
        {
            Pilot(unseen, random);
        }
    }

    /// <summary>For each number, the mean distance between its extreme cases: what resampling cannot show.</summary>
    public double[] Gaps { get; }

    public string[] Cautions { get; }

    private bool IsConservative { get; }

    /// <summary>Each of a quantity's fits' own confidence distribution, or null.</summary>
    public static ConfidenceDistribution?[] DistributionsOf(Quantity quantity) =>
        [.. quantity.Fits.Select(fit => fit.ConfidenceDistributionFor(quantity))];

    /// <summary>The limits of a quantity, with no standard errors.</summary>
    public static IntervalEstimates Of(Quantity quantity, Confidence confidence, RandomStream random)
    {
        double advised = BootstrapMethod.Advised(confidence);
        int count = (int)Math.Clamp(advised, BootstrapMethod.DefaultReplicates, MostDraws);
        if (BootstrapMethod.TooFew(count, confidence).Any())
        {
            throw new StatisticsException("These limits are simulated, and cannot be found at so high a level. "
                + "Ask for a lower one, or for an expression of one parameter.");
        }

        return new MeldedLimits(quantity, DistributionsOf(quantity), random).Find(confidence, count, random);
    }

    public IntervalEstimates Find(Confidence confidence, int count, RandomStream random)
    {
        long bytesPerDraw = BytesPerDraw + (BytesPerNumber * (Gaps.Length + parts));
        Computation.Current?.Allowance?.Reserve(bytesPerDraw * count);
        double[][] unseen = UnseenWeights(count, random);
        var ranges = new (double Least, double Most)[]?[count];
        void Draw(int i, RandomStream stream) =>
            ranges[i] = new MeldedDraw(quantity, distributions, stream, unseen[i]).Range(extremes.Choices);
        ReplicateMessages failures = Replicates.Run("melded limits", count, random.NextSeed(), () => Draw);

        IntervalEstimate Row(double value, int i) => double.IsNaN(value)
            ? new(value, double.NaN, double.NaN, double.NaN)
            : confidence.Bound(
                value,
                standardError: double.NaN,
                lower: () => Math.Max(quantity.Ranges[i].Least, LowEnd(ranges.Select(each => each?[i].Least))),
                upper: () => Math.Min(quantity.Ranges[i].Most, 0 - LowEnd(ranges.Select(each => -each?[i].Most))));

        // A draw with no value may lie beyond either limit.
        double LowEnd(IEnumerable<double?> values)
        {
            double[] sorted = Descriptive.Sorted(values.Select(each => each ?? double.NaN));
            double end = sorted[Math.Max(0, (int)(confidence.Tail * (count + 1)) - 1)];
            return double.IsNaN(end) ? double.NegativeInfinity : double.IsSubnormal(end) ? 0 : end;
        }

        List<string> warnings = [.. Cautions, .. BootstrapMethod.TooFew(count, confidence)];
        if (failures.Count > 0)
        {
            warnings.Add(failures.Summary(count, "draws had no value, and count as lying beyond either limit"));
        }

        string kind = IsConservative ? "which are conservative" : "in part a bootstrap";
        string method = $"melded limits from {Show(count)} random draws, {kind}";
        return new([.. quantity.Values.Select(Row)], method) { Warnings = [.. warnings.Distinct()] };
    }

    private static ReflectedReplicates Resampled(IFit fit) => fit.Refusal(IntervalMethod.Bootstrap()) is { } refusal
        ? throw new StatisticsException(refusal)
        : new(fit);

    /// <summary>
    /// For each draw, a unit exponential for each part. Each part gets evenly spaced quantiles in a random order, so
    /// a limit that rests on one sample without failures has no simulation error to speak of.
    /// </summary>
    private double[][] UnseenWeights(int count, RandomStream random)
    {
        double[][] weights = [.. Enumerable.Range(0, count).Select(_ => new double[parts])];
        for (int part = 0; part < parts; part++)
        {
            for (int i = 0; i < count; i++)
            {
                int other = random.NextIndex(i + 1);
                weights[i][part] = weights[other][part];
                weights[other][part] = Math.Log((count + 1.0) / (i + 1));
            }
        }

        return weights;
    }

    private void Pilot(double[] unseen, RandomStream random)
    {
        try
        {
            var draw = new MeldedDraw(quantity, distributions, random, unseen);
            extremes.Search(draw);
            foreach ((int i, (double least, double most)) in draw.Range(extremes.Choices).Index())
            {
                Gaps[i] += least == most ? 0 : (most - least) / PilotDraws;
            }
        }
        catch (StatisticsException)
        {
            // The draws that follow report it.
            Array.Fill(Gaps, double.PositiveInfinity);
        }
    }
}
