namespace LifeScript.Stdlib;

/// <summary>
/// A right-continuous reliability curve that drops at given times and is level after the last.
/// Nothing is known beyond <see cref="End"/>, so its moments are those of a life cut off there.
/// </summary>
internal sealed class StepCurve(string name, double[] times, double[] logLevels, double end) : Distribution
{
    // A level within this fraction of the target has reached it: ten drops of 0.05 make a half.
    private const double Rounding = 1e-10;

    /// <summary>Where it drops, ascending.</summary>
    public double[] Times => times;

    /// <summary>log R from each of <see cref="Times"/> on.</summary>
    public double[] LogLevels => logLevels;

    /// <summary>The largest observed time.</summary>
    public double End => end;

    /// <summary>Each drop lies somewhere after its start and up to its time. They differ only under interval censoring.</summary>
    public double[] Starts { get => field ?? times; init; }

    /// <summary>The counts behind a Kaplan-Meier or Nelson-Aalen curve, and its confidence limits; null for Turnbull's.</summary>
    public Greenwood? Errors { get; init; }

    public bool ReachesZero => logLevels is [.., double.NegativeInfinity];

    public override (double Lower, double Upper) Support => (times.Length > 0 ? times[0] : end, ReachesZero ? times[^1] : double.PositiveInfinity);

    public override bool IsDiscrete => true;

    public override double Mean => Average(t => t);

    public override double Variance => MeanSquareAbout(Mean);

    internal override IEnumerable<double> Breakpoints => times;

    internal override Distribution? EndedWithData
    {
        get
        {
            if (ReachesZero)
            {
                return null;
            }

            int before = StepsUpTo(Math.BitDecrement(end));
            return new StepCurve("Cut-off", [.. times[..before], end], [.. logLevels[..before], double.NegativeInfinity], end);
        }
    }

    /// <summary>The number of drops at or before a time.</summary>
    public int StepsUpTo(double t) => Array.BinarySearch(times, t) is var i && i >= 0 ? i + 1 : ~i;

    /// <summary>log R after this many drops.</summary>
    public double LogLevel(int steps) => steps == 0 ? 0 : logLevels[steps - 1];

    public override double LogPdf(double t) => Array.BinarySearch(times, t) is >= 0 and var i ? Special.LogDifference(LogLevel(i), logLevels[i]) : double.NegativeInfinity;

    public override double LogCdf(double t) => Special.LogDifference(0, LogReliability(t));

    public override double LogReliability(double t) => LogLevel(StepsUpTo(t));

    public override double MeanResidualLife(double t) => t < Math.Min(end, Support.Upper) ? Average(time => time - t, StepsUpTo(t)) : double.NaN;

    public override double Moment(double k) => Average(t => Math.Pow(t, k));

    public override double Mgf(double s) => Average(t => Math.Exp(s * t));

    public override string ToString() => $"{name} curve with {Counted(times.Length, "step")}";

    internal override double TimeAt(double logReliability)
    {
        int step = Roots.FirstWhere(times.Length, i => logLevels[i] <= logReliability * (1 - Rounding));
        return step < times.Length ? times[step] : double.PositiveInfinity;
    }

    internal override double NextAtom(double t) => StepsUpTo(t) is var i && i < times.Length ? times[i] : double.PositiveInfinity;

    private double MeanSquareAbout(double centre) => Average(t => (t - centre) * (t - centre));

    /// <summary>The mean of g(min(T, End)) among units that outlive the first drops.</summary>
    private double Average(Func<double, double> g, int skipped = 0)
    {
        double given = LogLevel(skipped), sum = ReachesZero ? 0 : Math.Exp(LogLevel(times.Length) - given) * g(end);
        for (int i = times.Length - 1; i >= skipped; i--)
        {
            sum -= Math.Exp(LogLevel(i) - given) * Special.Expm1(logLevels[i] - LogLevel(i)) * g(times[i]);
        }

        return sum;
    }
}
