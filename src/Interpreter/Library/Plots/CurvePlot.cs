using LifeScript.Output;

namespace LifeScript.Library;

/// <summary>A function of time, for each distribution and sample.</summary>
/// <param name="Title">The title of the plot and of its vertical axis.</param>
/// <param name="Function">The function of a distribution.</param>
internal sealed record CurvePlot(string Title, LifeFunction Function)
{
    private const string Sources = "of a distribution, of a fit with its confidence band, or of a sample";

    public static PlotKind[] Kinds { get; } =
    [
        new CurvePlot("Reliability", LifeFunction.Reliability) { FromFraction = p => 1 - p, IsProbability = true }
            .Named("reliability", $"The fraction that survives each time: {Sources} as Kaplan-Meier or Turnbull steps."),
        new CurvePlot("Fraction failed", LifeFunction.Cdf) { FromFraction = p => p, IsProbability = true }
            .Named("cdf", $"The fraction failed by each time: {Sources} as Kaplan-Meier or Turnbull steps."),
        new CurvePlot("Probability density", LifeFunction.Pdf) { FromSample = BinnedMarks.Density }
            .Named("pdf", $"The density of failure times: {Sources} in bins."),
        new CurvePlot("Hazard rate", LifeFunction.Hazard) { FromSample = BinnedMarks.Hazard }
            .Named("hazard", $"The rate at which survivors fail: {Sources} in bins."),
        new CurvePlot("Cumulative hazard", LifeFunction.CumulativeHazard) { FromFraction = p => -Special.Log1p(-p) }
            .Named("cumulative_hazard", $"Minus the logarithm of reliability: {Sources} as steps."),
        new CurvePlot("Mean residual life", LifeFunction.MeanResidualLife) { FromSample = BinnedMarks.MeanResidualLife }
            .Named("mrl", $"The life that a survivor of each age has left, on average: {Sources}."),
    ];

    /// <summary>The function in terms of the cdf, where it is one; a fit then shows its data's points.</summary>
    private Func<double, double>? FromFraction { get; init; }

    /// <summary>Otherwise, how the function is estimated from a sample alone.</summary>
    private Func<PlotRequest, Sample, Axis, Mark>? FromSample { get; init; }

    private bool IsProbability { get; init; }

    /// <summary>The most that the axis must show of a line. One that runs to infinity at an end is cut off at twice its height elsewhere.</summary>
    private static double Peak(Mark line, Subject subject, bool keepsToOwnRange)
    {
        double[] finite = [.. line.X.Where((_, i) => double.IsFinite(line.Y[i]))];
        double highest = Axis.Extent(line.Y)?.Max ?? double.NaN;
        if (line.Role != Role.Line || subject.Life is not { IsDiscrete: false } life || finite.Length == 0)
        {
            return highest;
        }

        double from = Math.Max(finite[0], life.Support.Lower), to = Math.Min(finite[^1], keepsToOwnRange ? PlotTimes.Landmark(life, 0.999) : life.Support.Upper);
        double margin = 0.02 * (Math.Min(to, Math.Max(from, PlotTimes.Landmark(life, 0.999))) - from);
        return Axis.Extent(line.Y.Where((_, i) => line.X[i] >= from + margin && line.X[i] <= to - margin), positive: true) is { } core ? Math.Min(highest, 2 * core.Max) : highest;
    }

    private PlotKind Named(string name, string summary) => new(name, summary, $"{PlotLibrary.Fitted}plot {name} of m over [0, 2000]", ["level", "band", "log"], Draw);

    private Plot Draw(PlotRequest request)
    {
        Subject[] all = [.. Subjects.Of(request).Select(subject => FromFraction is not null ? subject.AsSteps()
            : subject is { Steps: not null, Data: not null } ? subject with { Life = null }
            : subject)];
        Axis x = PlotTimes.AxisFor(request, all);
        (Subject[] subjects, Subject? shared) = FromFraction is null ? (all, null) : Subjects.WithoutSharedData(all);
        var marks = new LifeMarks(request, Function, x, subjects);
        Mark[] Observed(Subject subject, Distribution? model) =>
            FromFraction is not null && LifeMarks.Points(request, subject, model) is var points ? [points with { Y = [.. points.Y.Select(FromFraction)] }]
            : subject.Life is null ? [FromSample!(request, subject.Data!, x)]
            : [];
        List<Trace> traces = [.. subjects.Select(subject => new Trace(subject.Label, [.. marks.Curve(subject), .. Observed(subject, subject.Life)]))];
        if (shared is not null)
        {
            traces.Add(new(shared.Label, Observed(shared, all.First(subject => subject is { Data: not null, Steps: null, Life: not null }).Life)) { IsNeutral = true });
        }

        if (Function == LifeFunction.MeanResidualLife && traces.Any(trace => trace.Find(Role.Line)?.Y.Contains(double.PositiveInfinity) == true))
        {
            bool isAll = Axis.Extent(traces.SelectMany(trace => trace.Marks).SelectMany(mark => mark.Y)) is null;
            request.Note(isAll ? throw request.Subject.Error("The mean residual life is infinite at every age, since the mean is. Plot the hazard instead.") : "An infinite mean residual life is not drawn.");
        }

        string title = Function == LifeFunction.Pdf && subjects.All(subject => subject.Life?.IsDiscrete == true) ? "Probability" : Title;
        return request.Plot(title, x, VerticalAxis(request, title, x, [.. subjects, .. shared is null ? [] : (Subject[])[shared]], traces), traces);
    }

    private Axis VerticalAxis(PlotRequest request, string title, Axis x, Subject[] subjects, List<Trace> traces)
    {
        static bool IsEdge(Mark mark) => mark.Role is Role.Lower or Role.Upper;
        Mark Visible(Mark mark) => Mark.Of(mark.Role, mark.X.Zip(mark.Y).Where(point => x.Holds(point.First)));
        bool log = request.IsLog("y") ?? false;
        Mark[] marks = [.. traces.SelectMany(trace => trace.Marks).Select(Visible)];
        (double low, double high) = Axis.Extent(marks.Where(mark => !IsEdge(mark)).SelectMany(mark => mark.Y), log) ?? throw request.Empty();
        if (log)
        {
            const double Decades = 1e-8;
            Axis axis = Axis.Around(title, log, [Math.Max(low, Decades * high), high]);
            return IsProbability && axis.Max > 1 ? Axis.Between(title, log, axis.Min, 1) : axis;
        }

        if (!IsProbability && x.Spacing == Spacing.Linear)
        {
            bool keepsToOwnRange = subjects.Length > 1 && request.Over is null;
            high = Axis.Extent(traces.SelectMany((trace, i) => trace.Marks.Where(mark => !IsEdge(mark)).Select(mark => Peak(Visible(mark), subjects[i], keepsToOwnRange))))?.Max ?? high;
        }

        // A band may widen the axis, but not flatten the lines.
        (double bandLow, double bandHigh) = Axis.Extent(marks.Where(IsEdge).SelectMany(mark => mark.Y)) ?? (low, high);
        if (!IsProbability)
        {
            return Axis.Between(title, log, 0, 1.06 * Math.Clamp(bandHigh, high, 1.6 * high));
        }

        const double Zoomed = 0.4;
        double top = Math.Clamp(bandHigh, high, 2 * high), bottom = Math.Clamp(bandLow, (2 * low) - 1, low);
        return top is < Zoomed and > 0 ? Axis.Between(title, log, 0, 1.06 * top)
            : bottom is > 1 - Zoomed and < 1 - 1e-10 ? Axis.Between(title, log, 1 - (1.06 * (1 - bottom)), 1 + (0.02 * (1 - bottom)))
            : Axis.Between(title, log, 0, 1.02);
    }
}
