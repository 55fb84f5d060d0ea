using OxyPlot;

namespace LifeScript.Output;

/// <summary>The room that text needs in a picture. The viewer picks the font, so each letter counts as the wider of Arial and DejaVu Sans, the usual stand-in.</summary>
internal static class TextWidth
{
    // DejaVu Sans from ' ' to '~', in hundredths of an em, rounded up.
    private static ReadOnlySpan<byte> DejaVu =>
    [
        32, 41, 46, 84, 64, 96, 78, 28, 40, 40, 50, 84, 32, 37, 32, 34, 64, 64, 64, 64, 64, 64, 64, 64, 64, 64, 34, 34, 84, 84, 84, 54,
        100, 69, 69, 70, 78, 64, 58, 78, 76, 30, 30, 66, 56, 87, 75, 79, 61, 79, 70, 64, 62, 74, 69, 99, 69, 62, 69, 40, 34, 40, 84, 50,
        50, 62, 64, 55, 64, 62, 36, 64, 64, 28, 28, 58, 28, 98, 64, 62, 64, 64, 42, 53, 40, 64, 60, 82, 60, 60, 53, 64, 34, 64, 84,
    ];

    private static ReadOnlySpan<byte> DejaVuBold =>
    [
        35, 46, 53, 84, 70, 101, 88, 31, 46, 46, 53, 84, 38, 42, 38, 37, 70, 70, 70, 70, 70, 70, 70, 70, 70, 70, 40, 40, 84, 84, 84, 59,
        100, 78, 77, 74, 84, 69, 69, 83, 84, 38, 38, 78, 64, 100, 84, 86, 74, 86, 78, 73, 69, 82, 78, 111, 78, 73, 73, 46, 37, 46, 84, 50,
        50, 68, 72, 60, 72, 68, 44, 72, 72, 35, 35, 67, 35, 105, 72, 69, 72, 72, 50, 60, 48, 72, 66, 93, 65, 66, 59, 72, 37, 72, 84,
    ];

    public static double Of(string text, double size, bool bold = false) => size * text.Sum(letter => letter is >= ' ' and <= '~' ? Measured(letter, bold) : Guessed(letter, bold));

    private static double Measured(char letter, bool bold)
    {
        PortableDocumentFont arial = bold ? StandardFonts.Helvetica.BoldFont : StandardFonts.Helvetica.RegularFont;
        return Math.Max(arial.Widths[letter - arial.FirstChar] / 1000.0, (bold ? DejaVuBold : DejaVu)[letter - ' '] / 100.0);
    }

    /// <summary>Beyond ASCII the guesses err wide: an em for ideographs, less for alphabets.</summary>
    private static double Guessed(char letter, bool bold) => letter >= '\u2000' ? 1.02 : (char.IsUpper(letter) ? 0.87 : 0.72) * (bold ? 1.12 : 1);
}
