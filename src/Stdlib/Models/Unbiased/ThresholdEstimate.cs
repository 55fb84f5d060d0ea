namespace LifeScript.Stdlib;

/// <summary>The UMVUEs of Exponential2's location, of its scale unless that is known, and of its reliability.</summary>
internal sealed class ThresholdEstimate : ClosedFormEstimate
{
    private readonly ThresholdPivot pivot;
    private readonly double knownScale, scale;

    public ThresholdEstimate(FamilyModel model, FailureDesign design)
    {
        if (!design.ObservesUnits)
        {
            throw new StatisticsException(
                $"{UmvueEstimator.Word} for Exponential2 needs the lives of separate units, but this sample is {design.Plan}. {UmvueEstimator.Remedy}");
        }

        (pivot, knownScale) = (ThresholdPivot.Of(design, model, UmvueEstimator.Word, UmvueEstimator.Remedy), model.Known[1]);
        scale = IsScaleKnown ? knownScale : pivot.Total / pivot.Shape;
        double location = pivot.First - (scale / pivot.Units);
        Values = IsScaleKnown ? [location] : [location, scale];
    }

    public override double[] Values { get; }

    public override Distribution Curve => new StepThenDecay(pivot, knownScale);

    public override double Correlation => -1 / Math.Sqrt(pivot.Shape + 1);

    public override IEnumerable<string> Notes =>
    [
        "The estimates and the fit's reliability are minimum variance unbiased.",
        $"That reliability drops by 1/{Show(pivot.Units)} at the first failure; .model is the smooth family member.",
    ];

    private bool IsScaleKnown => !double.IsNaN(knownScale);

    public override double StandardError(int parameter) =>
        parameter == 1 ? scale / Math.Sqrt(pivot.Shape) : scale / pivot.Units * (IsScaleKnown ? 1 : Math.Sqrt(1 + (1 / pivot.Shape)));

    public override double Limit(int parameter, double tail, bool upper) => parameter == 1 ? pivot.Rate.Limit(-1, tail, upper) : pivot.LocationLimit(knownScale, tail, upper);

    /// <summary>At y past the first failure, R = (1 − 1/n)(1 − y/S)^(r − 2), or with the scale known (1 − 1/n)·exp(−y/scale).</summary>
    private sealed class StepThenDecay(ThresholdPivot pivot, double knownScale) : Distribution
    {
        private readonly double logStep = Special.Log1p(-1 / pivot.Units), power = pivot.Shape - 1;
        private readonly bool decaysForever = !double.IsNaN(knownScale);

        public override (double Lower, double Upper) Support => (pivot.First, decaysForever ? double.PositiveInfinity : pivot.First + pivot.Total);

        internal override IEnumerable<double> Breakpoints => decaysForever ? [pivot.First] : [pivot.First, Support.Upper];

        public override double LogPdf(double t) =>
            t < pivot.First || t >= Support.Upper ? double.NegativeInfinity : LogReliability(t) + Math.Log(decaysForever ? 1 / knownScale : power / (Support.Upper - t));

        public override double LogCdf(double t) => Special.Log1mExp(LogReliability(t));

        public override double LogReliability(double t) =>
            t < pivot.First ? 0
            : t >= Support.Upper ? double.NegativeInfinity
            : logStep + (decaysForever ? (pivot.First - t) / knownScale : power == 0 ? 0 : power * Special.Log1p(Math.Max(-1, (pivot.First - t) / pivot.Total)));

        public override string ToString() => "Unbiased estimate of the distribution";

        internal override double TimeAt(double logReliability) =>
            logStep - logReliability is > 1e-15 and var fall ? pivot.First + (decaysForever ? knownScale * fall : -pivot.Total * Special.Expm1(-fall / power)) : pivot.First;
    }
}
