using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace LifeScript.Output;

/// <summary>Draws a plot as SVG. The plotting area keeps its size, and the picture grows to hold the title, the legend and the notes.</summary>
internal sealed class SvgPlot
{
    private const int Width = 760, AreaHeight = 400, Edge = 16, TickRoom = 26;
    private const double TitleSize = 16, LabelSize = 13, TickSize = 12, NoteSize = 11, Leading = 1.35;

    private static readonly OxyColor Ink = OxyColor.FromRgb(30, 30, 30), Grey = OxyColor.FromRgb(95, 95, 95);

    private readonly Plot plot;
    private readonly List<string> title, xTitle, yTitle, notes;
    private readonly Ticks across, up;
    private readonly OxyRect area;
    private readonly SvgLegend legend;

    private SvgPlot(Plot plot)
    {
        this.plot = plot;
        title = SvgCanvas.Wrap(plot.Title, Width - (2 * Edge), TitleSize, bold: true);
        yTitle = [.. SvgCanvas.Wrap(plot.Y.Title, AreaHeight, LabelSize).Take(10)];
        up = new(plot.Y, _ => (plot.Y.Spacing == Spacing.Percent ? 18.0 : 34.0) / AreaHeight);
        double left = Math.Ceiling(Edge + HeightOf(yTitle, LabelSize) + WidestLabel(up) + 14);
        area = new(left, Math.Ceiling(Edge + HeightOf(title, TitleSize) + 8), Width - left - (2.5 * Edge), AreaHeight);
        across = TicksAcross(area.Width);

        // A long label at the axis's end needs more than the usual margin.
        double overhang = Math.Ceiling((WidestLabel(across) / 2) + 2);
        if (area.Right + overhang > Width)
        {
            area = new(area.Left, area.Top, Width - left - overhang, AreaHeight);
            across = TicksAcross(area.Width);
        }

        xTitle = SvgCanvas.Wrap(plot.X.Title, area.Width, LabelSize);
        legend = new(plot, area.Width);
        notes = SvgCanvas.Wrap(string.Join(' ', plot.Notes), area.Width, NoteSize);
    }

    private double LegendTop => area.Bottom + TickRoom + HeightOf(xTitle, LabelSize) + 8;

    private double NotesTop => LegendTop + legend.Height + 4;

    private int Height => (int)(NotesTop + HeightOf(notes, NoteSize) + (Edge / 2.0));

    public static string Of(Plot plot)
    {
        var drawing = new SvgPlot(plot);
        return SvgCanvas.Draw(Width, drawing.Height, plot.Title, drawing.Draw);
    }

    private static double HeightOf(List<string> lines, double size) => lines.Count * size * Leading;

    private static double WidestLabel(Ticks ticks) => ticks.Labelled().Select(tick => TextWidth.Of(tick.Label, TickSize)).DefaultIfEmpty().Max();

    private static IEnumerable<(string Text, double Offset)> Stacked(List<string> lines, double size) => lines.Select((line, i) => (line, (i + 0.5) * size * Leading));

    private static IEnumerable<DataPoint> Coordinates(IEnumerable<Spot> spots) => spots.Select(spot => new DataPoint(spot.X, spot.Y));

    private static PolygonAnnotation Shape(List<Spot> outline, OxyColor fill, OxyColor stroke)
    {
        var shape = new PolygonAnnotation { Fill = fill, Stroke = stroke, StrokeThickness = stroke.IsVisible() ? 1 : 0, Layer = AnnotationLayer.BelowSeries, MinimumSegmentLength = 0 };
        shape.Points.AddRange(Coordinates(outline));
        return shape;
    }

    private static ScatterSeries Scatter(IEnumerable<Spot> spots, MarkerType type, OxyColor color)
    {
        var series = new ScatterSeries { MarkerType = type, MarkerFill = color, MarkerStroke = color, MarkerStrokeThickness = type == MarkerType.Plus ? 1 : 0 };
        series.Points.AddRange(spots.Select(spot => new ScatterPoint(Math.Clamp(spot.X, 0, 1), Math.Clamp(spot.Y, 0, 1))));
        series.MarkerSize = (series.Points.Count > 120 ? 0.65 : 1) * SvgLegend.SizeOf(type);
        return series;
    }

    private Ticks TicksAcross(double width) => new(plot.X, label => (TextWidth.Of(label, TickSize) + 16) / width);

    private void Draw(SvgCanvas canvas)
    {
        IPlotModel model = Model();
        model.Update(updateData: true);
        model.Render(canvas, new(0, 0, Width, Height));
        foreach ((string line, double offset) in Stacked(title, TitleSize))
        {
            canvas.Write(Width / 2.0, Edge + offset, line, TitleSize, Ink, HorizontalAlignment.Center, bold: true);
        }

        foreach ((string line, double offset) in Stacked(yTitle, LabelSize))
        {
            canvas.Write(Edge + offset, area.Center.Y, line, LabelSize, Ink, HorizontalAlignment.Center, angle: -90);
        }

        foreach ((string line, double offset) in Stacked(xTitle, LabelSize))
        {
            canvas.Write(area.Center.X, area.Bottom + TickRoom + offset, line, LabelSize, Ink, HorizontalAlignment.Center);
        }

        legend.Draw(canvas, area.Left, LegendTop, Ink);
        foreach ((string line, double offset) in Stacked(notes, NoteSize))
        {
            canvas.Write(area.Left, NotesTop + offset, line, NoteSize, Grey);
        }
    }

    private PlotModel Model()
    {
        var model = new PlotModel
        {
            DefaultFont = SvgCanvas.Font,
            DefaultFontSize = TickSize,
            TextColor = Ink,
            PlotAreaBorderColor = Grey,
            Padding = new(0),
            TitlePadding = 0,
            PlotMargins = new(area.Left, area.Top, Width - area.Right, Height - area.Bottom),
            Axes = { new TickedAxis(across, AxisPosition.Bottom), new TickedAxis(up, AxisPosition.Left) },
        };
        var inside = new PlotArea(plot.X, plot.Y);
        foreach ((Trace trace, Pen pen) in Pen.For(plot))
        {
            model.Annotations.Add(Shape(inside.Band(trace), pen.Wash, OxyColors.Undefined));
            foreach (Mark mark in trace.Marks)
            {
                switch (mark.Role)
                {
                    case Role.Bars:
                        model.Annotations.Add(Shape(inside.Polygon(mark), pen.Wash, pen.Color));
                        break;
                    case Role.Points or Role.Censored:
                        model.Series.Add(Scatter(inside.Points(mark), mark.Role == Role.Points ? pen.Marker : MarkerType.Plus, pen.Color));
                        break;
                    case Role.Line:
                        var line = new LineSeries { Color = pen.Color, StrokeThickness = SvgLegend.Stroke, Dashes = pen.Dashes, MinimumSegmentLength = 0.5, LineJoin = LineJoin.Round };
                        line.Points.AddRange(inside.Lines(mark).SelectMany(stretch => Coordinates(stretch).Append(DataPoint.Undefined)));
                        model.Series.Insert(0, line);
                        break;
                }
            }
        }

        return model;
    }

    /// <summary>An axis from 0 to 1 that shows ticks chosen elsewhere.</summary>
    private sealed class TickedAxis : LinearAxis
    {
        private readonly Dictionary<double, string> labels;
        private readonly double[] rulings;

        public TickedAxis(Ticks ticks, AxisPosition position)
        {
            labels = ticks.Labelled().DistinctBy(tick => tick.At).ToDictionary(tick => Math.Clamp(tick.At, 0, 1), tick => tick.Label);
            rulings = [.. ticks.Rulings()];
            (Position, Minimum, Maximum, LabelFormatter) = (position, 0, 1, at => labels.GetValueOrDefault(at, ""));
            (MajorGridlineStyle, MajorGridlineColor) = (LineStyle.Solid, OxyColor.FromRgb(218, 218, 218));
            (MinorGridlineStyle, MinorGridlineColor) = (LineStyle.Solid, OxyColor.FromRgb(238, 238, 238));
            (TicklineColor, MajorTickSize, MinorTickSize, AxisTickToLabelDistance) = (Grey, 4, 0, 5);
        }

        public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = ([.. labels.Keys], [.. labels.Keys], [.. rulings]);
    }
}
