using System.Collections.Concurrent;

namespace LifeScript.Stdlib;

/// <summary>
/// The life that remains to a component picked at random among those still working when a system fails
/// (Kelkinnama and Asadi, 2011): the component's residual life, averaged over the system's failure time.
/// </summary>
/// <remarks>
/// The average is an integral over log H, where H is a component's cumulative hazard.
/// On that scale the system's failure time depends on its structure alone.
/// </remarks>
public sealed class SurvivorLife : DerivedDistribution
{
    // Evaluations of the component for one value, roughly.
    private const int Readings = 1500;

    // The nodes of a dozen integrals, in about 2 MB.
    private const int MostRemembered = 20_000;

    // Past this, rounding in log R is more than a millionth of R.
    private const double DeepTail = -1e8;

    // Above this log R, 1 − R would lose two digits or more, so F has an integral of its own.
    private const double NearlySure = -0.01;

    // Below this log H, H underflows.
    private const double LeastLogH = -700;

    // Lives with no lower end are followed as far back as a long survival calls for, by their log cdf.
    private const double LeastLogHIfUnbounded = -1e100;

    // Here H is 5e21, and the weight exp(−H) has long been 0.
    private const double MostLogH = 50;

    // The relative step of a central difference: near the cube root of the rounding error, where it is most exact.
    private const double SlopeStep = 1e-5;

    // The system's cumulative hazards at the first knots: from a failure in 100 million to a survivor in 1e19.
    private static readonly double[] KnotHazards = [1e-8, 1e-3, 0.1, 0.7, 3, 12, 45];

    private readonly CoherentSystem system;
    private readonly Distribution component;

    // The same structure of unit exponentials, whose time is H.
    private readonly CoherentSystem standard;

    // The component's breakpoints, as times; and the integral's knots, as log H.
    private readonly double[] kinks, knots;

    // Every integral starts from the same knots, so it meets the same nodes again.
    private readonly ConcurrentDictionary<double, SystemFailure> known = new();
    private int remembered;

    /// <summary>The survivors of this system.</summary>
    /// <exception cref="StatisticsException">
    /// The components differ, can tie or may never fail, or the system may leave none working.
    /// </exception>
    public SurvivorLife(CoherentSystem system)
        : base([system], Measure(system))
    {
        this.system = system;
        component = IdenticalComponents.Continuous(system, "The life of a survivor");
        SureSurvivors = Signatures.SureSurvivors(system);
        if (SureSurvivors == 0)
        {
            throw new StatisticsException(
                "This system can run on one component alone, so none may be left when it fails. "
                + "The life of a survivor needs two or more components in every path.");
        }

        if (AgeGrid.ShareThatFails(component) < 1)
        {
            throw new StatisticsException(
                "Some of these components never fail, so the system may never leave survivors. "
                + "Use the distribution of those that can fail.");
        }

        standard = system.WithEveryComponent(Families.Exponential.Create(1));
        kinks = [.. component.Breakpoints.Where(t => t > component.Support.Lower).Distinct()];
        knots = [.. KnotHazards.Select(h => Math.Log(standard.TimeAt(-h))), .. kinks.Select(LogHAt)];
        Support = (0, component.Support.Upper - component.Support.Lower);
    }

    /// <summary>How many components are sure to be working when the system fails.</summary>
    public int SureSurvivors { get; }

    /// <inheritdoc/>
    public override (double Lower, double Upper) Support { get; }

    /// <inheritdoc/>
    public override double Mean =>
        Average?.Mean ?? Math.Exp(LogAverage([], failure => Math.Log(component.MeanResidualLife(failure.Time))));

    /// <summary>The probability that some survivors, picked at random, each outlive a time of their own.</summary>
    /// <exception cref="StatisticsException">
    /// There is no time, or there are more than <see cref="SureSurvivors"/>.
    /// </exception>
    public double JointReliability(IReadOnlyList<double> times)
    {
        ArgumentNullException.ThrowIfNull(times);
        if (times.Count == 0 || times.Count > SureSurvivors)
        {
            string verb = SureSurvivors == 1 ? "is" : "are";
            string wanted = SureSurvivors == 1 ? "1 time" : $"from 1 to {Show(SureSurvivors)} times";
            throw new StatisticsException(
                $"When this system fails, {Counted(SureSurvivors, "component")} {verb} sure to be working, "
                + $"so give {wanted}, not {Show(times.Count)}.");
        }

        if (times.Any(double.IsNaN))
        {
            return double.NaN;
        }

        if (Average?.Posterior is { } posterior)
        {
            return posterior.Mean(point => ((SurvivorLife)point.Fix(this)).JointReliability(times));
        }

        double[] positive = [.. times.Where(x => x > 0)];
        double LogAllOutlive(SystemFailure failure) => positive.Sum(x => After(failure, x).LogReliability);
        return positive.Length == 0 ? 1 : Math.Min(1, Math.Exp(LogAverage(positive, LogAllOutlive)));
    }

    internal override Distribution WithParts(Distribution[] parts) => new SurvivorLife((CoherentSystem)parts[0]);

    private protected override LifePoint Inside(double t, bool withHazard)
    {
        double logR = LogOutlives(t);
        double logCdf = LogFailsBy(t, logR);
        double logHazard = withHazard ? LogHazard(t, logR) : double.NegativeInfinity;
        return LifePoint.FromSmaller(logCdf, logR, logHazard);
    }

    private protected override IEnumerable<double> FindBreakpoints() =>
        kinks.Select(t => t - component.Support.Lower).Append(0);

    private protected override string Spell(Func<Distribution, string> part) => $"survivor_life({part(system)})";

    private static Nesting Measure(CoherentSystem system)
    {
        ArgumentNullException.ThrowIfNull(system);
        double stepsOfComponent = Nesting.Around([system.Components[0]]).Steps;
        return Nesting.Around([system], ownSteps: Readings * stepsOfComponent);
    }

    private double LogOutlives(double t) =>
        t == 0 ? 0 : Math.Min(0, LogAverage([t], failure => After(failure, t).LogReliability));

    private double LogFailsBy(double t, double logR)
    {
        if (t == 0)
        {
            return double.NegativeInfinity;
        }

        return logR < NearlySure ? Special.Log1mExp(logR) : LogAverage([t], failure => After(failure, t).LogCdf);
    }

    private double LogHazard(double t, double logR) =>
        logR < DeepTail ? LogFarHazard(t) : LogAverage([t], failure => After(failure, t).LogPdf) - logR;

    /// <summary>
    /// Those that last this long were left by the earliest system failures.
    /// Where lives have no lower end, the slope of log R serves.
    /// </summary>
    private double LogFarHazard(double t)
    {
        if (double.IsFinite(component.Support.Lower))
        {
            return LifePoint.Of(component, component.Support.Lower + t, withHazard: true).LogHazard;
        }

        double fall = LogOutlives(t * (1 - SlopeStep)) - LogOutlives(t * (1 + SlopeStep));
        return Math.Log(fall / (2 * SlopeStep * t));
    }

    private double LogHAt(double t) => LifePoint.Of(component, t, withHazard: false).LogCumulativeHazard;

    /// <summary>A survivor's residual life, at a time x after the system's failure.</summary>
    private LifePoint After(SystemFailure failure, double x)
    {
        if (failure.Component.HasFailed)
        {
            return LifePoint.Failed;
        }

        LifePoint later = LifePoint.Of(component, failure.Time + x, withHazard: true);
        return ResidualLife.Between(failure.Component, later, failure.Time, x);
    }

    /// <summary>The log mean, over the system's failure, of a quantity that looks the given times ahead.</summary>
    private double LogAverage(double[] ahead, Func<SystemFailure, double> logQuantity)
    {
        double LogIntegrand(double logH)
        {
            SystemFailure failure = FailureAt(logH);
            return failure.LogDensity + logQuantity(failure);
        }

        IEnumerable<double> kinksAhead = ahead.SelectMany(x => kinks.Select(t => LogHAt(t - x)));
        double least = double.IsFinite(component.Support.Lower) ? LeastLogH : LeastLogHIfUnbounded;
        return LogQuadrature.Over(LogIntegrand, [.. knots, .. kinksAhead], least, MostLogH);
    }

    private SystemFailure FailureAt(double logH)
    {
        if (!known.TryGetValue(logH, out SystemFailure failure))
        {
            double time = logH >= LeastLogH ? component.TimeAt(-Math.Exp(logH)) : TimeOfLogCdf(logH);
            failure = new(time, LifePoint.Of(component, time, withHazard: true), LogDensityAt(logH));
            if (remembered < MostRemembered && known.TryAdd(logH, failure))
            {
                Interlocked.Increment(ref remembered);
            }
        }

        return failure;
    }

    /// <summary>Where H underflows, it equals F.</summary>
    private double TimeOfLogCdf(double logCdf) =>
        Roots.OfIncreasing(t => component.LogCdf(t) - logCdf, start: 0, step: 1);

    private double LogDensityAt(double logH)
    {
        if (logH >= LeastLogH)
        {
            return standard.LogPdf(Math.Exp(logH)) + logH;
        }

        // This early the density is a whole power of H, so its logarithm goes on in a straight line.
        double power = Math.Round(LogDensityAt(LeastLogH + 1) - LogDensityAt(LeastLogH));
        return LogDensityAt(LeastLogH) + ((logH - LeastLogH) * power);
    }

    /// <summary>One time at which the system may fail.</summary>
    /// <param name="Time">That time.</param>
    /// <param name="Component">A component's life at that time.</param>
    /// <param name="LogDensity">The log density of the system's failure there, on the scale of log H.</param>
    private readonly record struct SystemFailure(double Time, LifePoint Component, double LogDensity);
}
