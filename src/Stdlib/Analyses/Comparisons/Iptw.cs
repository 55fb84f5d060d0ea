namespace LifeScript.Stdlib;

/// <summary>How <see cref="Iptw"/> weighs a subject.</summary>
public enum IptwWeights
{
    /// <summary>As <see cref="Unstabilized"/>, times the share of subjects in the same arm.</summary>
    Stabilized,

    /// <summary>One over the probability, by logistic regression, of the arm that the subject is in.</summary>
    Unstabilized,

    /// <summary>The same, with that probability from least squares.</summary>
    Balanced,
}

/// <summary>How far apart the arms lie on a confounder: the difference of their means, over their pooled unweighted standard deviation.</summary>
/// <param name="Confounder">Its name; for a factor, with the level.</param>
/// <param name="Before">Without weights.</param>
/// <param name="After">With them.</param>
public readonly record struct ConfounderBalance(string Confounder, double Before, double After);

/// <summary>The effect of an exposure on an outcome, by inverse probability of treatment weighting (Jalali, Babanezhad and Yaghmaie, 2011).</summary>
public sealed class Iptw
{
    // A subject who counts for more than this many average ones of the same arm can sway the result alone.
    private const double ExtremeWeight = 10;

    private readonly IReadOnlyList<double> outcome;
    private readonly IReadOnlyList<bool> exposed;
    private readonly (string Name, double[] Values, bool IsBaseline)[] columns;
    private readonly double[] weights;

    /// <summary>Fits the propensity model and weighs the subjects.</summary>
    /// <exception cref="StatisticsException">A value is missing, an arm is empty, or the confounders are collinear or separate the arms.</exception>
    public Iptw(IReadOnlyList<double> outcome, IReadOnlyList<bool> exposed, IReadOnlyList<Covariate> confounders, IptwWeights weighting = IptwWeights.Stabilized)
    {
        (this.outcome, this.exposed) = ([.. outcome], [.. exposed]);
        if (outcome.Count != exposed.Count || confounders.Any(column => (column.Numbers?.Count ?? column.Labels!.Count) != outcome.Count))
        {
            throw new StatisticsException("The outcome, the exposure and each confounder need one value for each subject.");
        }

        double share = exposed.Count(flag => flag) / (double)exposed.Count;
        if (!(share is > 0 and < 1))
        {
            throw new StatisticsException($"No subject is {(share == 1 ? "unexposed" : "exposed")}, so there is nothing to compare. The exposure needs both 0 and 1.");
        }

        columns = [.. confounders.SelectMany(PropensityModel.Columns)];
        foreach ((string name, IReadOnlyList<double> values) in columns.Select(column => ($"'{column.Name}'", (IReadOnlyList<double>)column.Values)).Prepend(("the outcome", outcome)))
        {
            if (values.ToList().FindIndex(value => !double.IsFinite(value)) is >= 0 and var row)
            {
                throw new StatisticsException($"Row {Show(row + 1)} has no finite value of {name}. Fill it in, or leave the row out.");
            }
        }

        var model = new PropensityModel([.. columns.Where(column => !column.IsBaseline).Select(column => (column.Name, column.Values))], exposed);

        // The logistic fit runs for every kind of weight, since it is what finds separation.
        double[] logOdds = model.LogOdds(), propensity = weighting == IptwWeights.Balanced ? model.LeastSquares() : Array.ConvertAll(logOdds, Special.Logistic);
        double OwnArm(int i) => weighting == IptwWeights.Balanced ? (exposed[i] ? propensity[i] : 1 - propensity[i]) : Special.Logistic(exposed[i] ? logOdds[i] : -logOdds[i]);
        weights = [.. exposed.Select((flag, i) => OwnArm(i) > 1e-12 ? (weighting != IptwWeights.Stabilized ? 1 : flag ? share : 1 - share) / OwnArm(i) : throw new StatisticsException(
            $"Row {Show(i + 1)} is {(flag ? "exposed" : "unexposed")} with a propensity of {Show(Math.Round(propensity[i], 10), 3)}, so its weight would be infinite or negative. "
            + (weighting == IptwWeights.Balanced ? "Least squares can leave the range 0 to 1: use weights=stabilized." : "Check that row, or leave it out.")))];
        Propensity = propensity;
        (Exposed, Unexposed) = (Summarize(true), Summarize(false));
        Warnings = [.. Cautions(Exposed, "exposed"), .. Cautions(Unexposed, "unexposed")];
    }

    /// <summary>The weighted mean outcome of the exposed, less that of the unexposed.</summary>
    public double Effect => Exposed.Mean - Unexposed.Mean;

    /// <summary>By the HC0 sandwich. It takes the weights as known, which makes it conservative.</summary>
    public double StandardError => double.Hypot(Exposed.Error, Unexposed.Error);

    /// <summary>Each subject's weight.</summary>
    public IReadOnlyList<double> Weights => weights;

    /// <summary>Each subject's fitted probability of exposure.</summary>
    public IReadOnlyList<double> Propensity { get; }

    /// <summary>One entry for each numeric confounder, and for each level of a factor.</summary>
    public IReadOnlyList<ConfounderBalance> Balance => [.. columns.Select(column =>
    {
        double Gap(Func<int, double> weight) => Mean(column.Values, true, weight) - Mean(column.Values, false, weight);
        double Spread(bool arm) => Descriptive.Variance([.. Rows(arm).Select(i => column.Values[i])]) is var variance && double.IsNaN(variance) ? 0 : variance;
        double sd = Math.Sqrt(0.5 * (Spread(true) + Spread(false)));
        return new ConfounderBalance(column.Name, Gap(_ => 1) / sd, Gap(i => weights[i]) / sd);
    })];

    /// <summary>What should make a reader doubt the result.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal Arm Exposed { get; }

    internal Arm Unexposed { get; }

    private IEnumerable<int> Rows(bool arm) => Enumerable.Range(0, exposed.Count).Where(i => exposed[i] == arm);

    private double Mean(IReadOnlyList<double> values, bool arm, Func<int, double> weight) => Rows(arm).Sum(i => weight(i) * values[i]) / Rows(arm).Sum(weight);

    private Arm Summarize(bool arm)
    {
        int[] rows = [.. Rows(arm)];
        double total = rows.Sum(i => weights[i]), mean = Mean(outcome, arm, i => weights[i]);
        double error = rows.Aggregate(0.0, (norm, i) => double.Hypot(norm, weights[i] * (outcome[i] - mean))) / total;
        int heaviest = rows.MaxBy(i => weights[i]);
        return new(rows.Length, total * total / rows.Sum(i => weights[i] * weights[i]), Mean(outcome, arm, _ => 1), mean, error, heaviest, weights[heaviest] / total);
    }

    private static IEnumerable<string> Cautions(Arm arm, string name) =>
        arm.Size == 1 ? [$"Only one subject is {name}, so the standard error leaves out that arm's spread and is too small."]
        : arm.HeaviestShare * arm.Size > ExtremeWeight || (arm.Size >= 5 && arm.HeaviestShare > 0.5)
            ? [$"Extreme weights: row {Show(arm.Heaviest + 1)} carries {Show(100 * arm.HeaviestShare, 2)}% of the {name} arm, whose {Show(arm.Size)} subjects count as {Show(arm.EffectiveSize, 3)}. "
                + "The arms overlap poorly there: check the result without such rows."]
        : [];

    /// <summary>One arm: its subjects, the number of equally weighted ones that they are worth, its outcome, and the row with the most weight.</summary>
    internal sealed record Arm(int Size, double EffectiveSize, double PlainMean, double Mean, double Error, int Heaviest, double HeaviestShare);
}
