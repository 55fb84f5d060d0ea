namespace LifeScript.Stdlib;

/// <summary>
/// r failures in a total time S, as an <see cref="ExponentialClock"/> reads it. The rate a on that clock has its limits
/// from a·S ~ Gamma(r), but its upper one from Gamma(r + 1) unless the test stopped at a failure.
/// </summary>
internal sealed class TimeOnTest : CountLimits
{
    // The stand-ins for an open end move the rate and the parameter by e^46 = 1e20 at least, and by twice that. The
    // parameter moves by no more than 1e100 and twice that, so that it stays a number.
    private const double LogFar = 46;
    private const double LogFarthest = 230;

    // A grid towards an open end goes on to where a·S is about this.
    private const double GridEnd = 1e-4;

    private readonly double power;
    private readonly double logTotal;
    private readonly bool stoppedAtFailure;

    /// <param name="clock">One that runs forwards.</param>
    /// <param name="samples">Those that share the rate. Each <see cref="IsTimed"/>.</param>
    /// <param name="stoppedAtFailure">True where the number of failures was fixed in advance.</param>
    public TimeOnTest(ExponentialClock clock, IReadOnlyList<Sample> samples, bool stoppedAtFailure)
    {
        double LogReading(double t) => t > clock.Start ? clock.LogReading(t) : double.NegativeInfinity;
        LogTerm Watched(Observation row)
        {
            double logAtEntry = row.Entry > 0 ? LogReading(row.Entry) : double.NegativeInfinity;
            return new(Special.LogDifference(LogReading(row.Time), logAtEntry), row.Count);
        }

        this.stoppedAtFailure = stoppedAtFailure;
        power = clock.Power;
        Failures = samples.Sum(sample => sample.Failures);
        logTotal = LogTerm.Sum([.. samples.SelectMany(sample => sample.Rows).Select(Watched)]);
        if (!(Estimate > 0 && double.IsFinite(Estimate)))
        {
            throw new StatisticsException(
                "These units have no running time, or an infinite one. Check the times and their unit.");
        }
    }

    public double Failures { get; }

    /// <summary>The parameter's most likely value; with no failure, as if one were about to come.</summary>
    public double Estimate => ParameterAt(Math.Max(1, Failures));

    /// <summary>The standard error of the estimate's logarithm.</summary>
    public double RelativeError => IsOpen ? double.NaN : Math.Abs(power) / Math.Sqrt(Failures);

    /// <summary>True where a longer life has a larger parameter, as with a scale.</summary>
    public bool RisesWithLife => power < 0;

    public override bool IsOpen => Failures == 0;

    public override string? Remark => this switch
    {
        { stoppedAtFailure: true } => null,
        { IsOpen: true } => "Nothing has failed, so life has no upper limit, "
            + "and the estimate is only the 63% bound on the side of short life.",
        _ => "The limits are conservative, since the number of failures was not fixed in advance.",
    };

    /// <summary>True for a sample that gives each unit's running time, or their total.</summary>
    public static bool IsTimed(Sample sample) => sample.Plan is null or ExposurePlan or { ObservesUnits: true }
        && sample.Rows.All(row => row.Kind is Censoring.Exact or Censoring.Right || row.Count == 0);

    public override double Limit(double tail, bool upper)
    {
        bool isShortLife = upper != RisesWithLife;
        double shape = isShortLife && !stoppedAtFailure ? Failures + 1 : Failures;
        return shape == 0 ? ParameterAt(0) : new GammaRateLaw(shape, logTotal).Limit(power, tail, upper);
    }

    public override double[] Grid(double tail, int steps)
    {
        double from = Limit(tail, upper: !RisesWithLife);
        double to = IsOpen ? ParameterAt(GridEnd) : Limit(tail, upper: RisesWithLife);
        double Between(double share) => Math.Pow(from, 1 - share) * Math.Pow(to, share);
        IEnumerable<double> grid = Enumerable.Range(0, steps + 1).Select(i => Between((double)i / steps));
        return Descriptive.Sorted(IsOpen ? grid.Append(StandIn(ParameterAt(0), farther: false)) : grid);
    }

    public override (double LongLife, double ShortLife) Draw(RandomStream random, double unseen)
    {
        double seen = random.NextGamma(Failures);
        return (ParameterAt(seen), ParameterAt(stoppedAtFailure ? seen : seen + unseen));
    }

    public override double StandIn(double value, bool farther)
    {
        if (value > 0 && double.IsFinite(value))
        {
            return value;
        }

        double logMove = Math.Clamp(LogFar * Math.Abs(power), LogFar, LogFarthest) * (farther ? 2 : 1);
        return Estimate * Math.Exp(value == 0 ? -logMove : logMove);
    }

    /// <summary>The parameter at which this many failures are expected.</summary>
    private double ParameterAt(double expected) => Math.Exp(power * (Math.Log(expected) - logTotal));
}
