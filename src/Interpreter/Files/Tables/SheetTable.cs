namespace LifeScript.Files;

/// <summary>Turns a sheet's rows into named columns, and refuses rows whose cells do not line up with the header.</summary>
internal static class SheetTable
{
    private const int RowsToJudgeBy = 100;

    public static SourceTable Of(Sheet sheet, Separator separator, FileHints hints, ReadLog log)
    {
        TableBounds bounds = sheet.RowCount > 0 ? TableBounds.Of(sheet, log) : throw log.Unreadable("it is empty.");
        return Within(bounds, sheet, separator, hints, log);
    }

    public static SourceTable Within(TableBounds bounds, Sheet sheet, Separator separator, FileHints hints, ReadLog log)
    {
        if (TimeBlock.TryRead(sheet, bounds, separator, hints, log) is { } block)
        {
            return block;
        }

        if (separator == Separator.Tab && TabsOnlyAlign(sheet, bounds))
        {
            sheet.CloseGaps();
        }

        (int first, int rowCount) = (bounds.First, bounds.End - bounds.First);
        string[] names = bounds.Header < 0 ? [] : Names(sheet, bounds, separator);
        int width = CheckedWidth(sheet, bounds, names.Length, separator, log);
        var table = new SourceTable(rowCount, RowNames(sheet.RowNumbers, first, log), new(hints.DecimalMark, separator), log);
        var taken = new Dictionary<string, int>(StringComparer.Ordinal);
        bool hasRowNames = names is ["", _, ..] && CountsRows(sheet, bounds);
        if (hasRowNames)
        {
            log.Note("The first column, which only numbers the rows, is left out.");
        }

        for (int index = hasRowNames ? 1 : 0; index < width; index++)
        {
            Computation.CheckCancelled();
            string name = index < names.Length ? names[index] : "";
            if (name.Length > 0 || Rows(bounds).Any(row => !sheet[row, index].IsEmpty))
            {
                string unique = Unique(name.Length > 0 ? name : $"column{Show(table.Columns.Count + 1)}", taken);
                table.Columns.Add(new SheetColumn(table, unique, sheet, first, index) { IsNamed = name.Length > 0 });
            }
        }

        return table;
    }

    private static Func<int, string> RowNames(List<int> numbers, int first, ReadLog log) => row => log.Row(numbers[first + row]);

    private static IEnumerable<int> Rows(TableBounds bounds) => Enumerable.Range(bounds.First, bounds.End - bounds.First);

    /// <summary>Tabs typed to line columns up leave empty cells at random, yet every row has as many filled ones.</summary>
    private static bool TabsOnlyAlign(Sheet sheet, TableBounds bounds)
    {
        int model = bounds.Header >= 0 ? bounds.Header : bounds.First, filled = sheet.Filled(model);
        return Rows(bounds).All(row => sheet.Filled(row) == filled) && (bounds.Header >= 0 || Rows(bounds).Any(row => sheet.Width(row) != sheet.Width(model)));
    }

    private static string[] Names(Sheet sheet, TableBounds bounds, Separator separator)
    {
        string[] names = [.. sheet.Texts(bounds.Header).Select(name => string.Join(' ', name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)))];
        int dataWidth = bounds.First < bounds.End ? sheet.Width(bounds.First) : names.Length;

        // A header may be written as a comment, and R's write.table gives its column of row numbers no name at all.
        return names is ["#", ..] && names.Length == dataWidth + 1 ? names[1..]
            : separator != Separator.None && dataWidth == names.Length + 1 && sheet.Filled(bounds.First) == dataWidth && CountsRows(sheet, bounds) ? ["", .. names]
            : names;
    }

    private static bool CountsRows(Sheet sheet, TableBounds bounds)
    {
        int offset = bounds.First < bounds.End && sheet[bounds.First, 0].Text == "0" ? 0 : 1;
        return bounds.First < bounds.End && Rows(bounds).All(row =>
            (sheet[row, 0].IsStoredNumber ? sheet[row, 0].StoredNumber : CellNumber.TryParsePlain(sheet[row, 0].Bytes, '.', out double number) ? number : -1) == row - bounds.First + offset);
    }

    /// <summary>The number of columns. One cell too many or, between spaces, too few would shift the others into the wrong columns.</summary>
    private static int CheckedWidth(Sheet sheet, TableBounds bounds, int named, Separator separator, ReadLog log)
    {
        int usual = Rows(bounds).Take(RowsToJudgeBy).CountBy(sheet.Width).DefaultIfEmpty().MaxBy(width => (width.Value, -width.Key)).Key;
        int expected = named > 0 ? named : usual, widest = expected;
        bool isSpaced = separator is Separator.Spaces or Separator.WideSpaces;
        for (int row = bounds.First; row < bounds.End; row++)
        {
            FileLimits.Pace(row);
            int width = sheet.Width(row);
            widest = Math.Max(widest, width);
            if (width != expected && separator != Separator.None && (isSpaced || (width > expected && Overflows(sheet, row, expected, separator == Separator.Comma && width > usual))))
            {
                string remedy = isSpaced ? "Between spaces, put quotes around a cell of several words, and * for a missing one."
                    : $"Put quotes around a cell that holds a {separator.ToString().ToLowerInvariant()}, or give every column a name.";
                throw log.Error($"{log.Row(sheet.RowNumbers[row])} has {Counted(width, "cell")}, but {(named > 0 ? "the header has" : "most rows have")} {Show(expected)}: "
                    + $"{ReadLog.Quote(string.Join(isSpaced || separator == Separator.Tab ? ' ' : (char)separator, sheet.Texts(row)))}. {remedy}"
                    + (named <= 1 && sheet.ValueCount(row) == sheet.Filled(row) ? $" {TimeBlock.Advice}" : ""));
            }
        }

        // Short rows cost no memory so far, but each column is about to get a cell for every row.
        return (long)widest * (bounds.End - bounds.First) <= FileLimits.Cells ? widest : throw log.TooLarge($"it has more than the limit of {Show(FileLimits.Cells)} cells");
    }

    /// <summary>Empty cells past the header are harmless, unless an unquoted 1,234 may have pushed them there.</summary>
    private static bool Overflows(Sheet sheet, int row, int expected, bool mayHoldSplitNumber) =>
        Enumerable.Range(expected, sheet.Width(row) - expected).Any(column => !sheet[row, column].IsEmpty)
        || (mayHoldSplitNumber && sheet.Texts(row) is var texts && texts.Zip(texts.Skip(1)).Any(pair => CellNumber.TryParse($"{pair.First},{pair.Second}", '.', out _, out _)));

    private static string Unique(string name, Dictionary<string, int> taken)
    {
        string unique = name;
        while (!taken.TryAdd(unique, 1))
        {
            unique = $"{name} {Show(++taken[name])}";
        }

        return unique;
    }
}
