using MathNet.Numerics.Distributions;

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

/// <summary>
/// How far apart the arms lie on a confounder: the difference of their means, over their pooled unweighted standard
/// deviation.
/// </summary>
/// <param name="Confounder">Its name; for a factor, with the level.</param>
/// <param name="Before">Without weights.</param>
/// <param name="After">With them.</param>
public readonly record struct ConfounderBalance(string Confounder, double Before, double After);

/// <summary>
/// The effect of an exposure on an outcome, by inverse probability of treatment weighting (Jalali, Babanezhad and
/// Yaghmaie, 2011).
/// </summary>
public sealed class Iptw
{
    // A subject who counts for more than this many average ones of the same arm can sway the result alone.
    private const double ExtremeWeight = 10;

    // In a smaller arm, half of the weight on one subject is no surprise.
    private const int SmallArm = 5;

    // A fitted chance below this of being in one's own arm is 0, but for rounding.
    private const double LeastChance = 1e-12;

    // With fewer degrees of freedom than the first, t is over 150. With more than the second it is normal.
    private const double LeastDegrees = 0.5;
    private const double NormalDegrees = 1e5;

    private readonly double[] outcome;
    private readonly bool[] exposed;
    private readonly Covariate[] confounders;
    private readonly double[] weights;

    /// <summary>Fits the propensity model and weighs the subjects.</summary>
    /// <exception cref="StatisticsException">
    /// A value is missing, an arm is empty, or the confounders are collinear or separate the arms.
    /// </exception>
    public Iptw(
        IReadOnlyList<double> outcome,
        IReadOnlyList<bool> exposed,
        IReadOnlyList<Covariate> confounders,
        IptwWeights weighting = IptwWeights.Stabilized)
    {
        this.outcome = Require.Copy(outcome);
        this.exposed = Require.Copy(exposed);
        this.confounders = Require.NoNulls(confounders);
        Require.Defined(weighting);
        Check();

        int[] rows = [.. Enumerable.Range(0, outcome.Count)];
        var design = new DesignMatrix(
            this.confounders, rows, RowName, collinear: DesignMatrix.CollinearForFittedValues);
        double[] exposure = Array.ConvertAll(this.exposed, flag => flag ? 1.0 : 0);

        // The logistic fit runs for every kind of weight, since it is what finds separation.
        double[] logOdds = new PropensityModel(design, exposure).LogOdds();
        bool isLinear = weighting == IptwWeights.Balanced;
        Propensity = isLinear ? design.LeastSquares(exposure) : Array.ConvertAll(logOdds, Special.Logistic);
        double share = exposure.Average();
        weights = Array.ConvertAll(rows, row =>
        {
            double OfOwnArm(double chance) => exposed[row] ? chance : 1 - chance;
            double ownLogOdds = exposed[row] ? logOdds[row] : -logOdds[row];
            double chance = isLinear ? OfOwnArm(Propensity[row]) : Special.Logistic(ownLogOdds);
            double numerator = weighting == IptwWeights.Stabilized ? OfOwnArm(share) : 1;
            return chance > LeastChance ? numerator / chance : throw NoWeight(row, isLinear);
        });
        Exposed = Summarize(arm: true);
        Unexposed = Summarize(arm: false);
        Warnings = [.. Cautions(Exposed, "exposed"), .. Cautions(Unexposed, "unexposed")];
    }

    /// <summary>The weighted mean outcome of the exposed, less that of the unexposed.</summary>
    public double Effect => Exposed.Mean - Unexposed.Mean;

    /// <summary>By the HC0 sandwich, which takes the weights as known, and is too small in small arms.</summary>
    public double StandardError => double.Hypot(Exposed.Error, Unexposed.Error);

    /// <summary>
    /// The 95% interval for the effect, by the jackknife and Welch's t, which hold in small arms. It takes the weights
    /// as known, so it is conservative where the confounders predict the outcome.
    /// </summary>
    public (double Lower, double Upper) Interval
    {
        get
        {
            double error = double.Hypot(Exposed.JackknifeError, Unexposed.JackknifeError);
            double PerDegree(Arm arm) => Math.Pow(arm.JackknifeError / error, 4) / (arm.EffectiveSize - 1);
            double degrees = 1 / (PerDegree(Exposed) + PerDegree(Unexposed));
            double reach = error == 0 ? 0 : error * StudentQuantile(degrees);
            return (Effect - reach, Effect + reach);
        }
    }

    /// <summary>Each subject's weight.</summary>
    public IReadOnlyList<double> Weights => weights;

    /// <summary>Each subject's fitted probability of exposure.</summary>
    public IReadOnlyList<double> Propensity { get; }

    /// <summary>One entry for each numeric confounder, and for each level of a factor.</summary>
    public IReadOnlyList<ConfounderBalance> Balance => [.. confounders.SelectMany(BalanceOf)];

    /// <summary>What should make a reader doubt the result.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal Arm Exposed { get; }

    internal Arm Unexposed { get; }

    private static string RowName(int row) => $"Row {Show(row + 1)}";

    /// <summary>Infinite where an arm counts as a single subject, whose scatter is not known.</summary>
    private static double StudentQuantile(double degrees) => degrees switch
    {
        > NormalDegrees => Confidence.Usual.Z,
        > LeastDegrees => StudentT.InvCDF(0, 1, degrees, 1 - Confidence.Usual.Tail),
        _ => double.PositiveInfinity,
    };

    private static IEnumerable<string> Cautions(Arm arm, string name)
    {
        if (arm.Size == 1)
        {
            yield return $"Only one subject is {name}, "
                + "so the standard error leaves out that arm's spread and is too small.";
        }
        else if (arm.HeaviestShare * arm.Size > ExtremeWeight || (arm.Size >= SmallArm && arm.HeaviestShare > 0.5))
        {
            string percent = Show(100 * arm.HeaviestShare, 2);
            yield return $"Extreme weights: row {Show(arm.Heaviest + 1)} carries {percent}% of the "
                + $"{name} arm, whose {Show(arm.Size)} subjects count as {Show(arm.EffectiveSize, 3)}. "
                + "The arms overlap poorly there: check the result without such rows.";
        }
    }

    private void Check()
    {
        if (outcome.Length != exposed.Length || confounders.Any(column => column.Count != outcome.Length))
        {
            throw new StatisticsException(
                "The outcome, the exposure and each confounder need one value for each subject.");
        }

        if (!exposed.Contains(true) || !exposed.Contains(false))
        {
            throw new StatisticsException($"No subject is {(exposed.Contains(true) ? "unexposed" : "exposed")}, "
                + "so there is nothing to compare. The exposure needs both 0 and 1.");
        }

        int missing = Array.FindIndex(outcome, value => !double.IsFinite(value));
        if (missing >= 0)
        {
            throw new StatisticsException(
                $"{RowName(missing)} has no finite value of the outcome. Fill it in, or leave the row out.");
        }
    }

    private StatisticsException NoWeight(int row, bool isLinear)
    {
        string stabilized = Worded(script: "weights=stabilized", code: "IptwWeights.Stabilized");
        string remedy = isLinear
            ? $"Least squares can leave the range 0 to 1: use {stabilized}."
            : "Check that row, or leave it out.";
        return new($"{RowName(row)} is {(exposed[row] ? "exposed" : "unexposed")} with a propensity of "
            + $"{Show(Math.Round(Propensity[row], 10), 3)}, so its weight would be infinite or negative. {remedy}");
    }

    private IEnumerable<ConfounderBalance> BalanceOf(Covariate confounder)
    {
        if (confounder.Labels is not { } labels)
        {
            return [BalanceOf(confounder.Name, row => confounder.Numbers![row])];
        }

        return labels.Distinct().Order(StringComparer.Ordinal)
            .Select(level => BalanceOf($"{confounder.Name}: {level}", row => labels[row] == level ? 1 : 0));
    }

    private ConfounderBalance BalanceOf(string name, Func<int, double> value)
    {
        double Gap(Func<int, double> weight) => Mean(value, true, weight) - Mean(value, false, weight);
        double Variance(bool arm) => Rows(arm).Skip(1).Any() ? Descriptive.Variance([.. Rows(arm).Select(value)]) : 0;
        double sd = Math.Sqrt(0.5 * (Variance(true) + Variance(false)));
        return new(name, Gap(_ => 1) / sd, Gap(row => weights[row]) / sd);
    }

    private IEnumerable<int> Rows(bool arm) => Enumerable.Range(0, exposed.Length).Where(row => exposed[row] == arm);

    private double Mean(Func<int, double> value, bool arm, Func<int, double> weight) =>
        Rows(arm).Sum(row => weight(row) * value(row)) / Rows(arm).Sum(weight);

    private Arm Summarize(bool arm)
    {
        int[] rows = [.. Rows(arm)];
        double total = rows.Sum(row => weights[row]);
        double mean = Mean(row => outcome[row], arm, row => weights[row]);
        double residualNorm = rows.Select(row => weights[row] * (outcome[row] - mean)).Aggregate(0.0, double.Hypot);

        // Leaving a subject out moves the mean by this much.
        double Pull(int row) => weights[row] * (outcome[row] - mean) / (total - weights[row]);
        double jackknife = rows.Length > 1
            ? Math.Sqrt(1 - (1.0 / rows.Length)) * rows.Select(Pull).Aggregate(0.0, double.Hypot)
            : double.PositiveInfinity;
        int heaviest = rows.MaxBy(row => weights[row]);
        return new(
            Size: rows.Length,
            EffectiveSize: total * total / rows.Sum(row => weights[row] * weights[row]),
            PlainMean: Mean(row => outcome[row], arm, _ => 1),
            Mean: mean,
            Error: residualNorm / total,
            JackknifeError: jackknife,
            Heaviest: heaviest,
            HeaviestShare: weights[heaviest] / total);
    }

    /// <summary>One arm: its subjects, how many equal ones they are worth, its outcome, and its heaviest row.</summary>
    internal sealed record Arm(
        int Size,
        double EffectiveSize,
        double PlainMean,
        double Mean,
        double Error,
        double JackknifeError,
        int Heaviest,
        double HeaviestShare);
}
