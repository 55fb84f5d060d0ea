using System.Buffers;
using LifeScript.Runtime;

namespace LifeScript.Files;

/// <summary>
/// The form in which <c>save</c> writes a table that holds text: every name in quotes, other cells in quotes only
/// where they need them, and rows of one width. The reader takes such a file whole, with no search for titles, units
/// or totals.
/// </summary>
/// <remarks>
/// No better search could replace this. A saved table may end in a row labelled Total, which must come back, and a
/// spreadsheet may end in the same row, which must not. CSV has no place for a mark, so the quotes are all that tells
/// the two apart, and files already saved rely on them. The price is that another tool's file in just this form is
/// taken whole too; <see cref="SummaryRows"/> still warns if a total is then loaded as a unit.
/// </remarks>
internal static class SavedForm
{
    private const string Delimiters = ",;|\t\"\r\n ";
    private const int BytesToJudgeBy = 1 << 16;

    private static readonly SearchValues<char> DelimiterLetters = SearchValues.Create(Delimiters);
    private static readonly SearchValues<byte> DelimiterBytes =
        SearchValues.Create([.. Delimiters.Select(letter => (byte)letter)]);

    public static bool NeedsQuotes(string text) => text.Length == 0 || text.AsSpan().ContainsAny(DelimiterLetters);

    /// <summary>False for complete numbers under plain names, in which the reader can mistake nothing.</summary>
    public static bool IsNeededFor(Table table) =>
        !table.Columns.All(column => column.Ref is double[] numbers && !numbers.Contains(double.NaN))
        || !table.Names.All(IsPlainName);

    /// <summary>The separator of a file in this form; null for any other file.</summary>
    public static Separator? SeparatorOf(ReadOnlySpan<byte> text)
    {
        int rows = 0, cells = 0, width = 0, at = 0;
        byte separator = 0;
        while (at < text.Length && (at < BytesToJudgeBy || rows < 2))
        {
            ReadOnlySpan<byte> rest = text[at..];
            int length = rest[0] == '"' ? QuotedLength(rest) : rest.IndexOfAny(DelimiterBytes);
            if (length < 0 || length == rest.Length || !IsQuotedAsSaved(rest[..length], isName: rows == 0))
            {
                return null;
            }

            at += length + 1;
            cells++;
            byte after = rest[length];
            if (separator == 0 && after is (byte)',' or (byte)'\t')
            {
                separator = after;
            }

            bool isEmptyLine = cells == 1 && length == 0;
            if (after == '\n' && (rows == 0 || cells == width) && !isEmptyLine)
            {
                rows++;
                width = cells;
                cells = 0;
            }
            else if (after != separator)
            {
                return null;
            }
        }

        Separator found = separator == '\t' ? Separator.Tab : Separator.Comma;
        return rows < 2 ? null : found;
    }

    private static bool IsPlainName(string name) =>
        !NeedsQuotes(name) && char.IsLetter(name[0]) && !CellNumber.IsNumber(name) && !CellDate.IsDate(name);

    private static bool IsQuotedAsSaved(ReadOnlySpan<byte> cell, bool isName)
    {
        if (cell is not [(byte)'"', .. var inside, _])
        {
            return !isName;
        }

        return isName ? !inside.IsEmpty : inside.IsEmpty || inside.ContainsAny(DelimiterBytes);
    }

    /// <summary>The length of a cell with its quotes; -1 if they are not closed.</summary>
    private static int QuotedLength(ReadOnlySpan<byte> text)
    {
        int length = 0;
        while (length < text.Length && text[length] == '"')
        {
            int inside = text[(length + 1)..].IndexOf((byte)'"');
            if (inside < 0)
            {
                return -1;
            }

            length += inside + 2;
        }

        return length;
    }
}
