using System.Globalization;
using System.Net;
using System.Text;
using OxyPlot;

namespace LifeScript.Output;

/// <summary>OxyPlot's SVG writer, with text that <see cref="TextWidth"/> measures and without clip paths, whose ids would collide in a page.</summary>
internal sealed class SvgCanvas(Stream stream, double width, double height)
    : SvgRenderContext(stream, width, height, isDocument: false, new PdfRenderContext(width, height, OxyColors.White), OxyColors.White, useVerticalTextAlignmentWorkaround: true)
{
    public const string Font = "Arial, Helvetica, 'Liberation Sans', sans-serif";

    /// <summary>The whole svg element around what <paramref name="draw"/> draws.</summary>
    public static string Draw(int width, int height, string title, Action<SvgCanvas> draw)
    {
        using var stream = new MemoryStream();
        using (var canvas = new SvgCanvas(stream, width, height))
        {
            draw(canvas);
            canvas.Complete();
            canvas.Flush();
        }

        // OxyPlot's root has no viewBox, so it would not scale, and its text would lose repeated spaces.
        string svg = Encoding.UTF8.GetString(stream.ToArray()).ReplaceLineEndings("\n");
        string body = svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..].Replace("<text ", "<text xml:space=\"preserve\" ", StringComparison.Ordinal);
        return $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{Show(width)}\" height=\"{Show(height)}\" viewBox=\"0 0 {Show(width)} {Show(height)}\" role=\"img\">\n"
            + $"  <title>{WebUtility.HtmlEncode(Legal(title))}</title>{body}\n";
    }

    /// <summary>Breaks text into lines no wider than <paramref name="width"/>, inside a word only where it must.</summary>
    public static List<string> Wrap(string text, double width, double size, bool bold = false)
    {
        var lines = new List<string>();
        foreach (string paragraph in text.Length == 0 ? [] : text.Split('\n').Select(Legal))
        {
            int start = 0, space = -1;
            double used = 0;
            for (int i = 0, length; i < paragraph.Length; i += length)
            {
                length = StringInfo.GetNextTextElementLength(paragraph, i);
                space = paragraph[i] == ' ' ? i : space;
                used += TextWidth.Of(paragraph.Substring(i, length), size, bold);
                if (used > width && i > start)
                {
                    lines.Add(paragraph[start..(space > start ? space : i)]);
                    start = space > start ? space + 1 : i;
                    used = TextWidth.Of(paragraph[start..(i + length)], size, bold);
                }
            }

            lines.Add(paragraph[start..]);
        }

        return lines;
    }

    /// <summary>Text as it is. OxyPlot's own titles and legends would read <c>_{}</c> and <c>^{}</c> in it as markup.</summary>
    public void Write(double x, double y, string text, double size, OxyColor color, HorizontalAlignment alignment = HorizontalAlignment.Left, bool bold = false, double angle = 0) =>
        DrawText(new(x, y), text, color, Font, size, bold ? FontWeights.Bold : FontWeights.Normal, angle, alignment, VerticalAlignment.Middle, null);

    /// <summary>Replaces the measurer that the constructor demands, which knows only Latin letters.</summary>
    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(TextWidth.Of(text, fontSize, fontWeight > FontWeights.Normal), 0.72 * fontSize);

    protected override void SetClip(OxyRect clippingRectangle)
    {
    }

    protected override void ResetClip()
    {
    }

    /// <summary>XML cannot hold control characters or half a surrogate pair.</summary>
    private static string Legal(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF or 0x2028 or 0x2029 ? " " : rune.ToString()));
}
