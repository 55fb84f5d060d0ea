namespace LifeScript.Stdlib;

/// <summary>A reliability curve estimated with no family assumed.</summary>
public sealed class NonparametricModel : Model
{
    private readonly string name;
    private readonly Func<Sample, StepCurve> estimate;

    private NonparametricModel(string name, string method, string formula, Func<Sample, StepCurve> estimate)
    {
        this.name = name;
        this.estimate = estimate;
        DefaultEstimator = new CurveEstimator(method);
        Formula = formula;
    }

    /// <summary>The product-limit curve, for exact failures and survivors, with or without entry times.</summary>
    public static NonparametricModel KaplanMeier { get; } = new(
        "KaplanMeier",
        "the product limit",
        "R(t) = product up to t of (1 - failed/at risk)",
        sample => FromRiskSets(sample, "KaplanMeier", sumsHazards: false));

    /// <summary>The curve whose cumulative hazard is the sum of failures over units at risk.</summary>
    public static NonparametricModel NelsonAalen { get; } = new(
        "NelsonAalen",
        "summed hazards",
        "R(t) = exp(-sum up to t of failed/at risk)",
        sample => FromRiskSets(sample, "NelsonAalen", sumsHazards: true));

    /// <summary>The most likely curve under any censoring and entry times.</summary>
    public static NonparametricModel Turnbull { get; } = new(
        "Turnbull",
        "maximum likelihood",
        "any curve: the one that makes the data most likely",
        TurnbullCurve.Of);

    /// <summary>
    /// Conservative limits for any quantity over these curves, which hold however few units have failed or remain
    /// (Fay, Brittain and Proschan, 2013).
    /// </summary>
    public static IntervalMethod BetaProduct { get; } = new BetaProductMethod();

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

    internal override ConfidenceDistribution ConfidenceDistributionOf(Fit fit, Quantity quantity) =>
        new CurveDistribution((NonparametricFit)fit, quantity);

    private static StepCurve FromRiskSets(Sample sample, string name, bool sumsHazards)
    {
        var riskSets = new RiskSets(sample, name, "Fit Turnbull, which takes such rows.");
        return new Greenwood(riskSets, sumsHazards).Curve;
    }

    private sealed class CurveEstimator(string method) : Estimator(method)
    {
        internal override Fit Apply(Model model, LifeData data)
        {
            StepCurve[] curves = [.. data.Samples.Select(((NonparametricModel)model).CurveOf)];
            string Subject(int i) => data is Groups groups ? $"Group {groups.Names[i]}" : "The sample";
            string? CautionFor(StepCurve curve, int i) => Caution(curve, data.Samples[i], Subject(i));

            string[] warnings = [.. curves.Select(CautionFor).OfType<string>()];
            return new NonparametricFit(model, data, this, curves) { Warnings = warnings };
        }

        private static string? Caution(StepCurve curve, Sample sample, string subject)
        {
            if (curve.Times.Length == 0)
            {
                string interval = Worded(script: "`estimate reliability(m, t)`", code: "An interval for reliability");
                return $"{subject} has no failures, so its curve stays at 1. "
                    + $"{interval} over KaplanMeier still gives a lower bound.";
            }

            double last = curve.Times[^1];
            if (curve.ReachesZero && sample.HasEntries && sample.Rows.Any(row => row.Count > 0 && row.Entry >= last))
            {
                return $"{subject} has a curve that falls to 0 at {Show(last)}, when all then at risk had failed, "
                    + "so units that entered later count for nothing. Start from a later age, or fit a family.";
            }

            return null;
        }
    }
}
