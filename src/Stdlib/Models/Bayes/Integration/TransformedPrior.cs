namespace LifeScript.Stdlib;

/// <summary>
/// A continuous prior with its working scale: a map from the whole line onto the values that both the prior and the
/// data allow. It is a logit between two finite ends, the log of the distance from one, and linear without any.
/// </summary>
internal sealed class TransformedPrior
{
    // e^690 is about 1e300, near the end of the doubles.
    private const double LargestLog = 690;

    // A linear scale ends short of PosteriorMode.FarthestMass, where a density is taken to diverge.
    private const double LargestLinear = 1e14;

    // Nearer to an end than this, relative to its size, a value's distance from it is lost in rounding.
    private const double ClosestToEnd = 1e-11;

    // However narrow the range, a logit scale reaches this far: to about 2% from each end.
    private const double LeastLogitReach = 4;

    // The power law past an end takes its slope from this much of the working scale inside the end.
    private const double SlopeBaseline = 2;

    // The slowest decay past an end that can be told from rounding.
    private const double LeastDecay = 1e-9;

    // The prior's median and quartiles come first, as they standardise a linear scale.
    private static readonly double[] StartingProbabilities = [0.5, 0.25, 0.75, 0.01, 0.99];

    private readonly Transform transform;
    private readonly double median;
    private readonly double interquartileRange;

    // The prior's quantiles and the data's guess, on the parameter's own scale.
    private readonly double[] plausibleValues;

    /// <param name="prior">The prior.</param>
    /// <param name="lower">The least value, which may be −∞.</param>
    /// <param name="upper">The greatest.</param>
    /// <param name="guess">A value that the data suggest; NaN if none.</param>
    public TransformedPrior(Distribution prior, double lower, double upper, double guess)
        : this(prior, lower, upper, [.. Array.ConvertAll(StartingProbabilities, prior.Quantile), guess])
    {
    }

    private TransformedPrior(Distribution prior, double lower, double upper, double[] plausibleValues)
    {
        Distribution = prior;
        Lower = lower;
        Upper = upper;
        this.plausibleValues = plausibleValues;
        median = plausibleValues[0];
        interquartileRange = Math.Max(plausibleValues[2] - plausibleValues[1], double.Epsilon);
        transform = (double.IsFinite(lower), double.IsFinite(upper)) switch
        {
            (true, true) => Transform.Logit,
            (true, false) => Transform.LogAboveLower,
            (false, true) => Transform.LogBelowUpper,
            _ => Transform.Linear,
        };
        (LeastWorking, MostWorking) = WorkingRange();
        StartingValues =
        [
            .. plausibleValues
                .Select(ToWorking)
                .Where(working => working > LeastWorking && working < MostWorking)
                .DefaultIfEmpty(Clamp(0)),
        ];
    }

    private enum Transform
    {
        Logit,
        LogAboveLower,
        LogBelowUpper,
        Linear,
    }

    public Distribution Distribution { get; }

    public double Lower { get; }

    public double Upper { get; }

    /// <summary>The lowest working coordinate whose value a double can tell from the end of the range.</summary>
    public double LeastWorking { get; }

    public double MostWorking { get; }

    /// <summary>Where on the working scale to look for the posterior first.</summary>
    public double[] StartingValues { get; }

    /// <summary>The least value that the data allow, where that depends on a parameter further out.</summary>
    public Func<double[], double>? MovingLowerLimit { get; init; }

    /// <summary>This prior cut at its <see cref="MovingLowerLimit"/> for these values of the others.</summary>
    public TransformedPrior TruncatedGiven(double[] values)
    {
        double limit = MovingLowerLimit?.Invoke(values) ?? Lower;
        return limit > Lower && limit < Upper ? new(Distribution, limit, Upper, plausibleValues) : this;
    }

    /// <summary>True so far past an end that only a tail whose decay has had to be forced holds mass there.</summary>
    public bool IsOnEndlessTail(double working) => Math.Abs(working - Clamp(working)) > 1 / LeastDecay;

    public double Clamp(double working) => Math.Clamp(working, LeastWorking, MostWorking);

    public double ToWorking(double value) => transform switch
    {
        Transform.Logit => Math.Log(value - Lower) - Math.Log(Upper - value),
        Transform.LogAboveLower => Math.Log(value - Lower),
        Transform.LogBelowUpper => -Math.Log(Upper - value),
        _ => (value - median) / interquartileRange,
    };

    public double ToValue(double working)
    {
        double w = Clamp(working);
        return transform switch
        {
            Transform.Logit when w < 0 => Lower + ((Upper - Lower) * Special.Logistic(w)),
            Transform.Logit => Upper - ((Upper - Lower) * Special.Logistic(-w)),
            Transform.LogAboveLower => Lower + Math.Exp(w),
            Transform.LogBelowUpper => Upper - Math.Exp(-w),
            _ => median + (interquartileRange * w),
        };
    }

    /// <summary>
    /// A log density of the value, carried to the working scale. Past the last value that a double can hold it goes on
    /// as a power law: Gamma(0.001, 0.001) has half its mass below 1e-300.
    /// </summary>
    public double WorkingLogDensity(Func<double, double> logDensityOfValue, double working)
    {
        double value = ToValue(working);
        double log = logDensityOfValue(value);
        bool isPastEnd = working < LeastWorking || working > MostWorking;
        if (isPastEnd && double.IsFinite(log))
        {
            log = Extrapolate(logDensityOfValue, value, log, working);
        }

        return double.IsNaN(log) ? double.NegativeInfinity : log + LogJacobian(working);
    }

    private static double LogClosestDistance(double end) =>
        end == 0 ? -LargestLog : Math.Log(ClosestToEnd * Math.Abs(end));

    private (double Least, double Most) WorkingRange()
    {
        double logRange = Math.Log(Upper - Lower);
        return transform switch
        {
            Transform.Logit => (
                Math.Clamp(LogClosestDistance(Lower) - logRange, -LargestLog, -LeastLogitReach),
                Math.Clamp(logRange - LogClosestDistance(Upper), LeastLogitReach, LargestLog)),
            Transform.LogAboveLower => (LogClosestDistance(Lower), LargestLog),
            Transform.LogBelowUpper => (-LargestLog, -LogClosestDistance(Upper)),
            _ => (-LargestLinear, LargestLinear),
        };
    }

    /// <summary>Continues a log density in a straight line on the working scale, from its last value.</summary>
    private double Extrapolate(Func<double, double> logDensityOfValue, double lastValue, double lastLog, double working)
    {
        bool isBelow = working < LeastWorking;
        if (transform == Transform.Linear || (transform == Transform.LogBelowUpper && isBelow))
        {
            return double.NegativeInfinity;
        }

        double innerValue = ToValue(isBelow ? LeastWorking + SlopeBaseline : MostWorking - SlopeBaseline);
        double lastWorking = ToWorking(lastValue);
        double slope = (lastLog - logDensityOfValue(innerValue)) / (lastWorking - ToWorking(innerValue));

        // Together with the Jacobian the density must decay, so that its tail has a finite mass.
        double jacobianSlope = isBelow || transform == Transform.LogAboveLower ? 1 : -1;
        double decayingSlope = isBelow
            ? Math.Max(slope, -jacobianSlope + LeastDecay)
            : Math.Min(slope, -jacobianSlope - LeastDecay);
        return lastLog + (decayingSlope * (working - lastWorking));
    }

    private double LogJacobian(double w) => transform switch
    {
        Transform.Logit => Math.Log(Upper - Lower) - Math.Abs(w) - (2 * Special.Log1p(Math.Exp(-Math.Abs(w)))),
        Transform.LogAboveLower => w,
        Transform.LogBelowUpper => -w,
        _ => Math.Log(interquartileRange),
    };
}
