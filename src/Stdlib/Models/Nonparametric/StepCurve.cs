namespace LifeScript.Stdlib;

/// <summary>
/// A right-continuous reliability curve that drops at given times and is level after the last.
/// Nothing is known beyond <see cref="End"/>, so its moments are those of a life cut off there.
/// </summary>
internal sealed class StepCurve(string name, double[] times, double[] logLevels, double end) : Distribution
{
    // A level within this fraction of the target has reached it: ten steps of 0.05 make a half.
    private const double Rounding = 1e-10;

    /// <summary>Where it drops, ascending.</summary>
    public double[] Times => times;

    /// <summary>log R from each of <see cref="Times"/> on.</summary>
    public double[] LogLevels => logLevels;

    /// <summary>The largest observed time.</summary>
    public double End => end;

    /// <summary>Each step lies after its start and up to its time. They differ only under interval censoring.</summary>
    public double[] Starts { get => field ?? times; init; }

    /// <summary>True where each step comes the instant after its start, which then counts as its quantile.</summary>
    public bool DropsAtStarts { get; init; }

    /// <summary>The counts and confidence limits of a Kaplan-Meier or Nelson-Aalen curve; else null.</summary>
    public Greenwood? Errors { get; init; }

    public bool ReachesZero => logLevels is [.., double.NegativeInfinity];

    public override (double Lower, double Upper) Support =>
        (times.Length > 0 ? times[0] : end, ReachesZero ? times[^1] : double.PositiveInfinity);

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
            double[] levelsDownToZero = [.. logLevels[..before], double.NegativeInfinity];
            return new StepCurve("Cut-off", [.. times[..before], end], levelsDownToZero, end);
        }
    }

    /// <summary>The number of steps at or before a time.</summary>
    public int StepsUpTo(double t)
    {
        int found = Array.BinarySearch(times, t);
        return found >= 0 ? found + 1 : ~found;
    }

    /// <summary>log R after this many steps.</summary>
    public double LogLevel(int steps) => steps == 0 ? 0 : logLevels[steps - 1];

    public override double LogPdf(double t)
    {
        int step = Array.BinarySearch(times, t);
        return step >= 0 ? Special.LogDifference(LogLevel(step), logLevels[step]) : double.NegativeInfinity;
    }

    public override double LogCdf(double t) => Special.LogDifference(0, LogReliability(t));

    public override double LogReliability(double t) => LogLevel(StepsUpTo(t));

    public override double MeanResidualLife(double t) =>
        t < Math.Min(end, Support.Upper) ? Average(time => time - t, StepsUpTo(t)) : double.NaN;

    public override double Moment(double k) => Average(t => Math.Pow(t, k));

    public override double Mgf(double s) => Average(t => Math.Exp(s * t));

    public override string ToString() => $"{name} curve with {Counted(times.Length, "step")}";

    internal override double TimeAt(double logReliability)
    {
        int step = Roots.FirstWhere(times.Length, i => logLevels[i] <= logReliability * (1 - Rounding));
        return DropsAtStarts && step < times.Length ? Starts[step] : TimeOfStep(step);
    }

    internal override double NextAtom(double t) => TimeOfStep(StepsUpTo(t));

    private double TimeOfStep(int step) => step < times.Length ? times[step] : double.PositiveInfinity;

    private double MeanSquareAbout(double centre) => Average(t => (t - centre) * (t - centre));

    /// <summary>The mean of g(min(T, End)) among units that outlive the first steps.</summary>
    private double Average(Func<double, double> g, int skipped = 0)
    {
        double logGiven = LogLevel(skipped);
        double sum = ReachesZero ? 0 : Math.Exp(LogLevel(times.Length) - logGiven) * g(end);
        for (int i = times.Length - 1; i >= skipped; i--)
        {
            double reaching = Math.Exp(LogLevel(i) - logGiven);
            double hazard = -Special.Expm1(logLevels[i] - LogLevel(i));
            sum += reaching * hazard * g(times[i]);
        }

        return sum;
    }
}
