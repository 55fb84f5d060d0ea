using OxyPlot;

namespace LifeScript.Output;

/// <summary>The legend, in rows beneath the plot. OxyPlot's cuts off long labels, and cannot show a band, a line and a marker as one entry.</summary>
internal sealed class SvgLegend
{
    public const double Stroke = 1.8;

    private const double TextSize = 12, RowHeight = 18, KeyWidth = 32, KeyGap = 7, EntryGap = 22;

    private readonly List<(Trace Trace, Pen Pen, List<string> Lines, double X, double Y)> entries = [];

    public SvgLegend(Plot plot, double width)
    {
        double x = 0, y = 0;
        foreach ((Trace trace, Pen pen) in Pen.For(plot).Where(each => each.Trace.Label.Length > 0))
        {
            List<string> lines = SvgCanvas.Wrap(trace.Label, width - KeyWidth - KeyGap, TextSize);
            double needed = KeyWidth + KeyGap + lines.Max(line => TextWidth.Of(line, TextSize));
            (x, y) = x + needed > width ? (0, Height) : (x, y);
            entries.Add((trace, pen, lines, x, y));
            Height = Math.Max(Height, y + (lines.Count * RowHeight));

            // Long entries line up better with a row each.
            x += needed > width / 3 ? width : needed + EntryGap;
        }
    }

    public double Height { get; }

    /// <summary>The size at which each marker looks as heavy as the others.</summary>
    public static double SizeOf(MarkerType type) => type switch
    {
        MarkerType.Square => 2.9,
        MarkerType.Circle => 3.3,
        MarkerType.Diamond => 3,
        _ => 4,
    };

    public void Draw(SvgCanvas canvas, double left, double top, OxyColor ink)
    {
        foreach ((Trace trace, Pen pen, List<string> lines, double x, double y) in entries)
        {
            DrawKey(canvas, trace, pen, new(left + x, top + y + 3, KeyWidth, RowHeight - 6));
            for (int i = 0; i < lines.Count; i++)
            {
                canvas.Write(left + x + KeyWidth + KeyGap, top + y + ((i + 0.5) * RowHeight), lines[i], TextSize, ink);
            }
        }
    }

    private static void DrawKey(SvgCanvas canvas, Trace trace, Pen pen, OxyRect key)
    {
        bool hasBars = trace.Find(Role.Bars) is not null;
        if (hasBars || trace.Find(Role.Lower) is not null)
        {
            canvas.DrawRectangle(key, pen.Wash, hasBars ? pen.Color : OxyColors.Undefined, hasBars ? 1 : 0, EdgeRenderingMode.Automatic);
        }

        if (trace.Find(Role.Line) is not null)
        {
            canvas.DrawLine([new(key.Left, key.Center.Y), new(key.Right, key.Center.Y)], pen.Color, Stroke, EdgeRenderingMode.Automatic, pen.Dashes, LineJoin.Round);
        }

        if (trace.Find(Role.Points) is not null)
        {
            canvas.DrawMarker(key.Center, pen.Marker, null, SizeOf(pen.Marker), pen.Color, pen.Color, 0, EdgeRenderingMode.Automatic);
        }
    }
}
