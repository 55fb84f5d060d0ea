using System.Runtime.CompilerServices;

namespace LifeScript.Stdlib;

/// <summary>
/// A distribution built from others, such as a system or an order statistic. It finds F, R and the hazard in one pass
/// over its parts, so the cost of nesting adds and does not multiply. With both discrete and continuous parts, its
/// density is that of the continuous share. Over a Bayes fit it is the posterior mean of the same construction at each
/// value of the parameters, which all the units of that fit share.
/// </summary>
public abstract class DerivedDistribution : Distribution
{
    // Parts nested deeper than this are written as "...", to keep a name short.
    private const int LevelsSpelt = 4;

    // A limit from the right is judged at two points just past the time. Beside 0 they can be tiny and exact.
    private const double NearOffsetAtZero = 1e-280;
    private const double FarOffsetAtZero = 1e-250;
    private const double LeastRiseAtZero = 1e-9;

    // Elsewhere they are shares of the time. The nearer keeps three digits, so a smaller rise may be rounding.
    private const double NearOffsetShare = 1e-13;
    private const double FarOffsetShare = 1e-11;
    private const double LeastRise = 1e-3;

    private readonly Distribution[] parts;
    private readonly IPredictive[] predictives;
    private double[]? breakpoints;
    private StrongBox<PosteriorAverage?>? average;

    private protected DerivedDistribution(Distribution[] parts, Nesting nesting)
    {
        this.parts = parts;
        Nesting = nesting;
        predictives = Posterior.PredictivesOf(parts);
        IsDiscrete = parts.Length > 0 && Array.TrueForAll(parts, part => part.IsDiscrete);
    }

    /// <summary>A construction on one distribution, which it reads once for each time.</summary>
    private protected DerivedDistribution(
        Distribution part, [CallerArgumentExpression(nameof(part))] string? name = null)
        : this([part ?? throw new ArgumentNullException(name)], Nesting.Around([part]))
    {
    }

    /// <inheritdoc/>
    public sealed override bool IsDiscrete { get; }

    /// <inheritdoc/>
    public override double Mean => Average?.Mean ?? base.Mean;

    /// <inheritdoc/>
    public override double Variance => Average?.Variance ?? base.Variance;

    internal Nesting Nesting { get; }

    /// <summary>What stands for this life where it is not linear in its Bayes fits; else null.</summary>
    internal PosteriorAverage? Average => predictives.Length == 0
        ? null
        : (average ??= new(IsLinearInPosteriors ? null : PosteriorAverage.Of(this))).Value;

    internal sealed override IPredictive[] Predictives => predictives;

    internal sealed override IReadOnlyList<Distribution> Parts => parts;

    internal sealed override IEnumerable<double> Breakpoints =>
        breakpoints ??= [.. FindBreakpoints().Where(double.IsFinite).Distinct()];

    /// <summary>True where the construction on its parts' posterior means is the posterior mean of itself.</summary>
    private protected virtual bool IsLinearInPosteriors => false;

    /// <inheritdoc/>
    public sealed override double LogCdf(double t) => At(t, withHazard: false).LogCdf;

    /// <inheritdoc/>
    public sealed override double LogReliability(double t) => At(t, withHazard: false).LogReliability;

    /// <inheritdoc/>
    public override double LogPdf(double t)
    {
        LifePoint point = At(t, withHazard: !IsDiscrete);
        if (IsDiscrete)
        {
            LifePoint justBefore = At(Math.BitDecrement(t), withHazard: false);
            return justBefore.LogExcessOver(point);
        }

        return point.HasFailed ? double.NegativeInfinity : LogHazardOrLimit(point, t) + point.LogReliability;
    }

    /// <inheritdoc/>
    public override double Hazard(double t)
    {
        if (IsDiscrete)
        {
            return base.Hazard(t);
        }

        LifePoint point = At(t, withHazard: true);
        return point.HasFailed ? double.NaN : Math.Exp(LogHazardOrLimit(point, t));
    }

    /// <inheritdoc/>
    public override double MeanResidualLife(double t) => Average?.MeanResidualLife(t) ?? base.MeanResidualLife(t);

    /// <inheritdoc/>
    public override double Moment(double k) => Average?.Expectation(member => member.Moment(k)) ?? base.Moment(k);

    /// <inheritdoc/>
    public override double Mgf(double s) => Average?.Expectation(member => member.Mgf(s)) ?? base.Mgf(s);

    /// <summary>The distribution much as a script would write it; deep or long parts are left out.</summary>
    public sealed override string ToString() => Spell(this, LevelsSpelt);

    internal LifePoint At(double t, bool withHazard)
    {
        if (double.IsNaN(t))
        {
            return new(t, t, t);
        }

        if (t < Support.Lower)
        {
            return LifePoint.Working;
        }

        bool isPastEnd = t >= Support.Upper && double.IsFinite(Support.Upper);
        return isPastEnd ? LifePoint.Failed : Average?.At(t, withHazard) ?? Inside(t, withHazard);
    }

    /// <summary>The relative error of the hazard, where some part gives it only as a numerical slope.</summary>
    internal virtual double HazardError(double t) => parts
        .Distinct()
        .Select(part => part.Unwrapped is DerivedDistribution derived ? derived.HazardError(t) : 0)
        .DefaultIfEmpty()
        .Max();

    /// <summary>Breakpoints for a continuous family member, which has none of its own to show where it lies.</summary>
    private protected static IEnumerable<double> QuantilesIfSmooth(Distribution part, double[] probabilities) =>
        part.Unwrapped is FamilyMember { IsDiscrete: false } ? probabilities.Select(part.Quantile) : [];

    /// <summary>
    /// The point at a time within the support. An infinite hazard that meets a zero weight may be left as NaN.
    /// </summary>
    private protected abstract LifePoint Inside(double t, bool withHazard);

    /// <summary>This construction as a script would write it, given how to write each part.</summary>
    private protected abstract string Spell(Func<Distribution, string> part);

    private protected virtual IEnumerable<double> FindBreakpoints() =>
        parts.Distinct().SelectMany(part => part.Breakpoints);

    private static string Spell(Distribution d, int levels) => d switch
    {
        DerivedDistribution when levels == 0 => "...",
        DerivedDistribution derived => derived.Spell(part => Spell(part, levels - 1)),
        _ => d.ToString() ?? "",
    };

    /// <summary>
    /// Where a part's life begins, ∞·0 stands for the limit from the right. The hazard behaves like a power there, so
    /// the limit is infinite if it rises towards the time, 0 if it falls, and otherwise its value nearby.
    /// </summary>
    private double LogHazardOrLimit(LifePoint point, double t)
    {
        if (!double.IsNaN(point.LogHazard) || double.IsNaN(t))
        {
            return point.LogHazard;
        }

        double nearOffset = t == 0 ? NearOffsetAtZero : NearOffsetShare * Math.Abs(t);
        double farOffset = t == 0 ? FarOffsetAtZero : FarOffsetShare * Math.Abs(t);
        double leastRise = t == 0 ? LeastRiseAtZero : LeastRise;
        double nearby = At(t + nearOffset, withHazard: true).LogHazard;
        double rise = nearby - At(t + farOffset, withHazard: true).LogHazard;
        return Math.Abs(rise) >= leastRise ? rise * double.PositiveInfinity : nearby;
    }
}
