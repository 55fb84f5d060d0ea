using OxyPlot;

namespace LifeScript.Output;

/// <summary>How one trace looks. Dashes and markers change with the colour, so that traces differ in grey print too.</summary>
internal sealed record Pen(OxyColor Color, double[]? Dashes, MarkerType Marker, char LineLetter, char PointLetter)
{
    /// <summary>As many traces as can be told apart.</summary>
    public const int Count = 24;

    // Okabe and Ito's colours for colour-blind readers, without the yellow, which is faint on white.
    private static readonly uint[] Colors = [0xFF0072B2, 0xFFD55E00, 0xFF009E73, 0xFFCC79A7, 0xFFE69F00, 0xFF56B4E9, 0xFF000000];
    private static readonly double[]?[] DashPatterns = [null, [9, 3], [3, 2], [10, 2.5, 2, 2.5]];
    private static readonly MarkerType[] Markers = [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];
    private static readonly Pen Neutral = new(OxyColor.FromRgb(70, 70, 70), null, MarkerType.Circle, '-', 'o');

    public OxyColor Wash => OxyColor.FromAColor(40, Color);

    public static IEnumerable<(Trace Trace, Pen Pen)> For(Plot plot)
    {
        int next = 0;
        foreach (Trace trace in plot.Traces)
        {
            yield return (trace, trace.IsNeutral ? Neutral : Nth(next++));
        }
    }

    private static Pen Nth(int i) => new(
        OxyColor.FromUInt32(Colors[i % Colors.Length]),
        DashPatterns[i % DashPatterns.Length],
        Markers[i % Markers.Length],
        "*#%@=&ABCDEFGHIJKLMNPQRS"[i % Count],
        "oxsvnzabcdefghijklmtpqru"[i % Count]);
}
