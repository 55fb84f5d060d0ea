namespace LifeScript.Stdlib;

/// <summary>A step curve for a sample, or one for each group.</summary>
public sealed class NonparametricFit : Fit
{
    private readonly Distribution[] curves;

    internal NonparametricFit(Model model, LifeData data, Estimator method, Distribution[] curves)
        : base(model, data, method) => this.curves = curves;

    /// <summary>The names of the groups; empty for one sample.</summary>
    public IReadOnlyList<string> PartNames => Data is Groups groups ? groups.Names : [];

    private protected override Distribution Inner => Data is Sample ? curves[0] : throw new StatisticsException(
        $"This fit has a curve for each of its {Show(curves.Length)} groups. Pick one, as in {PartOfFit(0)}.");

    /// <summary>The curve of one group, counted from 0.</summary>
    public Distribution Part(int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)PartNames.Count, nameof(index));
        return FitPart.Of(this, fit => fit.curves[index]);
    }

    /// <summary>The table of the curve: a row for each time at which it drops.</summary>
    /// <param name="group">Which group's, counted from 0.</param>
    /// <param name="confidence">The level and sides of the limits; two-sided 95% if null.</param>
    public IReadOnlyList<CurveStep> Steps(int group = 0, Confidence? confidence = null)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)group, (uint)curves.Length, nameof(group));
        return CurveStep.Of(Curve(group), confidence ?? Confidence.Usual);
    }

    /// <inheritdoc/>
    public override string ToString() => $"{Model} {(Data is Sample ? "curve" : "curves")}";

    /// <summary>The steps of the sample, or of one group.</summary>
    internal StepCurve Curve(int group = 0) => curves[group] as StepCurve ?? ((CurveProbe)curves[group]).Whole;

    /// <summary>This fit with every reading of its curves answered by a function.</summary>
    internal NonparametricFit Probed(Func<CurveReading, double> answer) =>
        new(Model, Data, Method, [.. curves.Select((_, i) => new CurveProbe(Curve(i), answer))]);

    internal override Distribution GroupLife(int group) => Part(group);

    internal override IntervalMethod DefaultInterval(Quantity quantity)
    {
        bool allHaveErrors = quantity.Fits.All(fit => fit is NonparametricFit each && each.Curve().Errors is not null);
        return allHaveErrors ? new GreenwoodMethod() : IntervalMethod.Bootstrap();
    }
}
