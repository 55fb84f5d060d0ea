namespace LifeScript.Stdlib;

/// <summary>The life that remains to a unit that has survived to some age: T − age, given T > age.</summary>
public sealed class ResidualLife : DerivedDistribution
{
    private readonly Distribution parent;
    private readonly double age;
    private readonly LifePoint start;

    /// <summary>Time is counted from <paramref name="age"/>.</summary>
    /// <exception cref="StatisticsException">No unit survives to that age.</exception>
    public ResidualLife(Distribution parent, double age)
        : base([parent], Nesting.Around([parent]))
    {
        (this.parent, this.age, start) = (parent, age, Survivor(parent, age));
        double first = parent.IsDiscrete ? parent.NextAtom(age) : Math.Max(age, parent.Support.Lower);
        Support = (double.IsFinite(first) ? first - age : 0, parent.Support.Upper - age);
    }

    /// <inheritdoc/>
    public override (double Lower, double Upper) Support { get; }

    /// <inheritdoc/>
    public override double Mean => parent.MeanResidualLife(age);

    internal double Age => age;

    /// <inheritdoc/>
    public override double MeanResidualLife(double t) => t < 0 ? Mean - t : parent.MeanResidualLife(AgeAfter(t));

    /// <summary>The distribution at an age that some units must outlive.</summary>
    internal static LifePoint Survivor(Distribution d, double age) => double.IsFinite(age) && LifePoint.Of(d, age, withHazard: true) is { HasFailed: false } point
        ? point
        : throw new StatisticsException(
            $"No unit survives to the age {Show(age)}{(double.IsFinite(d.Support.Upper) ? $": every life ends by {Show(d.Support.Upper)}" : "")}. Choose an earlier age.");

    /// <summary>The residual life at <paramref name="elapsed"/>, from the whole life at an age and that much later. Both need their hazards.</summary>
    internal static LifePoint Between(LifePoint start, LifePoint end, double age, double elapsed)
    {
        if (end.HasFailed)
        {
            return LifePoint.Failed;
        }

        double logTotal = end.LogCumulativeHazard;
        double logDrop = logTotal < -40 ? Special.LogDifference(logTotal, start.LogCumulativeHazard) : Math.Log(Math.Max(0, start.LogReliability - end.LogReliability));

        // Over a step that is short beside the age the difference is mostly rounding, and the trapezoid under the hazard is the better value.
        double logNoise = Special.LogSum(logTotal, Math.Log(Math.Abs(age)) + end.LogHazard) - 35;
        double logTrapezoid = Math.Log(elapsed) + Special.LogSum(start.LogHazard, end.LogHazard) - Special.Ln2;
        bool finer = logTrapezoid + (2 * Math.Log(Math.Abs(end.LogHazard - start.LogHazard))) < logNoise;
        bool agrees = finer && Special.LogDifference(Math.Max(logDrop, logTrapezoid), Math.Min(logDrop, logTrapezoid)) < logNoise + 4;
        return LifePoint.AtLogCumulativeHazard(agrees ? logTrapezoid : logDrop, end.LogHazard);
    }

    internal override Distribution WithParts(Distribution[] parts) => new ResidualLife(parts[0], age);

    internal override double HazardError(double t) => base.HazardError(age + t);

    internal override double NextAtom(double t) => parent.NextAtom(AgeAfter(Math.Max(t, 0))) - age;

    /// <summary>The parent's own quantile serves, unless taking the age from it would cancel four digits.</summary>
    internal override double TimeAt(double logReliability) =>
        !IsDiscrete && logReliability < 1e-4 * start.LogReliability && parent.Parts.Count == 0
        && parent.TimeAt(start.LogReliability + logReliability) - age is var time && time > 1e-4 * Math.Abs(age) ? time : base.TimeAt(logReliability);

    private protected override LifePoint Inside(double t, bool withHazard)
    {
        LifePoint point = Between(start, LifePoint.Of(parent, AgeAfter(t), withHazard: true), age, t);
        double logPast = start.LogCumulativeHazard;

        // Where R has all but levelled off, as a defective life's does, even a long step is lost in its rounding. The depth bounds integrals within integrals.
        bool level = point.LogCumulativeHazard < logPast - 14 && start.LogHazard + Math.Log(Math.Abs(age)) < logPast - 7;
        return level && t > 0 && Nesting.Depth <= 3 && double.IsInfinity(parent.NextAtom(age))
            ? LifePoint.AtLogCumulativeHazard(LogHazardIntegral(t), point.LogHazard) : point;
    }

    private protected override IEnumerable<double> FindBreakpoints() => parent.Breakpoints.Where(t => t > age).Select(t => t - age).Append(0);

    private protected override string Spell(Func<Distribution, string> part) => $"residual({part(parent)}, {Show(age)})";

    private double LogHazardIntegral(double t) => LogQuadrature.Over(
        x => x > Math.Log(t) ? double.NegativeInfinity : x + LifePoint.Of(parent, age + Math.Exp(x), withHazard: true).LogHazard,
        Breakpoints.Where(kink => kink < t).Append(t).Append(Math.Min(t, Math.Abs(age))).Select(y => Math.Log(y)));

    /// <summary>age + t, rounded so that a point a of the parent has passed exactly when a − age, as computed, has.</summary>
    private double AgeAfter(double t)
    {
        double sum = age + t;
        return sum - age > t ? Math.BitDecrement(sum) : Math.BitIncrement(sum) - age <= t ? Math.BitIncrement(sum) : sum;
    }
}
