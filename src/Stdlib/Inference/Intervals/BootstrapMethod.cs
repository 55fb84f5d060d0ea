namespace LifeScript.Stdlib;

/// <summary>
/// The bias-corrected percentile interval (Efron, 1981). An end of the support is only ever overestimated or only underestimated,
/// so percentiles would miss it every time; there each replicate's error is reflected about the estimate instead.
/// </summary>
internal sealed class BootstrapMethod(int replicates) : IntervalMethod
{
    public const int DefaultReplicates = 2000;

    // With the estimate beyond this normal score of the replicates, the correction squeezes the interval into one tail.
    private const double MostBias = 1;

    private readonly int count = CheckCount(replicates);

    internal override string Word => "bootstrap";

    internal override IntervalPrecedence Precedence => IntervalPrecedence.SmallSample;

    public static int CheckCount(int replicates) => replicates is >= 19 and <= Replicates.MaxCount
        ? replicates
        : throw new StatisticsException($"A bootstrap needs at least 19 replicates, but reps is {Show(replicates)}. Use 1000 or more.");

    /// <summary>A warning where some replicates had no estimate, and an error where most had none.</summary>
    public static IReadOnlyList<string> Report(ReplicateMessages failures, int total) =>
        failures.Count == 0 ? []
        : failures.Count <= total / 2 ? [failures.Summary(total, "bootstrap samples had no estimate and were left out, which can distort the result")]
        : throw new StatisticsException(failures.Summary(total, "bootstrap samples had no estimate, too many to give an answer. Try a simpler model"));

    private protected override IntervalEstimates Find(Quantity quantity, Confidence confidence, RandomStream random)
    {
        string?[] ends = [.. quantity.Fits.Select(fit => fit is IParametricFit parametric ? quantity.SupportEndReached(parametric) : null)];
        IFit Replicate(IFit fit, int index, RandomStream stream) => fit.Replicate(stream) is var refit && ends[index] is null ? refit : ((IParametricFit)fit).Reflect((IParametricFit)refit);
        var (draws, failures) = Replicates.Collect("bootstrap", count, random.NextSeed(), stream => quantity.With([.. quantity.Fits.Select((fit, i) => Replicate(fit, i, stream))]));
        string? end = ends.FirstOrDefault(name => name is not null);
        var warnings = new List<string>(Report(failures, count));
        if (end is not null)
        {
            warnings.Add($"The expression depends on {end}, which ends the support. The bootstrap is only approximate for such a parameter.");
        }

        if (confidence.Tail * draws.Length < 5)
        {
            warnings.Add($"{Show(draws.Length)} replicates are too few for this level. Use bootstrap(reps={Show(Math.Ceiling(25 / confidence.Tail))}).");
        }

        IntervalEstimate[] rows = [.. quantity.Values.Select((value, i) => Row(value, Descriptive.Sorted(draws.Select(draw => draw[i])), confidence, correct: end is null, warnings))];
        return new(rows, $"bootstrap, {(end is null ? "bias-corrected percentiles" : "reflected percentiles")} of {Show(draws.Length)} replicates") { Warnings = [.. warnings.Distinct()] };
    }

    private static IntervalEstimate Row(double value, double[] sorted, Confidence confidence, bool correct, List<string> warnings)
    {
        if (double.IsNaN(sorted[0]))
        {
            return new(value, double.NaN, double.NaN, double.NaN);
        }

        double below = (sorted.Count(draw => draw < value) + (0.5 * sorted.Count(draw => draw == value)) + 0.5) / (sorted.Length + 1);
        double bias = correct ? StandardNormal.Quantile(below) : 0;
        (double down, double up) = Math.Abs(bias) > MostBias ? (Math.Min(0, bias), Math.Max(0, bias)) : (bias, bias);
        if (down != up)
        {
            warnings.Add("Most replicates fall on one side of the estimate, so the bootstrap is unreliable here. The interval spans both the corrected and the plain percentiles.");
        }

        double At(double z) => sorted[(int)Math.Clamp(Math.Round((sorted.Length + 1) * StandardNormal.Cdf(z)) - 1, 0, sorted.Length - 1)];
        return confidence.Bound(value, Math.Sqrt(Descriptive.Variance(sorted)), () => At((2 * down) - confidence.Z), () => At((2 * up) + confidence.Z));
    }
}
