using System.Globalization;

namespace LifeScript.Stdlib;

/// <summary>Numbers and word lists as messages and tables show them, under any culture.</summary>
internal static class NumberText
{
    // Doubles hold every whole number up to here, so all its digits are true.
    private const double MaxWholeInFull = 1e15;

    // Up to here a number with more whole digits than were asked for reads better rounded than with an exponent.
    private const double MaxRoundedInFull = 1e9;

    // These hide the rounding in 100 × 0.07, and still tell 99.9999% from 100%.
    private const int PercentDecimals = 10;
    private const int PercentDigits = 8;

    public static string Show(double value, int digits = 6)
    {
        if (double.IsNaN(value))
        {
            return "undefined";
        }

        if (double.IsInfinity(value))
        {
            return value > 0 ? "inf" : "-inf";
        }

        double size = Math.Abs(value);
        bool isWhole = value == Math.Floor(value) && size < MaxWholeInFull;
        if (isWhole || (size >= Math.Pow(10, digits) - 0.5 && size < MaxRoundedInFull))
        {
            // Adding 0 turns −0 into 0.
            return (value + 0.0).ToString("F0", CultureInfo.InvariantCulture);
        }

        string format = "G" + digits.ToString(CultureInfo.InvariantCulture);
        string text = value.ToString(format, CultureInfo.InvariantCulture);
        int mark = text.IndexOf('E', StringComparison.Ordinal);
        if (mark < 0)
        {
            return text;
        }

        // 1E-07 becomes 1e-7.
        int exponent = int.Parse(text.AsSpan(mark + 1), CultureInfo.InvariantCulture);
        return text[..mark] + "e" + Show(exponent);
    }

    /// <summary>"[1, 2.5]".</summary>
    public static string ShowList(IEnumerable<double> values) =>
        $"[{string.Join(", ", values.Select(value => Show(value)))}]";

    public static string Percent(double fraction) =>
        Show(Math.Round(100 * fraction, PercentDecimals), PercentDigits) + "%";

    /// <summary>"1 failure", "2 failures".</summary>
    public static string Counted(double count, string noun) => $"{Show(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>"a, b or c".</summary>
    public static string Listed(IEnumerable<string> words, string conjunction = "and")
    {
        string[] all = [.. words];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }
}
