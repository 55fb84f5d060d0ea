using System.Text;

namespace LifeScript.Files;

/// <summary>Finds a text file's separator by trying each on its first rows.</summary>
internal static class Separators
{
    private const int TrialRows = 200;

    /// <summary>No more than the longest cell, so that a wrong separator cannot trip that limit.</summary>
    private const int TrialBytes = FileLimits.CellBytes;

    /// <summary>The rarer in ordinary text comes first, and wins a tie.</summary>
    private static readonly Separator[] Marks = [Separator.Tab, Separator.Semicolon, Separator.Bar, Separator.Comma];

    public static Separator Find(ReadOnlySpan<byte> text, char? decimalMark, ReadLog log)
    {
        if (text is [(byte)'s', (byte)'e', (byte)'p', (byte)'=', var declared, (byte)'\r' or (byte)'\n', ..] && Marks.Contains((Separator)declared))
        {
            return (Separator)declared;
        }

        byte[] head = (text.Length > TrialBytes && text[..TrialBytes].LastIndexOfAny("\r\n"u8) is var cut ? text[..(cut > 0 ? cut : TrialBytes)] : text).ToArray();
        Sheet Trial(Separator separator) => Splitter.Try(head, separator, TrialRows, log);
        Sheet lines = Trial(Separator.None);
        (Separator mark, Sheet? marked) = Marks.Where(mark => head.Contains((byte)mark)).Select(mark => (Mark: mark, Sheet: Trial(mark))).Where(trial => SplitsMostRows(trial.Sheet))
            .OrderByDescending(trial => Values(trial.Sheet)).FirstOrDefault();
        if (marked is not null && mark != Separator.Comma)
        {
            return mark;
        }

        if (marked is not null && IsColumnOfNumbers(lines, marked))
        {
            return CommaInsideNumbers(marked, decimalMark, log) ? Separator.None : Separator.Comma;
        }

        if (marked is not null && !CommasAreAmongDigits(marked))
        {
            return Separator.Comma;
        }

        Sheet spaced = Trial(Separator.Spaces);
        if (!SplitsMostRows(spaced) || Values(spaced) < Values(marked ?? lines) || (marked is null && IsColumnOfNumbers(lines, spaced) && !HasEvenRows(spaced)))
        {
            return marked is null ? Separator.None : Separator.Comma;
        }

        Sheet wide = Trial(Separator.WideSpaces);
        return SplitsMostRows(wide) && RowsOfUsualWidth(wide) > RowsOfUsualWidth(spaced) ? Separator.WideSpaces : Separator.Spaces;
    }

    private static IEnumerable<int> Rows(Sheet sheet) => Enumerable.Range(0, sheet.RowCount);

    private static int Values(Sheet sheet) => Rows(sheet).Sum(sheet.ValueCount);

    private static int RowsOfUsualWidth(Sheet sheet) => Rows(sheet).CountBy(sheet.Width).Where(width => width.Key > 1).Select(width => width.Value).DefaultIfEmpty().Max();

    /// <summary>Rows with numbers vote, and the header; titles and notes do not, unless there is nothing else.</summary>
    private static bool SplitsMostRows(Sheet sheet)
    {
        int first = FirstValueRow(sheet);
        bool Votes(int row) => sheet.ValueCount(row) > 0 || (sheet.Width(row) > 1 ? row == first - 1 && sheet.Width(first) > 1 : HasNumberAtAnEnd(sheet[row, 0].Text));
        int[] voters = [.. first == sheet.RowCount ? Rows(sheet) : Rows(sheet).Where(Votes)];
        return voters.Length > 0 && 2 * voters.Count(row => sheet.Width(row) > 1) >= voters.Length;
    }

    private static bool HasNumberAtAnEnd(string line) =>
        !line.Contains(':', StringComparison.Ordinal) && line.Split(' ', '\t') is var words && (CellNumber.IsNumber(words[0]) || CellNumber.IsNumber(words[^1]));

    /// <summary>True where every row from the header, or else from the first number, has as many cells.</summary>
    private static bool HasEvenRows(Sheet split) => Rows(split).Skip(Math.Max(0, FirstValueRow(split) - 1)).Select(split.Width).Distinct().Count() == 1;

    private static int FirstValueRow(Sheet sheet) => Rows(sheet).FirstOrDefault(row => sheet.ValueCount(row) > 0, sheet.RowCount);

    /// <summary>True where each line is a number as it stands, like 12,5 or 1 250, and no header names a second column.</summary>
    private static bool IsColumnOfNumbers(Sheet lines, Sheet split)
    {
        int first = FirstValueRow(split);
        return first < lines.RowCount && (first == 0 || split.Width(first - 1) == 1) && Rows(lines).Skip(first).Count(row => !CellNumber.IsNumber(lines[row, 0].Text)) <= (lines.RowCount - first) / 10;
    }

    /// <summary>Whether a line like 12,5 is one number or two.</summary>
    private static bool CommaInsideNumbers(Sheet split, char? decimalMark, ReadLog log)
    {
        int[] rows = [.. Rows(split).Skip(FirstValueRow(split))];
        if (rows[0] == 0 && rows.All(row => split.Width(row) > 2 && split[row, 0].Bytes.Length == 3))
        {
            // Lines like 100,200,300 are lists, or else every number lies in the hundreds of millions.
            return false;
        }

        int example = Array.Find(rows, row => split.Width(row) > 1);
        bool couldBeStatus = rows.All(row => split.Width(row) == 2 && split[row, 1].Text is "0" or "1");
        bool couldBeThousands = rows.All(row => CellNumber.TryParse(string.Join(',', split.Texts(row)), '.', out _, out _));
        bool isOneColumn = rows.Select(split.Width).Distinct().Count() > 1 || (rows[0] > 0 && !couldBeStatus);
        return decimalMark is not null ? decimalMark == ',' || couldBeThousands
            : isOneColumn || (couldBeStatus && rows[0] == 0) ? isOneColumn
            : throw log.Error($"{log.Row(split.RowNumbers[example])} is {ReadLog.Quote(string.Join(',', split.Texts(example)))}, which may be one number or two columns. "
                + "Add decimal=\",\" if the comma is a decimal mark, or else decimal=\".\".");
    }

    /// <summary>True where every comma, from the header on, may belong to a number.</summary>
    private static bool CommasAreAmongDigits(Sheet split) => Rows(split).Skip(Math.Max(0, FirstValueRow(split) - 1)).All(row => Enumerable.Range(1, split.Width(row) - 1).All(column =>
        split[row, column - 1].Bytes is [.., var before] && split[row, column].Bytes is [var after, ..] && Rune.IsDigit(new(before)) && Rune.IsDigit(new(after))));
}
