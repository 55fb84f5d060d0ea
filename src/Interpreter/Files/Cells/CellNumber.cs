using System.Globalization;
using System.Runtime.CompilerServices;

namespace LifeScript.Files;

/// <summary>Numbers as files write them. .NET's AllowThousands takes separators anywhere, and would read 12,5 as 125.</summary>
internal static class CellNumber
{
    private const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    /// <summary>Up to here digits and powers of ten are exact doubles, so that one division is correctly rounded.</summary>
    private const int ExactDigits = 15;

    private static readonly NumberFormatInfo DecimalComma = NumberFormatInfo.ReadOnly(new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." });

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double number) => double.IsFinite(number) ? (number + 0.0).ToString("R", CultureInfo.InvariantCulture) : double.IsNaN(number) ? "NA" : Show(number);

    public static bool IsNumber(string text) => TryParse(text, '.', out _, out _) || TryParse(text, ',', out _, out _);

    /// <summary>Reads a number without separators or decoration straight from its bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParsePlain(ReadOnlySpan<byte> text, char mark, out double value)
    {
        long digits = 0;
        int point = -1, i = 0;
        for (; i < text.Length; i++)
        {
            uint digit = (uint)(text[i] - '0');
            if (digit <= 9)
            {
                digits = (10 * digits) + digit;
            }
            else if (text[i] == mark && point < 0)
            {
                point = i;
            }
            else
            {
                break;
            }
        }

        if (i == text.Length && i <= ExactDigits && i > (point < 0 ? 0 : 1))
        {
            value = point < 0 ? digits : digits / PowersOfTen[i - point - 1];
            return true;
        }

        return double.TryParse(text, Plain, Format(mark), out value) && double.IsFinite(value);
    }

    /// <summary>Reads any number. <paramref name="kind"/> is Right for 120+ and &gt;120, and Left for &lt;120.</summary>
    public static bool TryParse(string cell, char mark, out double value, out Censoring kind)
    {
        ReadOnlySpan<char> text = CellText.Narrow(cell).AsSpan().TrimStart('\'');
        text = text is ['=', '"', .. var quoted, '"'] ? quoted : text;
        kind = text is [.., '+'] or ['>', ..] ? Censoring.Right : text is ['<', ..] ? Censoring.Left : Censoring.Exact;
        text = (kind == Censoring.Exact ? text : text is ['<' or '>', ..] ? text[1..] : text[..^1]).Trim();
        ReadOnlySpan<char> size = text is ['+' or '-', .. var unsigned] ? unsigned : text;
        if (size is "∞" || size.Equals("inf", StringComparison.OrdinalIgnoreCase) || size.Equals("infinity", StringComparison.OrdinalIgnoreCase))
        {
            value = text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
            return true;
        }

        ReadOnlySpan<char> whole = size.IndexOf(mark) is >= 0 and var point ? size[..point] : size;
        if (ThousandsSeparator(whole, mark) is { } separator && !size[whole.Length..].ContainsAny(separator, 'e', 'E'))
        {
            text = text.ToString().Replace(separator.ToString(), "", StringComparison.Ordinal);
        }

        return double.TryParse(text, Plain, Format(mark), out value) && double.IsFinite(value);
    }

    private static NumberFormatInfo Format(char mark) => mark == ',' ? DecimalComma : NumberFormatInfo.InvariantInfo;

    /// <summary>The separator, where the digits are properly grouped: in threes, or as in India's 12,34,567.</summary>
    private static char? ThousandsSeparator(ReadOnlySpan<char> whole, char mark)
    {
        int first = whole.IndexOfAnyExceptInRange('0', '9');
        if (first is < 1 or > 3 || whole[0] == '0' || whole[first] is not (',' or '.' or ' ' or '\'') || whole[first] == mark)
        {
            return null;
        }

        ReadOnlySpan<char> rest = whole[(first + 1)..];
        foreach (Range range in rest.Split(whole[first]))
        {
            bool isLakh = whole[first] == ',' && rest[range].Length == 2 && range.End.Value < rest.Length;
            if ((rest[range].Length != 3 && !isLakh) || rest[range].ContainsAnyExceptInRange('0', '9'))
            {
                return null;
            }
        }

        return whole[first];
    }
}
