namespace LifeScript.Files;

/// <summary>Times written across the page, on one line or in a block as textbooks print them. The cells become one column.</summary>
internal static class TimeBlock
{
    /// <summary>The value of time= which says that every cell is a time.</summary>
    public const string All = "all";

    public const string Advice = $"If every cell is a time, load it with time=\"{All}\".";

    private const string ColumnTitle = "all cells";
    private const int FewestColumns = 3;

    public static bool IsAskedFor(string name, SourceTable table) => name == All && table.Columns is [{ IsNamed: false, Name: ColumnTitle }];

    /// <summary>The column of times; null where the sheet is a table.</summary>
    public static SourceTable? TryRead(Sheet sheet, TableBounds bounds, Separator separator, FileHints hints, ReadLog log)
    {
        int rows = bounds.End - bounds.First;
        bool isAsked = hints.Block == BlockReading.Always && (bounds.Header < 0 || !sheet.Texts(bounds.Header).Any(name => CellText.Key(name) == All));
        bool isPossible = hints.Block == BlockReading.IfPlain && rows > 0 && (bounds.Header < 0 || sheet.Filled(bounds.Header) == 1) && sheet.Filled(bounds.First) >= FewestColumns;
        IEnumerable<(int Row, int Column)> places = Enumerable.Range(bounds.First, rows)
            .SelectMany(row => Enumerable.Range(0, sheet.Width(row)).Where(column => !sheet[row, column].IsEmpty).Select(column => (row, column)));
        if (!isAsked && !(isPossible && LookLikeTimes(places.Select(place => sheet[place.Row, place.Column].Text), isOneLine: rows == 1)))
        {
            return null;
        }

        var stacked = new Sheet([], log);
        foreach ((int row, int column) in places)
        {
            FileLimits.Pace(stacked.RowCount);
            stacked.Add(sheet[row, column], sheet.RowNumbers[row]);
            stacked.EndRow(sheet.RowNumbers[row]);
        }

        if (!isAsked && rows > 1)
        {
            log.Warn($"The numbers of {log.Source} rise from cell to cell, so each is read as a time. time=\"{All}\" confirms that, and time=1 reads the first column alone.");
        }

        List<int> numbers = stacked.RowNumbers;
        var table = new SourceTable(stacked.RowCount, row => log.Row(numbers[row]), new(hints.DecimalMark, separator), log);
        table.Columns.Add(new SheetColumn(table, ColumnTitle, stacked, 0, 0) { IsNamed = false });
        return table;
    }

    /// <summary>Times are printed in order, as the rows of a table hardly ever are. One line needs no order, unless it may be a time, a status and a count.</summary>
    private static bool LookLikeTimes(IEnumerable<string> cells, bool isOneLine)
    {
        (double before, int count, bool rise, bool hasCode) = (0, 0, true, false);
        foreach (string text in cells)
        {
            FileLimits.Pace(count++);
            bool isNumber = CellNumber.TryParse(text, '.', out double time, out _) || CellNumber.TryParse(text, ',', out time, out _);
            (rise, hasCode, before) = (rise && time >= before, hasCode || time is 0 or 1 or 2, time);
            if (!isNumber || !(rise || isOneLine))
            {
                return false;
            }
        }

        return rise || !hasCode || count > FewestColumns + 1;
    }
}
