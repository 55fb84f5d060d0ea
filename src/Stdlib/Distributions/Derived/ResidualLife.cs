namespace LifeScript.Stdlib;

/// <summary>The life that remains to a unit that has survived to some age: T − age, given T > age.</summary>
public sealed class ResidualLife : DerivedDistribution
{
    // The rounding of a cumulative hazard, as a log share of it: e^−35 is three ulps.
    private const double LogRounding = -35;

    // Two values within e^4 = 55 times that rounding agree.
    private const double LogAgreement = 4;

    // A difference below this share of its terms has lost four digits.
    private const double CancellingShare = 1e-4;

    // As log shares of the cumulative hazard so far: a rise below the first has lost six digits, and R has levelled
    // off if doubling the age at the present hazard would add less than the second, a thousandth.
    private const double LogLostRise = -14;
    private const double LogLevelRise = -7;

    // Deeper constructions do without the hazard's integral, which bounds integrals within integrals.
    private const int MaxDepthToIntegrate = 3;

    private readonly Distribution parent;
    private readonly double age;
    private readonly LifePoint start;

    /// <summary>Time is counted from <paramref name="age"/>.</summary>
    /// <exception cref="StatisticsException">No unit survives to that age.</exception>
    public ResidualLife(Distribution parent, double age)
        : base(parent)
    {
        this.parent = parent;
        this.age = age;
        start = Survivor(parent, age);
        double first = parent.IsDiscrete ? parent.NextAtom(age) : Math.Max(age, parent.Support.Lower);
        Support = (double.IsFinite(first) ? first - age : 0, parent.Support.Upper - age);
    }

    /// <inheritdoc/>
    public override (double Lower, double Upper) Support { get; }

    /// <inheritdoc/>
    public override double Mean => Average?.Mean ?? parent.MeanResidualLife(age);

    internal double Age => age;

    private protected override bool IsLinearInPosteriors => age <= parent.Support.Lower && start.LogReliability == 0;

    /// <inheritdoc/>
    public override double MeanResidualLife(double t) =>
        t < 0 ? Mean - t : Average?.MeanResidualLife(t) ?? parent.MeanResidualLife(AgeAfter(t));

    /// <summary>The distribution at an age that some units must outlive.</summary>
    internal static LifePoint Survivor(Distribution d, double age)
    {
        LifePoint point = double.IsFinite(age) ? LifePoint.Of(d, age, withHazard: true) : LifePoint.Failed;
        if (point.HasFailed)
        {
            string reason = double.IsFinite(d.Support.Upper) ? $": every life ends by {Show(d.Support.Upper)}" : "";
            throw new StatisticsException($"No unit survives to the age {Show(age)}{reason}. Choose an earlier age.");
        }

        return point;
    }

    /// <summary>
    /// The residual life at <paramref name="elapsed"/>, from the whole life at an age and that much later. Both need
    /// their hazards.
    /// </summary>
    internal static LifePoint Between(LifePoint start, LifePoint end, double age, double elapsed)
    {
        if (end.HasFailed)
        {
            return LifePoint.Failed;
        }

        // The residual cumulative hazard is the difference of the two.
        double logTotal = end.LogCumulativeHazard;
        double logDifference = logTotal < Special.LogNegligible
            ? Special.LogDifference(logTotal, start.LogCumulativeHazard)
            : Math.Log(Math.Max(0, start.LogReliability - end.LogReliability));

        // Over a step that is short beside the age that difference is mostly rounding, of itself and of the time.
        // The trapezoid under the hazard is then the better value, unless a jump between the ends sets them apart.
        double logNoise = Special.LogSum(logTotal, Math.Log(Math.Abs(age)) + end.LogHazard) + LogRounding;
        double logTrapezoid = Math.Log(elapsed) + Special.LogSum(start.LogHazard, end.LogHazard) - Special.Ln2;
        double logTrapezoidError = logTrapezoid + (2 * Math.Log(Math.Abs(end.LogHazard - start.LogHazard)));
        bool isTrapezoidBetter = logTrapezoidError < logNoise
            && LogDistance(logDifference, logTrapezoid) < logNoise + LogAgreement;
        return LifePoint.AtLogCumulativeHazard(isTrapezoidBetter ? logTrapezoid : logDifference, end.LogHazard);
    }

    internal override Distribution WithParts(Distribution[] parts) => new ResidualLife(parts[0], age);

    internal override double HazardError(double t) => base.HazardError(age + t);

    internal override double NextAtom(double t) => parent.NextAtom(AgeAfter(Math.Max(t, 0))) - age;

    /// <summary>The parent's own quantile serves, unless taking the age from it would cancel four digits.</summary>
    internal override double TimeAt(double logReliability)
    {
        bool isPlain = !IsDiscrete && parent.Parts.Count == 0 && Average is null;
        if (isPlain && logReliability < CancellingShare * start.LogReliability)
        {
            double time = parent.TimeAt(start.LogReliability + logReliability) - age;
            if (time > CancellingShare * Math.Abs(age))
            {
                return time;
            }
        }

        return base.TimeAt(logReliability);
    }

    private protected override LifePoint Inside(double t, bool withHazard)
    {
        LifePoint end = LifePoint.Of(parent, AgeAfter(t), withHazard: true);
        LifePoint point = Between(start, end, age, t);

        // Where R has all but levelled off, as a defective life's does, even a long step is lost in its rounding.
        double logPast = start.LogCumulativeHazard;
        bool isLost = point.LogCumulativeHazard < logPast + LogLostRise
            && start.LogHazard + Math.Log(Math.Abs(age)) < logPast + LogLevelRise;
        bool integrates = isLost
            && t > 0
            && Nesting.Depth <= MaxDepthToIntegrate
            && double.IsInfinity(parent.NextAtom(age));
        return integrates ? LifePoint.AtLogCumulativeHazard(LogHazardIntegral(t), point.LogHazard) : point;
    }

    private protected override IEnumerable<double> FindBreakpoints() =>
        parent.Breakpoints.Where(t => t > age).Select(t => t - age).Append(0);

    private protected override string Spell(Func<Distribution, string> part) =>
        $"residual({part(parent)}, {Show(age)})";

    /// <summary>log |e^a − e^b|.</summary>
    private static double LogDistance(double a, double b) => Special.LogDifference(Math.Max(a, b), Math.Min(a, b));

    /// <summary>log ∫ hazard from the age to t later, in the logarithm of the time elapsed.</summary>
    private double LogHazardIntegral(double t)
    {
        double LogTerm(double x) => x > Math.Log(t)
            ? double.NegativeInfinity
            : x + LifePoint.Of(parent, age + Math.Exp(x), withHazard: true).LogHazard;

        IEnumerable<double> knots = Breakpoints.Where(kink => kink < t).Append(t).Append(Math.Min(t, Math.Abs(age)));
        return LogQuadrature.Over(LogTerm, knots.Select(elapsed => Math.Log(elapsed)));
    }

    /// <summary>
    /// age + t, rounded so that a point a of the parent has passed exactly when a − age, as computed, has.
    /// </summary>
    private double AgeAfter(double t)
    {
        double sum = age + t;
        if (sum - age > t)
        {
            return Math.BitDecrement(sum);
        }

        double next = Math.BitIncrement(sum);
        return next - age <= t ? next : sum;
    }
}
