namespace LifeScript.Stdlib;

/// <summary>A reliability curve estimated with no family assumed.</summary>
public sealed class NonparametricModel : Model
{
    private const string UseTurnbull = "Fit Turnbull, which takes such rows.";

    private readonly string name;
    private readonly Func<Sample, StepCurve> estimate;

    private NonparametricModel(string name, string method, string formula, Func<Sample, StepCurve> estimate) =>
        (this.name, DefaultEstimator, Formula, this.estimate) = (name, new CurveEstimator(method), formula, estimate);

    /// <summary>The product-limit curve, for exact failures and survivors, with or without entry times.</summary>
    public static NonparametricModel KaplanMeier { get; } = new(
        "KaplanMeier", "the product limit", "R(t) = product up to t of (1 - failed/at risk)",
            sample => new Greenwood(new RiskSets(sample, "KaplanMeier", UseTurnbull), sumsHazards: false).Curve);

    /// <summary>The curve whose cumulative hazard is the sum of failures over units at risk.</summary>
    public static NonparametricModel NelsonAalen { get; } = new(
        "NelsonAalen", "summed hazards", "R(t) = exp(-sum up to t of failed/at risk)",
            sample => new Greenwood(new RiskSets(sample, "NelsonAalen", UseTurnbull), sumsHazards: true).Curve);

    /// <summary>The most likely curve under any censoring and entry times.</summary>
    public static NonparametricModel Turnbull { get; } = new("Turnbull", "maximum likelihood", "any curve: the one that makes the data most likely", TurnbullCurve.Of);

    /// <inheritdoc/>
    public override string Formula { get; }

    internal override Estimator DefaultEstimator { get; }

    /// <summary>Estimates the curve of a sample, or of each group.</summary>
    /// <exception cref="StatisticsException">The data have rows that this curve cannot use.</exception>
    public NonparametricFit Fit(LifeData data) => (NonparametricFit)FitTo(data);

    /// <inheritdoc/>
    public override string ToString() => name;

    /// <summary>The curve of one sample.</summary>
    internal StepCurve CurveOf(Sample sample) => estimate(sample);

    private sealed class CurveEstimator(string method) : Estimator(method)
    {
        internal override Fit Apply(Model model, LifeData data)
        {
            StepCurve[] curves = [.. data.Samples.Select(((NonparametricModel)model).CurveOf)];
            string Subject(int i) => data is Groups groups ? $"Group {groups.Names[i]}" : "The sample";
            return new NonparametricFit(model, data, this, curves)
            {
                Warnings = [.. curves.Select((curve, i) => Caution(curve, data.Samples[i], Subject(i))).OfType<string>()],
            };
        }

        private static string? Caution(StepCurve curve, Sample sample, string subject) =>
            curve.Times.Length == 0 ? $"{subject} has no failures, so its curve stays at 1. `estimate reliability(m, t)` over KaplanMeier still gives a lower bound."
            : curve.ReachesZero && sample.HasEntries && sample.Rows.Any(row => row.Count > 0 && row.Entry >= curve.Times[^1])
                ? $"{subject} has a curve that falls to 0 at {Show(curve.Times[^1])}, when all then at risk had failed, so units that entered later count for nothing. "
                    + "Start from a later age, or fit a family."
            : null;
    }
}
