namespace LifeScript.Stdlib;

/// <summary>A step curve for a sample, or one for each group. Unwrapped, it and each of its parts is a <see cref="StepCurve"/>.</summary>
public sealed class NonparametricFit : Fit
{
    private readonly Distribution[] curves;

    internal NonparametricFit(Model model, LifeData data, Estimator method, Distribution[] curves)
        : base(model, data, method) => this.curves = curves;

    /// <summary>The names of the groups; empty for one sample.</summary>
    public IReadOnlyList<string> PartNames => Data is Groups groups ? groups.Names : [];

    private protected override Distribution Inner => Data is Sample
        ? curves[0]
        : throw new StatisticsException($"This fit has a curve for each of its {Show(curves.Length)} groups. Pick one, as in m[1].");

    /// <summary>The curve of one group, counted from 0.</summary>
    public Distribution Part(int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)PartNames.Count, nameof(index));
        return new GroupCurve(this, index);
    }

    /// <inheritdoc/>
    public override string ToString() => $"{Model} {(Data is Sample ? "curve" : "curves")}";

    /// <summary>The steps of the sample, or of one group.</summary>
    internal StepCurve Curve(int group = 0) => curves[group] as StepCurve ?? ((CurveProbe)curves[group]).Whole;

    /// <summary>This fit with every reading of its curves answered by a function.</summary>
    internal NonparametricFit Probed(Func<CurveReading, double> answer) => new(Model, Data, Method, [.. curves.Select((_, i) => new CurveProbe(Curve(i), answer))]);

    internal override IntervalMethod DefaultInterval(Quantity quantity) =>
        quantity.Fits.All(fit => fit is NonparametricFit each && each.Curve().Errors is not null) ? new GreenwoodMethod() : IntervalMethod.Bootstrap();

    private sealed class GroupCurve(NonparametricFit origin, int index) : DelegatingDistribution
    {
        internal override bool HoldsFit => true;

        private protected override Distribution Inner => origin.curves[index];

        public override string? ToString() => Inner.ToString();

        internal override Distribution Rebuild(Func<Fit, Fit> replace) =>
            replace(origin) is NonparametricFit other && other != origin ? new GroupCurve(other, index) : this;
    }
}
