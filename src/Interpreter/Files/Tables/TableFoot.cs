namespace LifeScript.Files;

/// <summary>Finds where the data end and the totals, averages and notes under them begin.</summary>
internal sealed class TableFoot(Sheet sheet, int first, int dataWidth)
{
    private const int MostRows = 20;
    private const int RowsToCompareWith = 200;

    /// <summary>The third of three rows is a sum by chance, as in 100, 200, 300.</summary>
    private const int FewestToDoubt = 3;

    private SheetRow Model => field ??= new(sheet, first);

    /// <summary>The row after the last of the data.</summary>
    public int FindEnd(ReadLog log)
    {
        int end = StartOfFigures();
        for (int index = end - 1; dataWidth > 0 && index > first && index >= sheet.RowCount - MostRows; index--)
        {
            var row = new SheetRow(sheet, index);
            bool isRemark = row.IsComment || (dataWidth > 1 && row.Filled == 1 && !row.HasValues);
            bool lacksLabel = row.Indent > Model.Indent && row.StartsWithValue && !Model.StartsWithValue;
            Summary label = SummaryLabel(row, index);
            bool isFigure = label >= Summary.Likely || sheet.TotalRows.Contains(sheet.RowNumbers[index]) || (lacksLabel && StandsOut(index, row) && SumsUp(index))
                || (label == Summary.Possible && row.HasValues && (FollowsGap(index) || Differs(row) || (end == index + 1 && end < sheet.RowCount)));
            if (isFigure || (row.IsComment && row.Filled == 1) || (isRemark && FollowsGap(index)))
            {
                end = index;
            }
            else if (!isRemark && label == Summary.None && !lacksLabel)
            {
                break;
            }
        }

        for (int index = end; index < sheet.RowCount; index++)
        {
            log.Warn($"{log.Row(sheet.RowNumbers[index])} is left out, as a total or a note under the table: {ReadLog.Quote(new SheetRow(sheet, index).ToString())}.");
        }

        if (end - first > FewestToDoubt && new SheetRow(sheet, end - 1) is var last && StandsOut(end - 1, last) && SumsUp(end - 1))
        {
            log.Warn($"{log.Row(sheet.RowNumbers[end - 1])} is read as data, but stands apart and is the sum or the mean of the rows above: {ReadLog.Quote(last.ToString())}. If it is no unit, remove it.");
        }

        return end;
    }

    /// <summary>A block under an empty line that opens with a label like Average holds figures, whatever its other labels are.</summary>
    private int StartOfFigures()
    {
        for (int index = sheet.RowCount - 1; dataWidth > 0 && index > first && index >= sheet.RowCount - MostRows && new SheetRow(sheet, index) is { StartsWithValue: false, WordCount: 1 } row; index--)
        {
            if (FollowsGap(index))
            {
                return SummaryLabel(row, index) >= Summary.Likely ? index : sheet.RowCount;
            }
        }

        return sheet.RowCount;
    }

    private bool FollowsGap(int index) => sheet.RowNumbers[index] > sheet.RowNumbers[index - 1] + 1;

    private bool Differs(SheetRow row) => row.Filled < Model.Filled || Model.IsValue(row.Indent);

    private IEnumerable<int> RowsAbove(int index) => Enumerable.Range(first, index - first).TakeLast(RowsToCompareWith);

    /// <summary>True where the row alone follows an empty line, or alone has empty cells.</summary>
    private bool StandsOut(int index, SheetRow row) => (FollowsGap(index) && !RowsAbove(index).Skip(1).Any(FollowsGap)) || RowsAbove(index).All(above => sheet.Filled(above) > row.Filled);

    /// <summary>Unless its label is plain, a row is data after all if it has further words, such as a status, or shares the label with another.</summary>
    private Summary SummaryLabel(SheetRow row, int index)
    {
        Summary kind = row.StartsWithValue ? Summary.None : SummaryWords.Of(row.Label);
        bool IsLikeData() => row.WordCount > 1 || RowsAbove(index).Any(above => sheet[above, row.Indent].Text == row.Label);
        return kind is Summary.None or Summary.Plain || !IsLikeData() ? kind : Summary.None;
    }

    private bool SumsUp(int index) => Enumerable.Range(0, sheet.Width(index)).Where(column => sheet[index, column].IsValue).ToArray() is { Length: > 0 } columns && columns.All(column => ".,".Any(mark =>
    {
        double figure = Number(index, column, mark);
        double[] above = double.IsNaN(figure) ? [] : [.. Enumerable.Range(first, index - first).Select(row => Number(row, column, mark)).Where(double.IsFinite)];
        return Figures.IsSum(figure, above) || Figures.IsMean(figure, above);
    }));

    private double Number(int row, int column, char mark)
    {
        FileLimits.Pace(row);
        Cell cell = sheet[row, column];
        return cell.IsStoredNumber ? cell.StoredNumber
            : CellNumber.TryParsePlain(cell.Bytes, mark, out double number) || CellNumber.TryParse(cell.Text, mark, out number, out _) ? number
            : double.NaN;
    }
}
