using LifeScript.Runtime;

namespace LifeScript.Files;

/// <summary>What parts the cells of a line. Each but the last is its own byte.</summary>
internal enum Separator
{
    /// <summary>A line is one cell.</summary>
    None = '\n',
    Tab = '\t',
    Semicolon = ';',
    Bar = '|',
    Comma = ',',

    /// <summary>Any run of spaces and tabs.</summary>
    Spaces = ' ',

    /// <summary>Two spaces or more, so that a cell may hold several words.</summary>
    WideSpaces = -1,
}

/// <summary>
/// Splits UTF-8 text into cells, in place. CSV libraries such as Sep widen the text to UTF-16 first, cannot take a run of spaces
/// as one separator, and let a stray quote inside a cell (a 12" pipe) swallow the rows after it.
/// </summary>
internal sealed class Splitter
{
    private const int BytesBetweenChecks = 1 << 16;

    private readonly byte[] text;
    private readonly int end;
    private readonly Separator separator;
    private readonly byte stop;
    private readonly ReadLog log;
    private readonly bool isTrial;
    private int position, line = 1;
    private bool hasWarned;

    private Splitter(ArraySegment<byte> text, Separator separator, ReadLog log, bool isTrial)
    {
        (this.text, position, end, this.separator, this.log, this.isTrial) = (text.Array!, text.Offset, text.Offset + text.Count, separator, log, isTrial);
        stop = separator == Separator.WideSpaces ? (byte)' ' : (byte)separator;
    }

    /// <summary>The sheet takes over the text's array, and overwrites it.</summary>
    public static Sheet Split(ArraySegment<byte> text, Separator separator, ReadLog log, bool keepEmptyRows = false) =>
        new Splitter(text, separator, log, isTrial: false).Rows(int.MaxValue, keepEmptyRows);

    /// <summary>The first rows of a copy of the text. Faulty quotes pass, since the separator may be the wrong one.</summary>
    public static Sheet Try(ReadOnlySpan<byte> text, Separator separator, int mostRows, ReadLog log) => new Splitter(text.ToArray(), separator, log, isTrial: true).Rows(mostRows, keepEmpty: false);

    private Sheet Rows(int mostRows, bool keepEmpty)
    {
        ReadOnlySpan<byte> all = text.AsSpan(position, end - position);
        int lines = 1 + Math.Max(all.Count((byte)'\n'), all.Count((byte)'\r'));
        int cells = lines + (stop is (byte)' ' or (byte)'\n' ? 0 : all.Count(stop));
        Limits.Reserve(sizeof(int) * ((2.0 * lines) + cells));
        var sheet = isTrial ? new Sheet(text, log) : new Sheet(text, log, lines, cells);
        for (int nextCheck = 0; position < end && sheet.RowCount < mostRows;)
        {
            if (position >= nextCheck)
            {
                Computation.CheckCancelled();
                nextCheck = position + BytesBetweenChecks;
            }

            int row = line;
            do
            {
                sheet.EndCell(CopyCell(sheet.Length), row);
            }
            while (PassSeparator());

            sheet.EndRow(row, keepEmpty);
        }

        return sheet;
    }

    /// <summary>Copies one cell down to <paramref name="start"/>, trimmed and without its quotes, and gives its end.</summary>
    private int CopyCell(int start)
    {
        SkipPadding();
        int to = position < end && text[position] == '"' ? CopyQuoted(start) : start, from = position;
        (byte[] bytes, byte stopByte, int last) = (text, stop, end);
        for (; from < last; from++)
        {
            byte next = bytes[from];
            if ((next == stopByte || next < ' ') && EndsCell(from))
            {
                break;
            }

            bytes[to++] = next;
        }

        position = from;
        while (to > start && bytes[to - 1] <= ' ')
        {
            to--;
        }

        return to;
    }

    private bool EndsCell(int at) => text[at] is (byte)'\n' or (byte)'\r' || (text[at] == '\t' && stop == ' ')
        || (text[at] == stop && (separator != Separator.WideSpaces || at + 1 == end || text[at + 1] <= ' '));

    /// <summary>Passes blanks, control characters and no-break spaces, but not a tab that separates.</summary>
    private void SkipPadding()
    {
        while (position < end && text[position] is var next && (next <= ' ' || next == 0xC2))
        {
            if (next is (byte)'\n' or (byte)'\r' || (next == '\t' && stop == '\t') || (next == 0xC2 && (position + 1 == end || text[position + 1] != 0xA0)))
            {
                return;
            }

            position += next == 0xC2 ? 2 : 1;
        }
    }

    /// <summary>Passes what ended a cell; false if that was the end of the row.</summary>
    private bool PassSeparator()
    {
        if (stop == ' ')
        {
            SkipPadding();
        }

        if (position < end && text[position] is not ((byte)'\n' or (byte)'\r'))
        {
            position += stop == ' ' ? 0 : 1;
            return true;
        }

        position += position + 1 < end && text[position] == '\r' && text[position + 1] == '\n' ? 2 : 1;
        line++;
        return false;
    }

    private int CopyQuoted(int start)
    {
        int to = start, firstLine = line;
        for (position++; position < end; position++)
        {
            byte next = text[position], after = position + 1 < end ? text[position + 1] : (byte)'\n';
            if (next == '"' && after != '"')
            {
                position++;
                if (line > firstLine && !isTrial)
                {
                    CheckLongCell(text.AsSpan(start, to - start), after, firstLine);
                }

                return to;
            }

            position += next == '"' ? 1 : 0;
            line += next == '\n' || (next == '\r' && after != '\n') ? 1 : 0;
            if ((next > ' ' || to > start) && !(next == '\r' && after == '\n'))
            {
                text[to++] = next == '\r' ? (byte)'\n' : next;
            }
        }

        return isTrial ? start : throw Unclosed(firstLine);
    }

    /// <summary>Two stray quotes, such as ditto marks, look like one cell of several lines and would hide the rows between them.</summary>
    private void CheckLongCell(ReadOnlySpan<byte> cell, byte after, int firstLine)
    {
        if (after > ' ' && after != stop)
        {
            throw Unclosed(firstLine);
        }

        if (!hasWarned && cell.Contains(stop) && cell.ContainsAnyInRange((byte)'0', (byte)'9'))
        {
            hasWarned = true;
            log.Warn($"{log.Row(firstLine)} has a quoted cell that runs on to row {Show(line)}. If those are rows of data, remove the stray quotes.");
        }
    }

    private LifeScriptException Unclosed(int firstLine) => log.Error($"{log.Row(firstLine)} opens a quote (\") that is not closed. Close it, or remove it.");
}
