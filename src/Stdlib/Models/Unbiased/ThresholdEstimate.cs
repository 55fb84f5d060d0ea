namespace LifeScript.Stdlib;

/// <summary>The UMVUEs of Exponential2's location, of its scale unless that is known, and of its reliability.</summary>
internal sealed class ThresholdEstimate : ClosedFormEstimate
{
    private readonly ThresholdPivot pivot;
    private readonly double scale;

    public ThresholdEstimate(FamilyModel model, FailureDesign design)
    {
        if (!design.ObservesUnits)
        {
            throw new StatisticsException($"{Umvue} for Exponential2 needs the lives of separate units, "
                + $"but this sample is {design.Plan}. {UmvueEstimator.Remedy}");
        }

        pivot = ThresholdPivot.Of(design, model, Umvue, UmvueEstimator.Remedy);
        scale = pivot.IsScaleKnown ? pivot.KnownScale : pivot.Total / pivot.Shape;
        double location = pivot.First - (scale / pivot.Units);
        Values = pivot.IsScaleKnown ? [location] : [location, scale];
    }

    public override double[] Values { get; }

    public override Distribution Curve => new ThresholdCurve(pivot);

    public override double Correlation => -1 / Math.Sqrt(pivot.Shape + 1);

    public override IEnumerable<string> Notes =>
    [
        "The estimates and the fit's reliability are minimum variance unbiased.",
        $"That reliability drops by 1/{Show(pivot.Units)} at the first failure; .model is the smooth family member.",
    ];

    public override double StandardError(int parameter)
    {
        if (parameter == ThresholdPivot.ScaleIndex)
        {
            return scale / Math.Sqrt(pivot.Shape);
        }

        double inflation = pivot.IsScaleKnown ? 1 : Math.Sqrt(1 + (1 / pivot.Shape));
        return scale / pivot.Units * inflation;
    }

    public override double Limit(int parameter, double tail, bool upper) =>
        parameter == ThresholdPivot.ScaleIndex ? pivot.ScaleLimit(tail, upper) : pivot.LocationLimit(tail, upper);
}
