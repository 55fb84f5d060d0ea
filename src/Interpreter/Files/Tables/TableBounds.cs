namespace LifeScript.Files;

/// <summary>Where the table lies among a sheet's rows, between titles above and totals below. Every row left out is reported.</summary>
/// <param name="Header">The row of column names; -1 if there is none.</param>
/// <param name="First">The first row of data.</param>
/// <param name="End">The row after the last.</param>
internal readonly record struct TableBounds(int Header, int First, int End)
{
    private const int RowsToSearch = 100;
    private const int MostFooterRows = 10;

    public static TableBounds Of(Sheet sheet, ReadLog log)
    {
        SheetRow[] top = [.. Enumerable.Range(0, Math.Min(sheet.RowCount, RowsToSearch)).Select(row => new SheetRow(sheet, row))];
        int dataWidth = top.Where(row => row.HasValues).CountBy(row => row.Filled).DefaultIfEmpty().MaxBy(width => (width.Value, width.Key)).Key;
        int header = dataWidth == 0 ? FirstOfWidest(top) : FindHeader(top, dataWidth);
        int above = header >= 0 ? header : top.TakeWhile(row => row.IsComment || (row.Filled == 1 && dataWidth > 1 && !row.HasValues)).Count(), first = header >= 0 ? header + 1 : above;
        if (above > 0)
        {
            string rows = above == 1 ? $"Row {Show(sheet.RowNumbers[0])}, above the table, is" : $"Rows {Show(sheet.RowNumbers[0])} to {Show(sheet.RowNumbers[above - 1])}, above the table, are";
            string skipped = ReadLog.Quote(string.Join(" / ", top.Take(above)));
            if (top.Take(above).Any(row => char.IsAsciiDigit(row.ToString().FirstOrDefault()) || (row.HasValues && row.Filled == dataWidth && dataWidth > 2)))
            {
                log.Warn($"{rows} left out of {log.Source}: {skipped}. If that is data, move it under the header and write it like the other rows.");
            }
            else
            {
                log.Note($"{rows} not data: {skipped}.");
            }
        }

        if (header >= 0 && dataWidth > 0 && first < top.Length && top[first].IsUnits)
        {
            log.Note($"Row {Show(sheet.RowNumbers[first])}, under the header, is not data: {ReadLog.Quote(top[first].ToString())}.");
            first++;
        }

        return new(header, first, FindEnd(sheet, first, dataWidth, log));
    }

    private static int FirstOfWidest(SheetRow[] top) => top.Index().MaxBy(row => (row.Item.Filled > 1, -row.Index)).Index;

    /// <summary>Of the rows of words above the data, the one with most known names, then the fullest, then the last.</summary>
    private static int FindHeader(SheetRow[] top, int dataWidth)
    {
        SheetRow[] data = [.. top.Where(row => row.HasValues && row.Filled >= dataWidth)];
        (int best, int widestDetail) = (-1, 0);
        (int Known, int Filled) merit = (0, 0);
        foreach ((int index, SheetRow row) in top.Index())
        {
            bool namesNumbers = index + 1 < top.Length && row.NamesNumbersOf(top[index + 1]);
            if (row.HasValues && !(namesNumbers && best < 0))
            {
                // A detail such as "Exported, 2024-01-31" may stand above the header, but a row of data ends the search.
                if (row.Filled >= dataWidth && (row.StartsWithValue || (merit.Filled >= dataWidth && (merit.Known > 0 || dataWidth > 2))))
                {
                    break;
                }

                widestDetail = Math.Max(widestDetail, row.Filled);
                continue;
            }

            bool isTitle = row.KnownNames == 0 && ((row.Filled == 1 && dataWidth > 1 && row.Indent <= data[^1].Indent) || (row.IsComment && row.Filled != dataWidth));
            bool isUnits = row.IsUnits && best >= 0 && best == index - 1 && (merit.Known > 0 || merit.Filled > 1);
            bool isFaultyData = !row.HasValues && (best >= 0 || row.KnownNames == 0 || !namesNumbers) && (data.Any(row.SharesCellWith) || (best >= 0 && row.HasMissingMark));
            bool outranksDetails = row.Filled > widestDetail || (namesNumbers && row.Filled >= dataWidth);
            if (!isTitle && !isUnits && !isFaultyData && outranksDetails && (row.KnownNames, row.Filled).CompareTo(merit) >= 0)
            {
                (best, merit) = (index, (row.KnownNames, row.Filled));
            }
        }

        return best;
    }

    private static int FindEnd(Sheet sheet, int first, int dataWidth, ReadLog log)
    {
        int end = sheet.RowCount;
        bool IsSetApart(int index) => sheet.RowNumbers[index] > sheet.RowNumbers[index - 1] + 1;
        bool IsRemark(SheetRow row) => row.IsComment || (dataWidth > 1 && row.Filled == 1 && !row.HasValues);
        for (int index = end - 1; dataWidth > 0 && index > first && index >= sheet.RowCount - MostFooterRows; index--)
        {
            var row = new SheetRow(sheet, index);
            if (row.IsTotalBelow(new SheetRow(sheet, first)) || (row.IsComment && row.Filled == 1) || (IsRemark(row) && IsSetApart(index)))
            {
                end = index;
            }
            else if (!IsRemark(row))
            {
                break;
            }
        }

        for (int index = end; index < sheet.RowCount; index++)
        {
            log.Warn($"{log.Row(sheet.RowNumbers[index])} is left out, as a total or a note under the table: {ReadLog.Quote(new SheetRow(sheet, index).ToString())}.");
        }

        return end;
    }
}
