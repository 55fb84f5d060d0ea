using LifeScript.Output;

namespace LifeScript.Library;

internal static class ProbabilityPlot
{
    // Closer to 0 or 1 than this, a percentage no longer fits beside its axis, or in a double.
    private const double Least = 1e-15, Most = 1 - 1e-12;

    // On a log axis, a line is followed to this multiple of the last observed time at most.
    private const double FarthestAhead = 3;

    public static PlotKind Kind { get; } = new(
        "probability",
        "The fraction failed against time, on the paper that makes the family a straight line: the data's points, the fitted line and its confidence band.",
        PlotLibrary.Fitted + "plot probability of m with {title: \"Pump seals\", level: 90%}",
        ["level", "band", "paper"],
        Draw);

    private static Plot Draw(PlotRequest request)
    {
        Subject[] all = Subjects.Of(request);
        (Subject[] subjects, Subject? shared) = Subjects.WithoutSharedData(all);
        ProbabilityPaper paper = PaperFor(request, all);
        Mark[] points = [.. subjects.Select(subject => LifeMarks.Points(request, subject, subject.Life))];
        Mark? common = shared is null ? null : LifeMarks.Points(request, shared, all.First(subject => subject is { Life: not null, Data: not null }).Life);
        double[][] ranges = [.. subjects.Select((subject, i) => subject.Fit is not null && subject.Steps is null && common is not null
            ? Range(subject with { Data = shared!.Data }, common, paper.InLogs)
            : Range(subject, points[i], paper.InLogs))];
        (double first, double last) = Axis.Extent(ranges.SelectMany(range => range), paper.InLogs) ?? throw request.Empty();
        bool fromZero = !paper.InLogs && paper.Place(0) == 0 && first >= 0 && first < 0.2 * last;
        string timeTitle = PlotTimes.Title(all);
        Axis x = request.GivenAxis(timeTitle, paper.InLogs, first) ?? Axis.Around(timeTitle, paper.InLogs, [fromZero ? 0 : first, last]);

        var marks = new LifeMarks(request, LifeFunction.Cdf, x, subjects);
        List<Trace> traces = [.. subjects.Select((subject, i) => new Trace(subject.Label, [.. marks.Curve(subject), points[i]]))];
        traces.AddRange(common is null ? [] : [new(shared!.Label, [common]) { IsNeutral = true }]);
        Mark[] drawn = common is null ? points : [.. points, common];
        if (drawn.Any(mark => mark.X.Where((time, i) => (paper.InLogs && time <= 0) || mark.Y[i] is < Least or > Most).Any()))
        {
            request.Note(paper.InLogs ? "Points at 0%, at 100% or at time 0 lie off this paper." : "Points at 0% or 100% lie off this paper.");
        }

        IEnumerable<double> heights = drawn.SelectMany(mark => mark.Y.Where((_, i) => x.Holds(mark.X[i])))
            .Concat(subjects.SelectMany((subject, i) => Heights(subject, request.Over is null ? ranges[i] : [x.Min, x.Max], x)))
            .Concat(subjects.SelectMany((_, i) => BandHeights(traces[i], ranges[i], x)));
        return request.Plot($"{paper.Name} probability plot", x, PercentAxis(paper, heights), traces);
    }

    private static ProbabilityPaper PaperFor(PlotRequest request, Subject[] subjects)
    {
        FamilyMember?[] members = [.. subjects.Where(subject => subject is { Life: not null, Steps: null }).Select(subject => subject.Member)];
        ProbabilityPaper? paper = request.Option("paper", "a family, such as Lognormal", value => value.Ref is FamilyModel or FamilyMember)?.Ref switch
        {
            FamilyModel model => ProbabilityPaper.Of(model.Family)
                ?? throw request.OptionError($"{model.Family} has a different paper for each shape. Give all its parameters, or plot a fit of it."),
            FamilyMember member => ProbabilityPaper.Of(member) ?? throw request.OptionError($"{member} has no probability paper. Choose another, such as Weibull."),
            _ => members is [{ } one, ..] && members.All(member => member?.Family == one.Family) ? ProbabilityPaper.Of(one) : null,
        };
        if (paper?.Member is { } ruled)
        {
            request.Note($"The paper is ruled so that {Subject.Short(ruled)} is straight.");
        }

        bool hasNegativeData = subjects.Any(subject => subject.Data?.Rows.Any(row => row.Upper < 0) ?? (subject.Life!.Cdf(-double.Epsilon) > 0.01));
        return paper ?? ProbabilityPaper.Of(hasNegativeData ? Families.Normal : Families.Weibull)!;
    }

    /// <summary>The times that a subject needs on the axis: its data, and a little of its line beyond them.</summary>
    private static double[] Range(Subject subject, Mark points, bool log)
    {
        (double first, double last) = subject.Data is { } sample ? PlotTimes.Observed(sample, log) : (double.NaN, double.NaN);
        if (subject.Steps is { } curve)
        {
            return [.. curve.Times.Where(time => time > 0 || !log).Take(1), curve.End];
        }

        if (subject.Life is not { } life)
        {
            return points.X;
        }

        if (Axis.Extent(points.Y.Where(p => p < 1), positive: true) is not var (lowest, highest))
        {
            return [PlotTimes.Landmark(life, 0.002), PlotTimes.Landmark(life, 0.995), last];
        }

        // A line that misses its points by far must not squeeze them.
        first = points.X.FirstOrDefault(time => time > 0 || !log, first);
        double beyond = log ? Math.Max(3, Math.Sqrt(last / first)) : Math.Max(last - first, last == first ? Math.Abs(last) : 0) / 2;
        double early = life.Quantile(lowest / 2), late = life.Quantile(Math.Min(2 * highest, (1 + highest) / 2));

        // A line that levels off, as where only some units can fail, has nothing to show beyond the data.
        double end = double.IsFinite(late) ? Math.Clamp(late, first, log ? last * FarthestAhead : last + beyond) : last;
        return [first, last, Math.Clamp(early, log ? first / beyond : first - beyond, last), end];
    }

    /// <summary>The probabilities that a line needs on the axis. One that runs off towards 0 or 1 is cut short.</summary>
    private static IEnumerable<double> Heights(Subject subject, double[] range, Axis x)
    {
        if (subject.Steps is { } curve)
        {
            return curve.Times.Where(x.Holds).Select(curve.Cdf).Append(curve.Cdf(x.Min));
        }

        if (subject.Life is not { } life || Axis.Extent(range) is not var (first, last))
        {
            return [];
        }

        (double low, double high) = (life.Cdf(first), life.Cdf(last));
        double floor = Math.Min(0.1 / (subject.Data?.Units ?? 1), subject.Data is null ? 1e-6 * high : 1e-3 * high);
        return [Math.Max(low, low == 0 ? 1e-3 * high : floor), Math.Min(high, Math.Max(0.999, (9 + low) / 10))];
    }

    /// <summary>A band at the middle of its subject's range, so that even a wide one shows both its edges.</summary>
    private static double[] BandHeights(Trace trace, double[] range, Axis x)
    {
        const double Reach = 30;
        if (trace.Find(Role.Lower) is not { } lower || trace.Find(Role.Upper) is not { } upper || Axis.Extent(range.Select(x.Fraction)) is not var (from, to))
        {
            return [];
        }

        int middle = Enumerable.Range(0, lower.X.Length).MinBy(i => Math.Abs(x.Fraction(lower.X[i]) - ((from + to) / 2)));
        return [Math.Max(lower.Y[middle], upper.Y[middle] / Reach / Reach), Math.Min(upper.Y[middle], 0.99)];
    }

    /// <summary>An axis from one customary percentage to another, around the heights.</summary>
    private static Axis PercentAxis(ProbabilityPaper paper, IEnumerable<double> heights)
    {
        (double low, double high) = Axis.Extent(heights.Where(p => p is >= Least and <= Most)) ?? (0.02, 0.98);
        double[] tails = [.. Enumerable.Range(1, 15).Select(power => Math.Pow(10, -power))];
        double[] stops = [.. tails.SelectMany(tail => (double[])[tail, 2 * tail, 5 * tail, 1 - Math.Max(tail, 1e-13)]).Concat([0.3, 0.7, 0.8, 0.95]).Order()];
        double min = stops.LastOrDefault(stop => stop < 0.95 * low, stops[0]), max = stops.FirstOrDefault(stop => 1 - stop < 0.95 * (1 - high) || (stop <= 0.5 && stop > 1.05 * high), stops[^1]);
        return Axis.Percent("Fraction failed", p => paper.Place(Math.Clamp(p, 0, 1)), low < 0.2 && paper.Place(0) == 0 ? 0 : min, max > 0.9 && double.IsFinite(paper.Place(1)) ? 1 : max);
    }
}
