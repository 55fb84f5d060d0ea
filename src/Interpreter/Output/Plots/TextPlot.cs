namespace LifeScript.Output;

/// <summary>Draws a plot in ASCII, to fit a terminal of 80 columns.</summary>
internal sealed class TextPlot
{
    private const int Width = 78, Rows = 21;
    private const char BandLetter = '.', CensoredLetter = '+';

    private readonly Plot plot;
    private readonly Tick[] upTicks;
    private readonly int margin, columns;
    private readonly char[][] cells;

    private TextPlot(Plot plot)
    {
        // In one colour, several bands would be a cloud of dots.
        this.plot = plot.Traces.Count(trace => trace.Find(Role.Lower) is not null) < 2 ? plot : plot with
        {
            Traces = [.. plot.Traces.Select(trace => trace with { Marks = [.. trace.Marks.Where(mark => mark.Role is not (Role.Lower or Role.Upper))] })],
            Notes = [.. plot.Notes, "The bands show only in SVG."],
        };
        upTicks = new Ticks(plot.Y, _ => (plot.Y.Spacing == Spacing.Percent ? 1.3 : 1.99) / (Rows - 1)).Labelled();
        margin = upTicks.Select(tick => tick.Label.Length).DefaultIfEmpty().Max() + 2;
        columns = Width - margin - 4;
        cells = [.. Enumerable.Range(0, Rows).Select(_ => new string(' ', columns).ToCharArray())];
    }

    public static IEnumerable<string> Lines(Plot plot) => new TextPlot(plot).Draw();

    private static IEnumerable<string> Wrapped(string text, int width = Width) => text.Length == 0 ? [] : TextOutput.Wrap(text, width);

    private static int RowOf(double y) => Math.Clamp((int)Math.Round((1 - y) * (Rows - 1)), 0, Rows - 1);

    private static char BarLetter(Trace trace, Pen pen) => trace.IsNeutral || pen.PointLetter == 'o' ? ':' : pen.PointLetter;

    private static string Key(Trace trace, Pen pen) => string.Concat(
        trace.Find(Role.Bars) is null ? "" : BarLetter(trace, pen),
        trace.Find(Role.Points) is null ? "" : pen.PointLetter,
        trace.Find(Role.Line) is null ? "" : new string(pen.LineLetter, 3),
        trace.Find(Role.Lower) is null ? "" : BandLetter);

    private int ColumnOf(double x) => Math.Clamp((int)Math.Round(x * (columns - 1)), 0, columns - 1);

    private List<string> Draw()
    {
        var area = new PlotArea(plot.X, plot.Y);
        (Trace Trace, Pen Pen)[] traces = [.. Pen.For(plot)];
        foreach (Role layer in (Role[])[Role.Bars, Role.Lower, Role.Upper, Role.Line, Role.Censored, Role.Points])
        {
            foreach ((Trace trace, Pen pen) in traces)
            {
                foreach (Mark mark in trace.Marks.Where(mark => mark.Role == layer))
                {
                    Paint(area, mark, layer switch
                    {
                        Role.Bars => BarLetter(trace, pen),
                        Role.Line => pen.LineLetter,
                        Role.Points => pen.PointLetter,
                        Role.Censored => CensoredLetter,
                        _ => BandLetter,
                    });
                }
            }
        }

        List<string> lines = [.. Wrapped(plot.Title), "", .. Wrapped(plot.Y.Title == plot.Title ? "" : plot.Y.Title)];
        for (int row = 0; row < Rows; row++)
        {
            string? label = upTicks.Where(tick => RowOf(tick.At) == row).Select(tick => tick.Label).FirstOrDefault();
            lines.Add((label is null ? "|" : label + " +").PadLeft(margin) + new string(cells[row]));
        }

        lines.AddRange(BottomAxis());
        lines.AddRange(Wrapped(plot.X.Title, columns).Select(line => new string(' ', margin + Math.Max(0, (columns - line.Length) / 2)) + line));
        lines.AddRange(traces.Where(each => each.Trace.Label.Length > 0).SelectMany(each =>
            Wrapped(each.Trace.Label, Width - 8).Select((line, i) => (i == 0 ? Key(each.Trace, each.Pen) : "").PadLeft(6) + "  " + line)));
        return [.. lines, .. Wrapped(string.Join(' ', plot.Notes))];
    }

    private string[] BottomAxis()
    {
        char[] rule = ("+".PadLeft(margin) + new string('-', columns)).ToCharArray();
        string labels = "";
        foreach (Tick tick in new Ticks(plot.X, label => (label.Length + 3.0) / columns).Labelled())
        {
            int column = margin + ColumnOf(tick.At);
            rule[column] = '+';
            labels = labels.PadRight(Math.Max(labels.Length + 1, column - (tick.Label.Length / 2))) + tick.Label;
        }

        return [new(rule), labels];
    }

    private void Paint(PlotArea area, Mark mark, char letter)
    {
        IEnumerable<Spot> spots = mark.Role is Role.Points or Role.Censored ? area.Points(mark)
            : area.Lines(mark).SelectMany(line => line.Zip(line.Skip(1)).SelectMany(ends => Along(ends.First, ends.Second)));
        foreach (Spot spot in spots)
        {
            int top = RowOf(spot.Y);
            int bottom = mark.Role != Role.Bars ? top : spot.Y > 0 ? Rows - 1 : -1;
            for (int row = top; row <= bottom; row++)
            {
                cells[row][ColumnOf(spot.X)] = letter;
            }
        }
    }

    /// <summary>Where a segment crosses the middle of each column, or of each row if it is steep. That keeps a line one letter thick.</summary>
    private IEnumerable<Spot> Along(Spot from, Spot to)
    {
        bool steep = Math.Abs(to.Y - from.Y) * (Rows - 1) > Math.Abs(to.X - from.X) * (columns - 1);
        (double a, double b) = steep ? (from.Y * (Rows - 1), to.Y * (Rows - 1)) : (from.X * (columns - 1), to.X * (columns - 1));
        for (double middle = Math.Ceiling(Math.Min(a, b)); middle <= Math.Max(a, b) && a != b; middle++)
        {
            yield return from.Towards(to, (middle - a) / (b - a));
        }
    }
}
