namespace LifeScript.Files;

/// <summary>How much the top of a sheet looks like the data.</summary>
internal enum SheetMerit
{
    Empty,
    Words,

    /// <summary>A few figures with labels, as on a cover.</summary>
    Details,
    Table,

    /// <summary>A table with a name like Hours above its numbers.</summary>
    LifeData,
}

/// <summary>Picks a workbook's sheet where the script names none.</summary>
internal static class SheetChoice
{
    private const int MostDetails = 12;

    public static SheetMerit Merit(string name, Sheet top)
    {
        SheetRow[] rows = [.. Enumerable.Range(0, top.RowCount).Select(row => new SheetRow(top, row))];
        SheetRow[] valued = Array.FindAll(rows, row => row.HasValues);
        bool hasHeader = rows.TakeWhile(row => !row.HasValues).Any(row => row.Filled > 1);
        return valued.Length == 0 ? (rows.Length == 0 ? SheetMerit.Empty : SheetMerit.Words)
            : valued.Length <= MostDetails && CellText.Key(name) is "cover" or "coversheet" or "title" or "about" or "readme" or "info" or "notes" or "contents" or "deckblatt" ? SheetMerit.Details
            : rows.TakeWhile(row => !row.StartsWithValue).Any(row => !row.HasValues && row.NamesValuesOf(valued[^1])) ? SheetMerit.LifeData
            : valued.Length == 1 || (!hasHeader && valued.Length <= MostDetails && valued.All(row => row.Filled == 2 && !row.StartsWithValue)) ? SheetMerit.Details
            : SheetMerit.Table;
    }

    /// <summary>The index of the first of the best sheets. Any other that may hold data is named.</summary>
    public static int Best(List<(string Name, SheetMerit Merit)> sheets, ReadLog log)
    {
        SheetMerit best = sheets.Max(sheet => sheet.Merit);
        int chosen = sheets.FindIndex(sheet => sheet.Merit == best);
        string[] Others(Func<SheetMerit, bool> test) => [.. sheets.Where((sheet, index) => index != chosen && test(sheet.Merit)).Select(sheet => sheet.Name)];
        if (best != SheetMerit.Empty && Others(merit => merit == best || merit >= SheetMerit.Table) is [var next, ..] rivals)
        {
            log.Warn($"Only the sheet {ReadLog.Quote(sheets[chosen].Name)} of {log.Source} was read, and there are also data on {ReadLog.QuoteAll(rivals)}. "
                + $"sheet=\"{sheets[chosen].Name}\" confirms that, and sheet=\"{next}\" reads another.");
        }
        else if (Others(merit => merit == SheetMerit.Details) is [_, ..] passed)
        {
            log.Note($"The figures on {ReadLog.QuoteAll(passed)} are not read; sheet= chooses a sheet.");
        }

        return chosen;
    }
}
