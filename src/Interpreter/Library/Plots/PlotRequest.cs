using System.Text;
using LifeScript.Output;
using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript.Library;

/// <summary>The clauses of one <c>plot</c> phrase, checked, and the steps that every kind shares.</summary>
internal sealed class PlotRequest
{
    private const int LongestLabel = 2000;

    private readonly PlotKind kind;
    private readonly Arguments args;
    private readonly Record? options;
    private readonly List<(string Subject, string Text)> notes = [];

    public PlotRequest(PlotKind kind, Arguments args)
    {
        (this.kind, this.args) = (kind, args);
        options = args["with"].IsGiven ? args["with"].As<Record>("a record, such as {title: \"Pumps\"},") : null;
        CheckOptions(kind, options?.Names ?? [], args["with"].Place);
        Over = !args["over"].IsGiven ? null
            : args["over"].Value.Ref is double[] and [var from, .., var to] numbers && from < to && double.IsFinite(to - from) && (numbers.Length == 2 || numbers.Length == to - from + 1) ? (from, to)
            : throw args["over"].Error("'over' needs two finite numbers, the smaller first, as in over [0, 5000].");
        Confidence = new(Option("level", "a fraction such as 90%", value => value.IsNumber)?.Number ?? 0.95);
    }

    /// <summary>What is plotted.</summary>
    public Argument Subject => args[0];

    public (double From, double To)? Over { get; }

    public Confidence Confidence { get; }

    public static string[] OptionsOf(PlotKind kind) => ["title", "xlabel", "ylabel", .. kind.Options];

    /// <summary>Finds, without running, the faults of a clause that is written out.</summary>
    public static void Review(PlotKind kind, Labelled clause)
    {
        if (clause is { Label: "with", Value: RecordExpr record })
        {
            CheckOptions(kind, record.Entries.Select(entry => entry.Label!), record.Place);
        }
        else if (clause is { Label: "to", Value: TextExpr file })
        {
            CheckFile(file.Value, file.Place);
        }
    }

    /// <summary>Draws the plot, and writes it where the script says.</summary>
    public Plot Fulfil()
    {
        string? file = args["to"].IsGiven ? args["to"].Text() : null;
        CheckFile(file, args["to"].Place);
        (string? title, string? across, string? up) = (Text("title"), Text("xlabel"), Text("ylabel"));
        Plot plot = kind.Draw(this);
        plot = plot with { Title = title ?? plot.Title, X = plot.X.Titled(across ?? plot.X.Title), Y = plot.Y.Titled(up ?? plot.Y.Title), File = file };
        if (file is not null)
        {
            args.Context.Files.Write(file, args["to"].Place, stream => stream.Write(Encoding.UTF8.GetBytes(plot.ToSvg())));
        }

        return plot;
    }

    /// <summary>The plot of these traces, thinned to what can be seen. An empty one is an error.</summary>
    public Plot Plot(string title, Axis x, Axis y, IReadOnlyList<Trace> traces)
    {
        Mark Thin(Mark mark) => mark.Role is Role.Points or Role.Censored ? Overdraw.ThinPoints(mark, x, y, traces.Count) : mark.Role == Role.Line ? Overdraw.ThinLine(mark, x) : mark;
        Trace[] thinned = [.. traces.Select(trace => trace with { Marks = [.. trace.Marks.Select(Thin)] })];
        var area = new PlotArea(x, y);
        if (thinned.Zip(traces).Any(pair => pair.Second.Find(Role.Points) is { } all && pair.First.Find(Role.Points)?.X.Length < area.Points(all).Count()))
        {
            Note("Crowded points are thinned.");
        }

        return thinned.SelectMany(trace => trace.Marks).Any(mark => mark.Role == Role.Points ? area.Points(mark).Any() : area.Lines(mark).Count > 0)
            ? new(kind.Name, title, x, y, thinned) { Notes = [.. notes.Distinct().GroupBy(note => note.Subject, note => note.Text).Select(Sentence)] }
            : throw Empty();
    }

    public LifeScriptException Empty() => Over is null
        ? Subject.Error($"This {kind.Name} plot would be empty: it has no failures, or no finite values, to draw. Print the value to see why.")
        : args["over"].Error($"This {kind.Name} plot has nothing to draw in that range. Widen it, or leave out `over`.");

    /// <summary>Adds a sentence beneath the plot, once.</summary>
    public void Note(string sentence) => notes.Add((sentence, ""));

    /// <summary>Says beneath the plot how something was found. Different methods for one subject share a sentence.</summary>
    public void Note(string subject, string method) => notes.Add((subject, method));

    public void Warn(params IEnumerable<string> messages) => args.Warn(messages);

    /// <summary>The option's value, if it is given; an error that says what it must be, if it is not that.</summary>
    public Value? Option(string name, string wanted, Func<Value, bool> accepts) => options?.Find(name) is not { } value ? default(Value?)
        : accepts(value) ? value
        : throw OptionError($"The option {name} needs {wanted}, but this is {ValueText.KindAndValue(value)}.");

    public LifeScriptException OptionError(string message) => args["with"].Error(message);

    public string? Text(string name) => Option(name, $"text of up to {Show(LongestLabel)} characters", value => value.Ref is string { Length: <= LongestLabel })?.Ref as string;

    /// <summary>Whether the script asks for the axis "x" or "y" on a log scale; null where it leaves that to the plot.</summary>
    public bool? IsLog(string axis) =>
        (Option("log", "\"x\", \"y\", \"xy\" or \"none\"", value => value.Ref is "x" or "y" or "xy" or "none")?.Ref as string)?.Contains(axis, StringComparison.Ordinal);

    /// <summary>The horizontal axis that <c>over</c> gives; null without it. On a log scale a range from 0 starts at <paramref name="least"/>.</summary>
    public Axis? GivenAxis(string title, bool log, double least) => Over switch
    {
        null => null,
        (_, <= 0) when log => throw args["over"].Error("This axis is logarithmic, so the range must reach above 0."),
        var (from, to) => Axis.Between(title, log, log && from <= 0 ? Math.Min(least, to / 10) : from, to),
    };

    public void CheckCount(int traces)
    {
        if (traces > Pen.Count)
        {
            throw Subject.Error($"One plot can tell {Show(Pen.Count)} curves apart, and this has more. Pick some, as in [m[1], m[2]].");
        }
    }

    private static void CheckOptions(PlotKind kind, IEnumerable<string> names, Place place)
    {
        string[] known = OptionsOf(kind);
        if (names.Except(known).FirstOrDefault() is { } unknown)
        {
            throw place.Error($"plot {kind.Name} has no option '{unknown}'.{Spelling.Suggest(unknown, known)} It takes {Listed(known)}.");
        }
    }

    private static void CheckFile(string? file, Place place)
    {
        if (file is not null && !file.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
        {
            throw place.Error($"Plots are written as SVG, so the file's name must end in .svg, as in \"{Path.GetFileNameWithoutExtension(file)}.svg\".");
        }
    }

    /// <summary>A method that another only qualifies, as "ranks" is by "ranks, adjusted", goes without saying.</summary>
    private static string Sentence(IGrouping<string, string> methods) => methods.First().Length == 0
        ? methods.Key
        : $"{methods.Key}: {string.Join("; ", methods.Where(method => !methods.Any(other => other.StartsWith(method + ",", StringComparison.Ordinal))))}.";
}
