using System.Collections.Concurrent;

namespace LifeScript.Stdlib;

/// <summary>
/// The life that remains to a component picked at random among those still working when a system fails (Kelkinnama and Asadi, 2011):
/// the component's residual life, averaged over the system's failure time.
/// </summary>
public sealed class SurvivorLife : DerivedDistribution
{
    // Evaluations of the component for one value, roughly.
    private const int Readings = 1500;
    private const int MostRemembered = 20_000;

    // Past this, rounding in log R is more than a millionth of R.
    private const double DeepTail = -1e8;

    // Below this level the cumulative hazard underflows.
    private const double LeastLevel = -700;

    private static readonly double[] Ladder = [1e-8, 1e-3, 0.1, 0.7, 3, 12, 45];

    private readonly CoherentSystem system, standard;
    private readonly Distribution component;
    private readonly double[] levels, kinks;

    // Every integral starts from the same knots, so it meets the same levels again.
    private readonly ConcurrentDictionary<double, Stop> stops = new();
    private int remembered;

    /// <summary>The survivors of this system.</summary>
    /// <exception cref="StatisticsException">The components differ, can tie or may never fail, or the system may leave none working.</exception>
    public SurvivorLife(CoherentSystem system)
        : base([system], Nesting.Around([system], ownSteps: Readings * Nesting.Around([system.Components[0]]).Steps))
    {
        (this.system, component, SureSurvivors) = (system, IdenticalComponents.Continuous(system, "The life of a survivor"), Signatures.SureSurvivors(system));
        if (SureSurvivors == 0)
        {
            throw new StatisticsException(
                "This system can run on one component alone, so none may be left when it fails. The life of a survivor needs two or more components in every path.");
        }

        if (AgeGrid.ShareThatFails(component) < 1)
        {
            throw new StatisticsException("Some of these components never fail, so the system may never leave survivors. Use the distribution of those that can fail.");
        }

        // Measured in a component's cumulative hazard, the system's failure time depends on its structure alone.
        standard = system.WithEveryComponent(Families.Exponential.Create(1));
        kinks = [.. component.Breakpoints.Where(t => t > component.Support.Lower).Distinct()];
        levels = [.. Ladder.Select(h => Math.Log(standard.TimeAt(-h))), .. kinks.Select(LevelOf)];
        Support = (0, component.Support.Upper - component.Support.Lower);
    }

    /// <summary>How many components are sure to be working when the system fails.</summary>
    public int SureSurvivors { get; }

    /// <inheritdoc/>
    public override (double Lower, double Upper) Support { get; }

    /// <inheritdoc/>
    public override double Mean => Math.Exp(LogAverage([], stop => Math.Log(component.MeanResidualLife(stop.Time))));

    /// <summary>The probability that as many survivors as there are times, picked at random, each outlive its own.</summary>
    /// <exception cref="StatisticsException">There is no time, or there are more than <see cref="SureSurvivors"/>.</exception>
    public double JointReliability(IReadOnlyList<double> times)
    {
        if (times.Count == 0 || times.Count > SureSurvivors)
        {
            throw new StatisticsException(
                $"When this system fails, {Counted(SureSurvivors, "component")} {(SureSurvivors == 1 ? "is" : "are")} sure to be working, so give "
                + $"{(SureSurvivors == 1 ? "1 time" : $"from 1 to {Show(SureSurvivors)} times")}, not {Show(times.Count)}.");
        }

        double[] later = [.. times.Where(x => !(x <= 0))];
        return later.Length == 0 ? 1 : later.Any(double.IsNaN) ? double.NaN
            : Math.Min(1, Math.Exp(LogAverage(later, stop => later.Sum(x => After(stop, x).LogReliability))));
    }

    internal override Distribution WithParts(Distribution[] parts) => new SurvivorLife((CoherentSystem)parts[0]);

    private protected override LifePoint Inside(double t, bool withHazard)
    {
        double logR = LogOutlives(t);
        double logCdf = t == 0 ? double.NegativeInfinity : logR < -0.01 ? Special.Log1mExp(logR) : LogAverage([t], stop => After(stop, t).LogCdf);
        double logHazard = !withHazard ? double.NegativeInfinity
            : logR < DeepTail ? LogFarHazard(t)
            : LogAverage([t], stop => After(stop, t) is var rest ? rest.LogHazard + rest.LogReliability : 0) - logR;
        return LifePoint.FromSmaller(logCdf, logR, logHazard);
    }

    private protected override IEnumerable<double> FindBreakpoints() => kinks.Select(t => t - component.Support.Lower).Append(0);

    private protected override string Spell(Func<Distribution, string> part) => $"survivor_life({part(system)})";

    private double LogOutlives(double t) => t == 0 ? 0 : Math.Min(0, LogAverage([t], stop => After(stop, t).LogReliability));

    /// <summary>Those that last this long were left by the earliest system failures; where lives have no lower end, the slope of log R serves.</summary>
    private double LogFarHazard(double t) => double.IsFinite(component.Support.Lower)
        ? LifePoint.Of(component, component.Support.Lower + t, withHazard: true).LogHazard
        : Math.Log((LogOutlives(t * (1 - 1e-5)) - LogOutlives(t * (1 + 1e-5))) / (2e-5 * t));

    private double LevelOf(double t) => LifePoint.Of(component, t, withHazard: false).LogCumulativeHazard;

    private LifePoint After(Stop stop, double x) =>
        stop.Point.HasFailed ? LifePoint.Failed : ResidualLife.Between(stop.Point, LifePoint.Of(component, stop.Time + x, withHazard: true), stop.Time, x);

    /// <summary>The log of the mean, over the system's failure, of a quantity that looks the given times ahead.</summary>
    private double LogAverage(double[] ahead, Func<Stop, double> logQuantity) =>
        LogQuadrature.Over(
            level => StopAt(level) is var stop ? stop.LogWeight + logQuantity(stop) : 0,
            [.. levels, .. ahead.SelectMany(x => kinks.Select(t => LevelOf(t - x)))],
            least: double.IsFinite(component.Support.Lower) ? LeastLevel : -1e100,
            most: 50);

    private Stop StopAt(double level)
    {
        if (!stops.TryGetValue(level, out Stop stop))
        {
            double time = level >= LeastLevel ? component.TimeAt(-Math.Exp(level)) : Roots.OfIncreasing(t => component.LogCdf(t) - level, 0, 1);
            stop = new(time, LifePoint.Of(component, time, withHazard: true), LogWeight(level));
            if (remembered < MostRemembered && stops.TryAdd(level, stop))
            {
                Interlocked.Increment(ref remembered);
            }
        }

        return stop;
    }

    /// <summary>Early on the density is a power of the cumulative hazard, so its logarithm goes on in a straight line.</summary>
    private double LogWeight(double level) => level >= LeastLevel
        ? standard.LogPdf(Math.Exp(level)) + level
        : LogWeight(LeastLevel) + ((level - LeastLevel) * Math.Round(LogWeight(LeastLevel + 1) - LogWeight(LeastLevel)));

    /// <summary>One time at which the system may fail, the component there, and the log density of that time's level, log(−log R).</summary>
    private readonly record struct Stop(double Time, LifePoint Point, double LogWeight);
}
