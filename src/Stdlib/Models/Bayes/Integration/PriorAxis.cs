namespace LifeScript.Stdlib;

/// <summary>A continuous prior, with a map from the whole line onto the values that both it and the data allow: log, logit or linear.</summary>
internal sealed class PriorAxis
{
    private const double LargestLog = 690;

    // Nearer to an end than this, relative to its size, a value's distance from it is lost in rounding.
    private const double Closest = 1e-11;

    // The slowest decay past an end that can be told from rounding.
    private const double LeastDecay = 1e-9;

    private readonly double centre, unit;

    /// <summary>The prior's median, quartiles and outer percentiles, and the data's guess.</summary>
    private readonly double[] marks;

    /// <param name="prior">The prior.</param>
    /// <param name="lower">The least value, which may be −∞.</param>
    /// <param name="upper">The greatest.</param>
    /// <param name="guess">A value that the data suggest; NaN if none.</param>
    public PriorAxis(Distribution prior, double lower, double upper, double guess)
        : this(prior, lower, upper, [.. Array.ConvertAll([0.5, 0.25, 0.75, 0.01, 0.99], prior.Quantile), guess])
    {
    }

    private PriorAxis(Distribution prior, double lower, double upper, double[] marks)
    {
        (Prior, Lower, Upper, this.marks) = (prior, lower, upper, marks);
        static double Gap(double end) => end == 0 ? -LargestLog : Math.Log(Closest * Math.Abs(end));
        double span = Math.Log(upper - lower);
        (Least, Most) = (double.IsFinite(lower), double.IsFinite(upper)) switch
        {
            (true, true) => (Math.Clamp(Gap(lower) - span, -LargestLog, -4), Math.Clamp(span - Gap(upper), 4, LargestLog)),
            (true, false) => (Gap(lower), LargestLog),
            (false, true) => (-LargestLog, -Gap(upper)),
            _ => (-1e14, 1e14),
        };
        (centre, unit) = (marks[0], Math.Max(marks[2] - marks[1], double.Epsilon));
        Seeds = [.. marks.Select(ToWorking).Where(w => w > Least && w < Most).DefaultIfEmpty(Math.Clamp(0, Least, Most))];
    }

    public Distribution Prior { get; }

    public double Lower { get; }

    public double Upper { get; }

    /// <summary>The lowest working coordinate whose value a double can tell from the end of the range.</summary>
    public double Least { get; }

    public double Most { get; }

    /// <summary>Where to look for the posterior first.</summary>
    public double[] Seeds { get; }

    /// <summary>The least value that the data allow, where that depends on a parameter further out.</summary>
    public Func<double[], double>? Floor { get; init; }

    /// <summary>The axis cut at its <see cref="Floor"/> for these values of the others.</summary>
    public PriorAxis Given(double[] values) => Floor?.Invoke(values) is { } floor && floor > Lower && floor < Upper ? new(Prior, floor, Upper, marks) : this;

    public double ValueAt(double working)
    {
        double w = Math.Clamp(working, Least, Most);
        return (double.IsFinite(Lower), double.IsFinite(Upper)) switch
        {
            (true, true) => w < 0 ? Lower + ((Upper - Lower) * Special.Logistic(w)) : Upper - ((Upper - Lower) * Special.Logistic(-w)),
            (true, false) => Lower + Math.Exp(w),
            (false, true) => Upper - Math.Exp(-w),
            _ => centre + (unit * w),
        };
    }

    /// <summary>
    /// A log density of the value, carried to the working scale. Past the last value that a double can hold it goes on as a
    /// power law: Gamma(0.001, 0.001) has half its mass below 1e-300.
    /// </summary>
    public double LogDensity(Func<double, double> ofValue, double w)
    {
        double value = ValueAt(w), log = ofValue(value);
        if ((w < Least || w > Most) && double.IsFinite(log))
        {
            if (double.IsInfinity(Lower) && (w < Least || double.IsInfinity(Upper)))
            {
                return double.NegativeInfinity;
            }

            double inner = ValueAt(w < Least ? Least + 2 : Most - 2), edge = ToWorking(value), slope = (log - ofValue(inner)) / (edge - ToWorking(inner));
            log += (w < Least ? Math.Max(slope, LeastDecay - 1) : Math.Min(slope, (double.IsFinite(Upper) ? 1 : -1) - LeastDecay)) * (w - edge);
        }

        return double.IsNaN(log) ? double.NegativeInfinity : log + LogSlope(w);
    }

    public double ToWorking(double value) => (double.IsFinite(Lower), double.IsFinite(Upper)) switch
    {
        (true, true) => Math.Log(value - Lower) - Math.Log(Upper - value),
        (true, false) => Math.Log(value - Lower),
        (false, true) => -Math.Log(Upper - value),
        _ => (value - centre) / unit,
    };

    private double LogSlope(double w) => (double.IsFinite(Lower), double.IsFinite(Upper)) switch
    {
        (true, true) => Math.Log(Upper - Lower) - Math.Abs(w) - (2 * Special.Log1p(Math.Exp(-Math.Abs(w)))),
        (true, false) => w,
        (false, true) => -w,
        _ => Math.Log(unit),
    };
}
