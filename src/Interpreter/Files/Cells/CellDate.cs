using System.Globalization;
using System.Text.RegularExpressions;

namespace LifeScript.Files;

/// <summary>Dates as files write them. DateTime.Parse would guess a missing year or day, and the order of day and month.</summary>
internal static partial class CellDate
{
    /// <summary>Two-digit years below this are in the 2000s, as in POSIX.</summary>
    private const int CenturyPivot = 69;

    /// <summary>Day 0 of spreadsheets' serial numbers.</summary>
    private static readonly DateTime Epoch = new(1899, 12, 30);

    public static bool IsDate(string text) => Day(text, dayFirst: true) is not null || Day(text, dayFirst: false) is not null;

    /// <summary>The date as a spreadsheet's serial number; null if it is none. The order matters only for dates like 03/04/2024.</summary>
    public static double? Day(string text, bool dayFirst)
    {
        if (text.Length is < 6 or > 50 || Form().Match(CellText.Narrow(text)) is not { Success: true } match)
        {
            return null;
        }

        (string a, string b, string c) = (match.Groups["a"].Value, match.Groups["b"].Value, match.Groups["c"].Value);
        (string year, string month, string day) = char.IsLetter(a[0]) ? (c, a, b) : a.Length == 4 ? (a, b, c) : char.IsLetter(b[0]) || dayFirst ? (c, b, a) : (c, a, b);
        return year.Length is 2 or 4 && day.Length <= 2 && char.IsDigit(day[0])
            ? Serial(Number(year) + (year.Length == 4 ? 0 : Number(year) < CenturyPivot ? 2000 : 1900), Month(month), Number(day)) + TimeOfDay(match)
            : null;
    }

    /// <summary>The date that a number like 20240131 spells; null if it spells none in the years 1900 to 2199.</summary>
    public static double? Compact(double number) =>
        number is >= 19000101 and <= 21991231 && double.IsInteger(number) ? Serial((int)number / 10000, (int)number / 100 % 100, (int)number % 100) : null;

    private static double? Serial(int year, int month, int day) =>
        year >= 1000 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month) ? (new DateTime(year, month, day) - Epoch).TotalDays : null;

    private static int Month(string text) => char.IsDigit(text[0])
        ? Number(text)
        : 1 + Array.FindIndex(DateTimeFormatInfo.InvariantInfo.MonthNames, name => name.StartsWith(text, StringComparison.OrdinalIgnoreCase));

    private static double? TimeOfDay(Match match)
    {
        double Part(string name) => match.Groups[name].Success ? double.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        string half = match.Groups["half"].Value;
        double hour = half.Length == 0 ? Part("hour") : (Part("hour") % 12) + (half is "p" or "P" ? 12 : 0);
        double zone = (match.Groups["sign"].Value == "-" ? -1 : 1) * ((60 * Part("zoneHour")) + Part("zoneMinute"));
        return Part("hour") <= (half.Length == 0 ? 24 : 12) ? ((60 * ((60 * hour) + Part("minute") - zone)) + Part("second")) / TimeSpan.SecondsPerDay : null;
    }

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        """
        ^ (?: (?:Mon|Tue|Wed|Thu|Fri|Sat|Sun) [a-z]* ,? \s+ )?
        (?: (?<a>[0-9]{1,4}) (?<gap>[-/.]) (?<b>[0-9]{1,2}) \k<gap> (?<c>[0-9]{1,4})
          | (?<a>[0-9]{1,4}) (?:st|nd|rd|th)? [-/.\s]{0,2} (?<b>[A-Za-z]{3,9}) [-/.,\s]{0,2} (?<c>[0-9]{1,4})
          | (?<a>[A-Za-z]{3,9}) [-/.\s]{1,2} (?<b>[0-9]{1,2}) (?:st|nd|rd|th)? [-/.,\s]{1,2} (?<c>[0-9]{2,4}) )
        (?: [T,\s]+ (?<hour>[0-9]{1,2}) : (?<minute>[0-5][0-9]) (?: : (?<second>[0-5][0-9] (?:\.[0-9]+)?) )? \s* (?: (?<half>[AaPp]) [Mm] )?
            \s* (?: Z | UTC | (?<sign>[-+]) (?<zoneHour>[01][0-9]) :? (?<zoneMinute>[0-5][0-9])? )? )? $
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Form();
}
