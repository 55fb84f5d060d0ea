using System.Globalization;

namespace LifeScript.Stdlib;

/// <summary>Numbers and word lists as messages and tables show them, under any culture.</summary>
internal static class NumberText
{
    public static string Show(double value, int digits = 6)
    {
        if (!double.IsFinite(value))
        {
            return double.IsNaN(value) ? "undefined" : value > 0 ? "inf" : "-inf";
        }

        double size = Math.Abs(value);
        bool whole = value == Math.Floor(value);
        if ((whole && size < 1e15) || (size >= Math.Pow(10, digits) - 0.5 && size < 1e9))
        {
            return (value + 0.0).ToString("F0", CultureInfo.InvariantCulture);
        }

        string text = value.ToString("G" + digits.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        int mark = text.IndexOf('E', StringComparison.Ordinal);
        return mark < 0 ? text : text[..mark] + "e" + Show(int.Parse(text.AsSpan(mark + 1), CultureInfo.InvariantCulture));
    }

    public static string Percent(double fraction) => Show(Math.Round(100 * fraction, 10), 8) + "%";

    /// <summary>"1 failure", "2 failures".</summary>
    public static string Counted(double count, string noun) => $"{Show(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>"a, b or c".</summary>
    public static string Listed(IEnumerable<string> words, string conjunction = "and")
    {
        string[] all = [.. words];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }
}
