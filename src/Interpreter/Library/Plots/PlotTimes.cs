using LifeScript.Output;

namespace LifeScript.Library;

/// <summary>Which times a plot shows, and at which of them a curve is computed.</summary>
internal static class PlotTimes
{
    private const int EvenPoints = 160, QuantilePoints = 64, MostSteps = 400;

    // Where the last hundredth fails this many medians out, a linear axis would squeeze most failures into its first pixels.
    private const double LongTail = 100;

    /// <summary>A quantile among the units that ever fail.</summary>
    public static double Landmark(Distribution life, double p) => life.Quantile(p) is var time && double.IsFinite(time) ? time
        : life.Cdf(1e300) is > 0 and var failing ? life.Quantile(p * failing)
        : double.NaN;

    /// <summary>The first and last finite times of a sample.</summary>
    public static (double Min, double Max) Observed(Sample sample, bool positive) =>
        Axis.Extent(sample.Rows.Select(row => row.Count > 0 ? row.Time : double.NaN), positive) ?? (double.NaN, double.NaN);

    /// <summary>The time axis of a plot of curves: the range given, or one that shows the data and most of each distribution.</summary>
    public static Axis AxisFor(PlotRequest request, IReadOnlyList<Subject> subjects)
    {
        bool log = request.IsLog("x") ?? (request.Over is not { From: <= 0 } && subjects.Any(HasLongTail) && subjects.All(IsPositive));
        (double min, double max) = Axis.Extent(subjects.SelectMany(subject => Range(subject, log)), log) ?? throw request.Empty();
        bool fromZero = !log && min >= 0 && (min < 0.4 * max || min == max);
        string title = Title(subjects);
        return request.GivenAxis(title, log, min) ?? Axis.Around(title, log, [fromZero ? 0 : min, max]);
    }

    /// <summary>What the loaded samples call their times, where they agree.</summary>
    public static string Title(IEnumerable<Subject> subjects, string otherwise = "Time") =>
        subjects.SelectMany(subject => subject.Fit?.Data.Samples ?? (subject.Data is { } own ? [own] : [])).Select(sample => sample.TimeName).Distinct().ToArray() is [{ } name] ? name : otherwise;

    /// <summary>Even steps along the axis, and more where the probability lies, so that a narrow peak is not missed.</summary>
    public static double[] Grid(Distribution life, Axis axis, int thinning = 1)
    {
        int even = EvenPoints / thinning, spread = QuantilePoints / thinning;
        double nudge = 1e-9 * (axis.Max - axis.Min);
        IEnumerable<double> times = Enumerable.Range(0, even + 1).Select(i => axis.At((double)i / even))
            .Concat(Enumerable.Range(0, spread + 1).Select(i => life.Quantile(Special.Logistic((14.0 * i / spread) - 7))))
            .Concat(life.Breakpoints.Take(MostSteps).Where(t => t != 0).SelectMany(t => (double[])[t - nudge, t + nudge]));
        return [.. times.Where(axis.Holds).Distinct().Order()];
    }

    /// <summary>The start of the axis, the times at which a discrete distribution's cdf rises, and the end. Crowded steps are passed over.</summary>
    public static double[] Steps(Distribution life, Axis axis)
    {
        double end = Math.Min(axis.Max, (life.Unwrapped as StepCurve)?.End ?? axis.Max);
        List<double> times = end < axis.Min ? [] : [axis.Min];
        while (times is [.., var last] && last < end && times.Count <= 2 * MostSteps)
        {
            times.Add(Math.Min(end, Math.Max(life.NextAtom(last), times.Count == 1 ? last : axis.At(axis.Fraction(last) + (1.0 / MostSteps)))));
        }

        return [.. times];
    }

    /// <summary>
    /// Steps, each with the instant before it, and the starts of a curve's intervals. A band can widen between steps.
    /// </summary>
    public static double[] WithEnds(double[] steps, StepCurve? curve)
    {
        if (steps is not [var first, .., var last])
        {
            return steps;
        }

        // Inside an interval, and before the first step, the doubt is there from the first instant.
        double[] starts = curve is { Starts.Length: <= MostSteps } ? [.. curve.Starts.Except(steps)] : [];
        IEnumerable<double> opening = curve is { Errors: null } ? [.. starts, .. steps] : [first];
        double[] all = [.. steps, .. steps.Select(Math.BitDecrement), .. starts, .. opening.Select(Math.BitIncrement)];
        return [.. all.Where(t => t >= first && t <= last).Distinct().Order()];
    }

    /// <summary>The times on the axis that hold probability; where they crowd, some of them.</summary>
    public static double[] Atoms(Distribution life, Axis axis)
    {
        var times = new List<double>();
        for (double t = life.NextAtom(Math.BitDecrement(axis.Min)); t <= axis.Max && times.Count <= MostSteps; t = life.NextAtom(Math.Max(t, axis.At(axis.Fraction(t) + (2.0 / MostSteps)))))
        {
            times.Add(t);
        }

        return [.. times];
    }

    /// <summary>Whether a log axis can show it.</summary>
    public static bool IsPositive(Subject subject) => (subject.Life is null || subject.Life.Cdf(0) < 1e-9) && subject.Data?.Rows.Any(row => row.Upper <= 0) != true;

    private static bool HasLongTail(Subject subject) =>
        subject is { Life: { } life, Steps: null } && Math.Min(Landmark(life, 0.99), Range(subject, log: false).Max()) > LongTail * Landmark(life, 0.5);

    private static double[] Range(Subject subject, bool log)
    {
        (double first, double last) = subject.Data is { } sample ? Observed(sample, log) : (double.NaN, double.NaN);
        if (subject.Life is not { } life || subject.Steps is not null)
        {
            return [first, last, subject.Steps?.End ?? last, subject.Steps?.Times.FirstOrDefault(t => t > 0 || !log) ?? first];
        }

        double early = Landmark(life, log ? 0.01 : 0.002), late = Landmark(life, 0.995);
        late = log || life.IsDiscrete ? late : Math.Min(late, (3 * Landmark(life, 0.9)) - (2 * Landmark(life, 0.5)));

        // A fit is followed beyond its data, but not so far that they shrink to a corner.
        return subject.Data is null ? [early, late] : [first, last, early < last ? early : first, Math.Min(late, last + Math.Abs(last - Math.Min(0, first)))];
    }
}
