using System.Buffers;

namespace LifeScript.Files;

/// <summary>
/// Recognises the form in which <see cref="CsvWriter"/> writes a table that holds text: every name in quotes, other cells only where they need them,
/// and rows of one width. Such a file has no titles, units or totals to look for, however much its rows resemble them.
/// </summary>
internal static class SavedForm
{
    /// <summary>A cell that holds one of these is written in quotes.</summary>
    public const string NeedQuotes = ",;|\t\"\r\n ";

    private const int BytesToJudgeBy = 1 << 16;

    private static readonly SearchValues<byte> Special = SearchValues.Create([.. NeedQuotes.Select(letter => (byte)letter)]);

    /// <summary>The separator of a file in this form; null for any other file.</summary>
    public static Separator? SeparatorOf(ReadOnlySpan<byte> text)
    {
        (int rows, int cells, int width, byte separator) = (0, 0, 0, 0);
        for (int at = 0; at < text.Length && (at < BytesToJudgeBy || rows < 2);)
        {
            ReadOnlySpan<byte> rest = text[at..];
            bool isQuoted = rest[0] == '"';
            int length = isQuoted ? QuotedLength(rest) : rest.IndexOfAny(Special);
            if (length < 0 || length == rest.Length || (rows == 0 ? !isQuoted || length == 2 : isQuoted && length > 2 && !rest[1..(length - 1)].ContainsAny(Special)))
            {
                return null;
            }

            (at, cells) = (at + length + 1, cells + 1);
            separator = separator == 0 && rest[length] is (byte)',' or (byte)'\t' ? rest[length] : separator;
            if (rest[length] == '\n' && (rows == 0 || cells == width) && (cells > 1 || length > 0))
            {
                (rows, width, cells) = (rows + 1, cells, 0);
            }
            else if (rest[length] != separator)
            {
                return null;
            }
        }

        return rows < 2 ? null : separator == '\t' ? Separator.Tab : Separator.Comma;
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
