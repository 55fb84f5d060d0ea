using LifeScript.Output;

namespace LifeScript.Library;

internal static class HistogramPlot
{
    private const int MostBins = 500, ModelBins = 25, MostWholeBins = 40;

    public static PlotKind Kind { get; } = new(
        "histogram",
        "A sample or a list of numbers in bars, allowing for censoring, with the density of each fit or distribution over them.",
        "x = draw(Weibull(2, 1000), 200)\nplot histogram of (fit Weibull to x) with {bins: 12}",
        ["bins", "log"],
        Draw);

    private static Plot Draw(PlotRequest request)
    {
        (Subject[] own, Subject? shared) = Subjects.WithoutSharedData(Subjects.Of(request));
        Subject[] subjects = shared is null ? own : [.. own, shared];
        Sample[] samples = [.. subjects.Select(subject => subject.Data).OfType<Sample>()];
        Dictionary<Sample, FailureMasses> masses = samples.Distinct().ToDictionary(sample => sample, FailureMasses.Of);
        bool log = request.IsLog("x") ?? false;
        double[] edges = Edges(request, subjects, masses, log);
        string name = PlotTimes.Title(subjects, subjects.Any(subject => subject.Life is not null) || !samples.All(FailureMasses.IsComplete) ? "Time" : "Value");
        Axis x = request.GivenAxis(name, log, edges[0]) ?? Axis.Around(name, log, [edges[0], edges[^1]]);

        // One sample is counted in units. Several are comparable only as fractions.
        double total = samples is [var only] ? only.Units : 1, binLength = x.Fraction(edges[1]) - x.Fraction(edges[0]);
        Mark BarsOf(Sample sample)
        {
            BinnedSample table = masses[sample].Between(edges);
            BinnedMarks.NoteCensoring(request, sample);
            return BinnedMarks.Bars(table.Edges, bin => total * table.Failing[bin] * binLength / (x.Fraction(table.Edges[bin + 1]) - x.Fraction(table.Edges[bin])));
        }

        double Mass(Distribution life, int bin) => total * (life.Cdf(edges[bin + 1]) - life.Cdf(edges[bin]));
        Mark ModelOf(Distribution life) =>
            samples.Length == 0 ? BinnedMarks.Bars(edges, bin => Mass(life, bin))
            : life.IsDiscrete ? Mark.Of(Role.Points, edges.Skip(1).Select((edge, bin) => ((edges[bin] + edge) / 2, Mass(life, bin))))
            : Mark.Of(Role.Line, PlotTimes.Grid(life, x).Select(t => (t, total * life.Pdf(t) * (log ? t * Math.Log(edges[1] / edges[0]) : edges[1] - edges[0]))));
        Trace[] traces = [.. subjects.Select(subject => new Trace(
            name == "Value" ? Subject.Joined(": ", subject.Name, Counted(subject.Data!.Units, "value")) : subject.Label,
            [.. subject.Data is null ? [] : (Mark[])[BarsOf(subject.Data)], .. subject.Life is null || (subject.Steps is not null && subject.Data is not null) ? [] : (Mark[])[ModelOf(subject.Life)]])
        {
            IsNeutral = ReferenceEquals(subject, shared),
        })];
        string counted = samples.Length != 1 ? "Fraction in each bin" : FailureMasses.IsComplete(samples[0]) ? "Count" : "Estimated count";
        return request.Plot("Histogram", x, VerticalAxis(request, counted, [.. traces.SelectMany(trace => trace.Marks)]), traces);
    }

    private static Axis VerticalAxis(PlotRequest request, string title, Mark[] marks)
    {
        (double low, double high) = Axis.Extent(marks.Where(mark => mark.Role == Role.Bars).SelectMany(mark => mark.Y), positive: true) ?? throw request.Empty();
        double top = Math.Clamp(Axis.Extent(marks.SelectMany(mark => mark.Y))?.Max ?? high, high, 1.6 * high);
        return request.IsLog("y") == true ? Axis.Between(title, log: true, low / 2, 1.5 * top) : Axis.Between(title, log: false, 0, 1.06 * top);
    }

    private static double[] Edges(PlotRequest request, Subject[] subjects, Dictionary<Sample, FailureMasses> masses, bool log)
    {
        int? given = (int?)request.Option("bins", $"a whole number from 1 to {Show(MostBins)}", value => value.IsNumber && value.Number is >= 1 and <= MostBins && double.IsInteger(value.Number))?.Number;
        double[] times = masses.Count > 0 ? [.. masses.Values.SelectMany(each => each.Starts.Take(1).Concat(each.Ends).Append(each.Last))]
            : [.. subjects.SelectMany(subject => ((double[])[0.001, 0.995]).Select(p => PlotTimes.Landmark(subject.Life!, p)))];
        (double min, double max) = Axis.Extent(times, log) ?? throw request.Empty();
        if (log && times.Any(time => time <= 0))
        {
            request.Note("Values of 0 or less lie off the log scale.");
        }

        bool isWhole = Array.TrueForAll(times, double.IsInteger) && masses.Keys.All(FailureMasses.IsComplete) && (masses.Count > 0 || subjects.All(subject => subject.Life!.IsDiscrete));
        if (isWhole && !log && given is null && request.Over is null && max - min < MostWholeBins && Math.Abs(max) < 1e15)
        {
            return [.. Enumerable.Range(0, (int)(max - min) + 2).Select(i => min - 0.5 + i)];
        }

        int count = given ?? (masses.Count > 0 ? masses.Keys.Max(sample => BinnedMarks.CountFor(sample)) : ModelBins);
        Axis range = request.GivenAxis("", log, min) ?? Axis.Between("", log, min, max);
        RoundingGrid? grid = log || given is not null ? null : FailureMasses.GridOf(masses.Values, masses.Keys.Sum(sample => sample.Failures));
        return grid?.Edges(range.Min, range.Max, count)
            ?? (log || given is not null || request.Over is not null ? [.. Enumerable.Range(0, count + 1).Select(i => range.At((double)i / count))] : Round(range, count));
    }

    /// <summary>About this many bins, with round edges.</summary>
    private static double[] Round(Axis range, int count)
    {
        double rough = (range.Max - range.Min) / count, exponent = Math.Floor(Math.Log10(rough)), power = Math.Pow(10, Math.Abs(exponent));

        // Dividing by a power of ten, where multiplying by its inverse would not, makes an edge equal a datum such as 0.3.
        double Scaled(double units) => exponent < 0 ? units / power : units * power;
        double width = ((double[])[1, 2, 2.5, 5, 10]).MinBy(multiple => Math.Abs(Math.Log(Scaled(multiple) / rough)));
        double first = Math.Floor(range.Min / Scaled(width));
        List<double> edges = [Math.Min(range.Min, Scaled(first * width))];
        while (edges[^1] < range.Max && edges.Count <= MostBins)
        {
            edges.Add(Scaled((first + edges.Count) * width));
        }

        return [.. edges];
    }
}
