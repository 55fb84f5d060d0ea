namespace LifeScript.Stdlib;

/// <summary>
/// A distribution built from others, such as a system or an order statistic. It finds F, R and the hazard in one pass over
/// its parts, so the cost of nesting adds and does not multiply. With both discrete and continuous parts, its density is
/// that of the continuous share.
/// </summary>
public abstract class DerivedDistribution : Distribution
{
    private const int LevelsSpelt = 4;

    private readonly Distribution[] parts;
    private double[]? breakpoints;

    private protected DerivedDistribution(Distribution[] parts, Nesting nesting)
    {
        (this.parts, Nesting) = (parts, nesting);
        IsDiscrete = parts.Length > 0 && Array.TrueForAll(parts, part => part.IsDiscrete);
    }

    /// <inheritdoc/>
    public sealed override bool IsDiscrete { get; }

    internal Nesting Nesting { get; }

    internal sealed override IReadOnlyList<Distribution> Parts => parts;

    internal sealed override IEnumerable<double> Breakpoints => breakpoints ??= [.. FindBreakpoints().Where(double.IsFinite).Distinct()];

    /// <inheritdoc/>
    public sealed override double LogCdf(double t) => At(t, withHazard: false).LogCdf;

    /// <inheritdoc/>
    public sealed override double LogReliability(double t) => At(t, withHazard: false).LogReliability;

    /// <inheritdoc/>
    public override double LogPdf(double t)
    {
        LifePoint point = At(t, withHazard: !IsDiscrete);
        return IsDiscrete ? At(Math.BitDecrement(t), withHazard: false).LogExcessOver(point)
            : point.HasFailed ? double.NegativeInfinity
            : LogHazardOrLimit(point, t) + point.LogReliability;
    }

    /// <inheritdoc/>
    public override double Hazard(double t) =>
        IsDiscrete ? base.Hazard(t) : At(t, withHazard: true) is { HasFailed: false } point ? Math.Exp(LogHazardOrLimit(point, t)) : double.NaN;

    /// <summary>The distribution much as a script would write it; deep or long parts are left out.</summary>
    public sealed override string ToString() => Spell(this, LevelsSpelt);

    internal LifePoint At(double t, bool withHazard) =>
        double.IsNaN(t) ? new(t, t, t) : t < Support.Lower ? LifePoint.Working
            : t >= Support.Upper && double.IsFinite(Support.Upper) ? LifePoint.Failed : Inside(t, withHazard);

    /// <summary>The relative error of the hazard, where some part gives it only as a numerical slope.</summary>
    internal virtual double HazardError(double t) => parts.Distinct().Select(part => (part.Unwrapped as DerivedDistribution)?.HazardError(t) ?? 0).DefaultIfEmpty().Max();

    /// <summary>The point at a time within the support. An infinite hazard that meets a zero weight may be left as NaN.</summary>
    private protected abstract LifePoint Inside(double t, bool withHazard);

    private protected abstract string Spell(Func<Distribution, string> part);

    private protected virtual IEnumerable<double> FindBreakpoints() => parts.Distinct().SelectMany(part => part.Breakpoints);

    private static string Spell(Distribution d, int levels) =>
        d is not DerivedDistribution derived ? d.ToString() ?? "" : levels == 0 ? "..." : derived.Spell(part => Spell(part, levels - 1));

    /// <summary>Where a part's life begins, ∞·0 stands for the limit from the right: 0, finite or infinite as the hazard behaves like a power.</summary>
    private double LogHazardOrLimit(LifePoint point, double t)
    {
        if (!double.IsNaN(point.LogHazard) || double.IsNaN(t))
        {
            return point.LogHazard;
        }

        (double near, double far, double level) = t == 0 ? (1e-280, 1e-250, 1e-9) : (1e-13 * Math.Abs(t), 1e-11 * Math.Abs(t), 1e-3);
        double nearer = At(t + near, withHazard: true).LogHazard, rise = nearer - At(t + far, withHazard: true).LogHazard;
        return Math.Abs(rise) >= level ? rise * double.PositiveInfinity : nearer;
    }
}
