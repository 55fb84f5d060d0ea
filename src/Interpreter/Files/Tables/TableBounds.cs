namespace LifeScript.Files;

/// <summary>Where the table lies among a sheet's rows, between titles above and totals below. Every row left out is reported.</summary>
/// <param name="Header">The row of column names; -1 if there is none.</param>
/// <param name="First">The first row of data.</param>
/// <param name="End">The row after the last.</param>
internal readonly record struct TableBounds(int Header, int First, int End)
{
    private const int RowsToSearch = 100;

    public static TableBounds Of(Sheet sheet, ReadLog log)
    {
        SheetRow[] top = [.. Enumerable.Range(0, Math.Min(sheet.RowCount, RowsToSearch)).Select(row => new SheetRow(sheet, row))];
        int dataWidth = top.Where(row => row.HasValues).CountBy(row => row.Filled).DefaultIfEmpty().MaxBy(width => (width.Value, width.Key)).Key;
        int header = dataWidth == 0 ? FirstOfWidest(top) : FindHeader(sheet, top, dataWidth);
        int above = header >= 0 ? header : top.TakeWhile(row => row.IsComment || (row.Filled == 1 && dataWidth > 1 && !row.HasValues)).Count(), first = header >= 0 ? header + 1 : above;
        if (above > 0)
        {
            string rows = above == 1 ? $"Row {Show(sheet.RowNumbers[0])}, above the table, is" : $"Rows {Show(sheet.RowNumbers[0])} to {Show(sheet.RowNumbers[above - 1])}, above the table, are";
            string skipped = ReadLog.Quote(string.Join(" / ", top.Take(above)));
            bool MayBeTable(SheetRow row, int index) => header >= 0 && !row.IsComment && row.Filled == top[header].Filled
                && (Adjoin(sheet, index, header) ? dataWidth > 1 || top[header].KnownNames == 0 : dataWidth > 1 && top[header].KnownNames == 0);
            if (top.Take(above).Where(MayBeTable).Any() || top.Take(above).Any(row => char.IsAsciiDigit(row.ToString().FirstOrDefault()) || (row.HasValues && row.Filled == dataWidth && dataWidth > 2)))
            {
                log.Warn($"{rows} left out of {log.Source}: {skipped}. If that is data, move it under the header and write it like the other rows.");
            }
            else
            {
                log.Note($"{rows} not data: {skipped}.");
            }
        }

        if (header >= 0 && dataWidth > 0 && first < top.Length && top[first].IsUnits(top[header], Array.FindAll(top[first..], row => row.HasValues)))
        {
            string units = ReadLog.Quote(top[first].ToString());
            if (top[first].ArePlainUnits(top[header]))
            {
                log.Note($"Row {Show(sheet.RowNumbers[first])}, under the header, is not data: {units}.");
            }
            else
            {
                log.Warn($"{log.Row(sheet.RowNumbers[first])} is left out, as the units of the columns: {units}. Brackets around them confirm that; if it is data, move it down.");
            }

            first++;
        }

        return new(header, first, new TableFoot(sheet, first, dataWidth).FindEnd(log));
    }

    private static int FirstOfWidest(SheetRow[] top) => top.Index().MaxBy(row => (row.Item.Filled > 1, -row.Index)).Index;

    /// <summary>Of the rows of words above the data, the one with most known names, then the fullest, then the last that does not continue a table.</summary>
    private static int FindHeader(Sheet sheet, SheetRow[] top, int dataWidth)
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
            bool isUnits = best >= 0 && best == index - 1 && (merit.Known > 0 || merit.Filled > 1) && row.IsUnits(top[best], data);
            bool isFaultyData = !row.HasValues && (best >= 0 || row.KnownNames == 0 || !namesNumbers) && (data.Any(row.SharesCellWith) || (best >= 0 && row.HasMissingMark));
            bool outranksDetails = row.Filled > widestDetail || (namesNumbers && row.Filled >= dataWidth);

            // Words right under a full row of names are its data, unless they name the values themselves. In one column, a phrase above a word is a title.
            bool continuesTable = best >= 0 && merit.Filled == row.Filled && row.Filled >= dataWidth && !top[best].IsComment && Adjoin(sheet, best, index) && !row.NamesValuesOf(data[^1])
                && !(dataWidth == 1 && top[best].Label.Contains(' ', StringComparison.Ordinal) && row.Label.Count(char.IsLetter) > 2 && top.Skip(index + 1).All(below => below.HasValues));
            if (!isTitle && !isUnits && !isFaultyData && !continuesTable && outranksDetails && (row.KnownNames, row.Filled).CompareTo(merit) >= 0)
            {
                (best, merit) = (index, (row.KnownNames, row.Filled));
            }
        }

        return best;
    }

    /// <summary>True where no empty line lies between the two rows.</summary>
    private static bool Adjoin(Sheet sheet, int upper, int lower) => sheet.RowNumbers[lower] - sheet.RowNumbers[upper] == lower - upper;
}
