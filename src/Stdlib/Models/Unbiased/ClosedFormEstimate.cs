namespace LifeScript.Stdlib;

/// <summary>
/// What a formula makes of one sample, or of several pooled. All but the values is computed when asked for, as a dry
/// run reads nothing else.
/// </summary>
internal abstract class ClosedFormEstimate
{
    // Not far below this, doubles begin to lose digits.
    private const double LeastEstimate = 1e-307;

    /// <summary>The free parameters, in the family's order.</summary>
    public abstract double[] Values { get; }

    /// <summary>The estimated distribution; null where that is the family member at <see cref="Values"/>.</summary>
    public abstract Distribution? Curve { get; }

    public virtual IReadOnlyList<string> Warnings => [];

    public virtual IEnumerable<string> Notes => [];

    public virtual string LimitsMethod => "Exact 95% limits";

    /// <summary>The life that a bootstrap draws from; null for the family member at <see cref="Values"/>.</summary>
    public virtual Distribution? Parent => null;

    /// <summary>Why no interval can be given, with a remedy; null where one can.</summary>
    public virtual string? NoInterval => null;

    /// <summary>The correlation of the two estimates, where there are two.</summary>
    public virtual double Correlation => double.NaN;

    public abstract double StandardError(int parameter);

    /// <summary>The likelihood that its values are coordinates of.</summary>
    public virtual FamilyLikelihood LikelihoodOf(FamilyModel model, LifeData data, int parts) =>
        new(model, data, parts);

    /// <summary>The limit that leaves <paramref name="tail"/> above or below it; NaN where there is none.</summary>
    public virtual double Limit(int parameter, double tail, bool upper) => double.NaN;

    /// <summary>
    /// A bootstrap replicate with its error turned about this estimate; null where the usual reflection of the
    /// parameters serves.
    /// </summary>
    public virtual ClosedFormEstimate? Reflect(ClosedFormEstimate replicate) => null;

    protected static double InRange(double value, string name) => value is > LeastEstimate and < double.PositiveInfinity
        ? value
        : throw new StatisticsException($"The estimate of {name} passes the range of numbers (1e-307 to 1e308). "
            + "Check that the known parameter is in the data's time unit.");
}
