using LifeScript.Output;
using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript.Library;

internal static class ContourPlot
{
    // The curve of one parameter is followed down to a thousandth of its peak, or further if the level needs it.
    private const double Depth = 13.8;

    // A positive parameter that spans more than this ratio goes on a log axis.
    private const double WideRatio = 20;

    private static readonly double[] Levels = [0.5, 0.9, 0.95, 0.99];

    public static PlotKind Kind { get; } = new(
        "contour",
        "Joint likelihood ratio confidence regions for two parameters of a fit, or one region for each fit or group. The options x and y name the parameters; "
            + "any others are maximised over. A fit of one parameter shows its relative likelihood.",
        PlotLibrary.Fitted + "plot contour of m",
        ["level", "x", "y", "log"],
        Draw);

    private static Plot Draw(PlotRequest request)
    {
        Region[] regions = [.. Regions(request, request.Subject, "", isOutermost: true).Take(Pen.Count + 1)];
        request.CheckCount(regions.Length);
        (string across, string? up) = Parameters(request, regions[0]);
        bool hasLevel = request.Option("level", "", _ => true) is not null;
        List<Trace> traces = [.. regions.SelectMany(region => up is null
            ? [Curve(request, region, across)]
            : Contours(request, region, across, up, regions.Length == 1 && !hasLevel ? Levels : [request.Confidence.Level], isAlone: regions.Length == 1))];
        string level = Percent(request.Confidence.Level);
        if (up is null)
        {
            double cut = Math.Exp(-Math.Pow(request.Confidence.Z, 2) / 2);
            (double min, double max) = Axis.Extent(traces.SelectMany(trace => trace.Marks[0].X)) ?? throw request.Empty();
            traces.Add(new($"Values above this line form the {level} confidence interval", [new(Role.Line, [min, max], [cut, cut])]) { IsNeutral = true });
        }
        else
        {
            request.Note(regions.Length == 1 ? "Lines: joint likelihood ratio confidence regions." : $"Lines: joint {level} likelihood ratio confidence regions. Points: estimates.");
        }

        AddCautions(request, regions);
        Mark[] marks = [.. traces.SelectMany(trace => trace.Marks)];
        Axis x = AxisFor(request, "x", across, regions[0], [.. marks.SelectMany(mark => mark.X)]);
        Axis y = up is null ? Axis.Between("Relative likelihood", log: false, 0, 1.04) : AxisFor(request, "y", up, regions[0], [.. marks.SelectMany(mark => mark.Y)]);
        return request.Plot(up is null ? $"Likelihood of {across}" : "Likelihood contours", request.GivenAxis(across, x.Spacing == Spacing.Log, x.Min) ?? x, y, traces);
    }

    private static IEnumerable<Region> Regions(PlotRequest request, Argument argument, string name, bool isOutermost)
    {
        if (isOutermost && argument.Value.Ref is Value[] or Record { Describe: null, Names.Length: > 0 })
        {
            return Subjects.Items(argument, isOutermost).SelectMany(each => Regions(request, each.Item, each.Name, isOutermost: false));
        }

        (ParametricFit fit, int? group) = (argument.Value.Ref is Distribution ? argument.Distribution() : null) switch
        {
            ParametricFit whole => (whole, default(int?)),
            FitPart { Origin: ParametricFit origin, Index: { } index } => (origin, index),
            _ => throw argument.Needs("a fit with parameters", "A likelihood needs a model and data, as in m = fit Weibull to x."),
        };
        FittedParameters fitted = fit.Likelihood.InReadersCoordinates(fit.Parameters);
        var contour = new LikelihoodContour(fitted, fit.Data);
        IEnumerable<int> groups = group is { } one ? [one] : fit.Data is Groups && request.Text("x")?.Contains('[', StringComparison.Ordinal) != true ? Enumerable.Range(0, fit.PartNames.Count) : [-1];
        return groups.Select(i => new Region(Subject.Joined(", ", name, i < 0 ? "" : fit.PartNames[i]) is { Length: > 0 } label ? label : fit.ToString(), fit, fitted, contour, i));
    }

    /// <summary>The names on the axes: those given, else the first two that have contours.</summary>
    private static (string Across, string? Up) Parameters(PlotRequest request, Region region)
    {
        string[] regular = [.. region.Names.Where(name => region.Contour.IsRegular(region.Find(request, name)))];
        (string? x, string? y) = (request.Text("x"), request.Text("y"));
        x ??= regular.FirstOrDefault(name => name != y) ?? throw request.Subject.Error(
            "Contours need a parameter that is neither on an edge nor an end of the support, and this fit has none. Use estimate for its interval.");
        y ??= regular.FirstOrDefault(name => region.Find(request, name) != region.Find(request, x));
        return y is not null && region.Find(request, x) == region.Find(request, y) ? throw request.OptionError("The options x and y name the same parameter. Choose two.") : (x, y);
    }

    private static IEnumerable<Trace> Contours(PlotRequest request, Region region, string across, string up, double[] levels, bool isAlone)
    {
        (int first, int second) = (region.Regular(request, across), region.Regular(request, up));
        var estimate = new Mark(Role.Points, [region.Fitted.Values[first]], [region.Fitted.Values[second]]);
        Mark Line(double level) => Mark.Of(Role.Line, region.Contour.Region(first, second, level));
        if (region.Names.Length > 2)
        {
            request.Note("The likelihood is maximised over the other parameters.");
        }

        return isAlone
            ? [.. levels.Select(level => new Trace(Percent(level), [Line(level)])), new(region.Label, [estimate]) { IsNeutral = true }]
            : [new(region.Label, [Line(levels[0]), estimate])];
    }

    private static Trace Curve(PlotRequest request, Region region, string name) =>
        new(region.Label, [Mark.Of(Role.Line, region.Contour.Relative(region.Regular(request, name), Math.Max(Depth, 2 * Math.Pow(request.Confidence.Z, 2))))]);

    private static void AddCautions(PlotRequest request, Region[] regions)
    {
        if (regions.Any(region => region.Contour.IsOpen))
        {
            const string Open = "On some side the likelihood does not fall far enough, or has no peak in the other parameters. Lines that end abruptly or waver there are no bound.";
            request.Note(Open);
            request.Warn(Open);
        }

        if (regions.Any(region => region.Contour.IsApproximate))
        {
            request.Note("With so many failures the likelihood is taken as normal.");
        }
    }

    private static Axis AxisFor(PlotRequest request, string axis, string name, Region region, double[] values)
    {
        (double min, double max) = Axis.Extent(values) ?? throw request.Empty();
        bool isPositive = region.Fitted.Likelihood.Coordinates[region.Find(request, name)].Parameter.Domain == Domain.Positive;
        return Axis.Around(name, request.IsLog(axis) ?? (isPositive && max > WideRatio * min), values);
    }

    /// <summary>A fit, or one group of it; the whole where <paramref name="Group"/> is −1.</summary>
    private sealed record Region(string Label, Fit Fit, FittedParameters Fitted, LikelihoodContour Contour, int Group)
    {
        public string[] Names => [.. Own.Select(NameOf)];

        /// <summary>Its coordinates that are printed as they are, which a mixture's later weights are not. An intercept says least, so it comes last.</summary>
        private int[] Own { get; } =
        [
            .. from i in Enumerable.Range(0, Fitted.Values.Length)
               where Group < 0 || Fitted.Likelihood.Coordinates[i].Part < 0 || Fitted.Likelihood.Coordinates[i].Part == Group
               where Fitted.Likelihood.Report(Fitted.Values) is not { } reported || Math.Abs(reported[i].Value - Fitted.Values[i]) <= 1e-12 * Math.Abs(Fitted.Values[i])
               orderby Fitted.Likelihood.Label(i) == "intercept" && Fit.Conditions.Count > 0
               select i,
        ];

        public int Find(PlotRequest request, string name) => Own.Where(i => NameOf(i) == name).Select(i => (int?)i).FirstOrDefault() ?? throw request.Subject.Error(
            $"{Fit} has no free parameter '{name}'.{Spelling.Suggest(name, Names)} It has {Listed(Names)}, and every fit on one plot needs the same two.");

        public int Regular(PlotRequest request, string name) => Find(request, name) is var i && Contour.IsRegular(i) ? i
            : throw request.Subject.Error($"{name} lies on an edge or ends the support, so likelihood contours are no confidence region for it. Use estimate for its interval.");

        private string NameOf(int i) => Group < 0 ? Fitted.Likelihood.NameOf(i) : Fitted.Likelihood.Coordinates[i].Parameter.Name;
    }
}
