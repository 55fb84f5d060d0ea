namespace LifeScript.Stdlib;

/// <summary>
/// The bias-corrected percentile interval (Efron, 1981). An end of the support is only ever overestimated or only
/// underestimated, so percentiles would miss it every time. There each replicate's error is reflected about the
/// estimate instead.
/// </summary>
internal sealed class BootstrapMethod(int replicates) : IntervalMethod
{
    public const int DefaultReplicates = 2000;

    // The fewest with which a tail can be 5%: one in 19 + 1.
    private const int FewestReplicates = 19;

    // A percentile with fewer replicates than the first beyond it is mostly chance. The warning asks for the second.
    private const double FewestInTail = 5;
    private const double AdvisedInTail = 25;

    // With the estimate beyond this normal score of the replicates, the correction squeezes the interval into one tail.
    private const double MostBias = 1;

    private const string Lopsided =
        "Most replicates fall on one side of the estimate, so the bootstrap is unreliable here. "
        + "The interval spans both the corrected and the plain percentiles.";

    private readonly int count = CheckCount(replicates);

    internal override string Word => "bootstrap";

    internal override IntervalPrecedence Precedence => IntervalPrecedence.SmallSample;

    public static int CheckCount(int replicates)
    {
        if (replicates is < FewestReplicates or > Replicates.MaxCount)
        {
            throw new StatisticsException($"A bootstrap needs at least {Show(FewestReplicates)} replicates, "
                + $"but {Worded(script: "reps", code: "the count")} is {Show(replicates)}. Use 1000 or more.");
        }

        return replicates;
    }

    /// <summary>A warning where some replicates had no estimate, and an error where most had none.</summary>
    public static IReadOnlyList<string> Report(ReplicateMessages failures, int total)
    {
        const string Failed = "bootstrap samples had no estimate";
        if (failures.Count > total / 2)
        {
            throw new StatisticsException(
                failures.Summary(total, $"{Failed}, too many to give an answer. Try a simpler model"));
        }

        return failures.Count == 0
            ? []
            : [failures.Summary(total, $"{Failed} and were left out, which can distort the result")];
    }

    public static double Advised(Confidence confidence) => Math.Ceiling(AdvisedInTail / confidence.Tail);

    /// <summary>A warning where so few replicates leave the limits to chance.</summary>
    public static IEnumerable<string> TooFew(int total, Confidence confidence)
    {
        if (confidence.Tail * total < FewestInTail)
        {
            string advised = Show(Advised(confidence));
            string remedy = Worded(script: $"bootstrap(reps={advised})", code: $"IntervalMethod.Bootstrap({advised})");
            yield return $"{Show(total)} replicates are too few for this level. Use {remedy}.";
        }
    }

    private protected override IntervalEstimates Find(Quantity quantity, Confidence confidence, RandomStream random)
    {
        string?[] supportEnds =
            [.. quantity.Fits.Select(fit => fit is IParametricFit each ? quantity.SupportEndReached(each) : null)];
        double[] Draw(RandomStream stream) =>
            quantity.With([.. quantity.Fits.Select((fit, i) => Replicate(fit, supportEnds[i] is not null, stream))]);
        long seed = random.NextSeed();
        var (draws, failures) = Replicates.Collect("bootstrap", count, seed, Draw);

        List<string> warnings = [.. Report(failures, count)];
        warnings.AddRange(quantity.Fits.OfType<ParametricFit>().SelectMany(fit => fit.WarnOfRounding()));
        string? supportEnd = Array.Find(supportEnds, name => name is not null);
        if (supportEnd is not null)
        {
            warnings.Add($"The expression depends on {supportEnd}, which ends the support. "
                + "The bootstrap is only approximate for such a parameter.");
        }

        warnings.AddRange(TooFew(draws.Length, confidence));
        bool correctsBias = supportEnd is null;
        var rows = new IntervalEstimate[quantity.Values.Length];
        var isLopsided = new bool[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            double[] sorted = Descriptive.Sorted(draws.Select(draw => draw[i]));
            double bias = correctsBias ? Bias(quantity.Values[i], sorted) : 0;
            isLopsided[i] = Math.Abs(bias) > MostBias && !double.IsNaN(sorted[0]);
            rows[i] = Row(quantity.Values[i], sorted, confidence, bias);
        }

        string percentiles = correctsBias ? "bias-corrected percentiles" : "reflected percentiles";
        string method = $"bootstrap, {percentiles} of {Show(draws.Length)} replicates";

        // A stream beyond those of the replicates, so that the script's random numbers move no further.
        var gaps = new BootstrapGaps(quantity, confidence, count, new RandomStream(seed, count));
        IntervalEstimates result = gaps.Fill(new(rows, method) { Warnings = warnings }, failures.Count);
        return isLopsided.Where((_, i) => result.Rows[i] == rows[i]).Contains(true)
            ? result with { Warnings = [.. result.Warnings, Lopsided] }
            : result;
    }

    private static IFit Replicate(IFit fit, bool isReflected, RandomStream stream)
    {
        IFit refit = fit.Replicate(stream);
        return isReflected ? ((IParametricFit)fit).Reflect((IParametricFit)refit) : refit;
    }

    private static IntervalEstimate Row(double value, double[] sorted, Confidence confidence, double bias)
    {
        // A NaN sorts first.
        if (double.IsNaN(sorted[0]))
        {
            return new(value, double.NaN, double.NaN, double.NaN);
        }

        double lowerBias = bias > MostBias ? 0 : bias;
        double upperBias = bias < -MostBias ? 0 : bias;
        return confidence.Bound(
            value,
            standardError: Math.Sqrt(Descriptive.Variance(sorted)),
            lower: () => Percentile(sorted, (2 * lowerBias) - confidence.Z),
            upper: () => Percentile(sorted, (2 * upperBias) + confidence.Z));
    }

    /// <summary>Efron's z₀: the normal score of the estimate's mid-rank among the replicates.</summary>
    private static double Bias(double value, double[] sorted)
    {
        int below = sorted.Count(draw => draw < value);
        int tied = sorted.Count(draw => draw == value);
        return StandardNormal.Quantile((below + (0.5 * tied) + 0.5) / (sorted.Length + 1));
    }

    /// <summary>The replicate whose rank is nearest to a normal score.</summary>
    private static double Percentile(double[] sorted, double z)
    {
        double rank = Math.Round((sorted.Length + 1) * StandardNormal.Cdf(z));
        return sorted[(int)Math.Clamp(rank - 1, 0, sorted.Length - 1)];
    }
}
