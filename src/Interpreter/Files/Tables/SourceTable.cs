using LifeScript.Runtime;

namespace LifeScript.Files;

/// <summary>The named columns of a file or of a script's table, before any has a meaning.</summary>
/// <param name="rowCount">The rows of data.</param>
/// <param name="rowName">Names a row, from 0. A sample keeps it, so it must not hold on to the file's text.</param>
/// <param name="style">Settles decimal marks.</param>
/// <param name="log">Hears what the reading has to say.</param>
internal sealed class SourceTable(int rowCount, Func<int, string> rowName, NumberStyle style, ReadLog log)
{
    private const int LabelsToJudgeBy = 50;

    public int RowCount => rowCount;

    public Func<int, string> RowName => rowName;

    public NumberStyle Style => style;

    public ReadLog Log => log;

    public List<Column> Columns { get; } = [];

    public bool HasHeader => Columns.Exists(column => column.IsNamed);

    public static SourceTable Of(Table table, char? decimalMark, ReadLog log)
    {
        var source = new SourceTable(table.RowCount, row => log.Row(row + 1), new(decimalMark, Separator.None), log);
        foreach ((string name, Value list) in table.Names.Zip(table.Columns))
        {
            source.Columns.Add(list.Ref is double[] numbers ? new NumberColumn(source, name, numbers) : new SheetColumn(source, name, Cells(list, log), 0, 0));
        }

        return source;
    }

    /// <summary>The plain table: each column as numbers, as booleans or as text.</summary>
    public Table ToTable() => Table.Of(Columns.Select(column => (column.Name, ListOf(column))));

    /// <summary>A column's numbers if it holds nothing else; null if it is text. One that narrowly fails gets a warning.</summary>
    public double[]? NumbersOrText(Column column)
    {
        if (column.Content is not (Content.Numbers or Content.Nothing))
        {
            return null;
        }

        (double[] values, Censoring[]? kinds, int bad, string? doubt) = column.Numbers;
        if (bad >= 0 ? IsMostlyNumbers(column) : doubt is not null)
        {
            log.Warn(bad >= 0 ? $"{column.Describe(bad)}, which is not a number like the others, so that column is kept as text." : $"{doubt} Until then that column is kept as text.");
        }

        return bad < 0 && doubt is null && kinds is null && !column.HasDigitCodes ? values : null;
    }

    /// <summary>Codes like X7, X9, 12 and 13 are labels, not numbers with slips among them.</summary>
    private static bool IsMostlyNumbers(Column column)
    {
        string[] texts = [.. column.Labels.Texts.Where(text => !CellText.IsMissing(text)).Take(LabelsToJudgeBy)];
        int words = texts.Count(text => !CellNumber.IsNumber(text));
        return words < 2 || 2 * words < texts.Length || texts.Any(text => char.IsAsciiDigit(text[0]) && !CellNumber.IsNumber(text));
    }

    private static Sheet Cells(Value list, ReadLog log)
    {
        var sheet = new Sheet([], log);
        for (int row = 0; row < list.Count; row++)
        {
            FileLimits.Pace(row);
            if (list[row].IsNumber)
            {
                sheet.Add(list[row].Number, row + 1);
            }
            else
            {
                sheet.Add(list[row].IsNothing ? "" : ValueText.Plain(list[row]), row + 1);
            }

            sheet.EndRow(row + 1, keepEmpty: true);
        }

        return sheet;
    }

    private Value ListOf(Column column)
    {
        if (column.Content == Content.Numbers && column.Numbers is { BadRow: < 0, Doubt: { } doubt })
        {
            throw log.Error(doubt);
        }

        if (NumbersOrText(column) is { } numbers)
        {
            return numbers;
        }

        (string[] texts, int[] codes) = column.Labels;
        bool[] truths = Array.ConvertAll(texts, text => text.Equals("true", StringComparison.OrdinalIgnoreCase));
        return texts.Index().All(text => truths[text.Index] || text.Item.Equals("false", StringComparison.OrdinalIgnoreCase))
            ? Array.ConvertAll(codes, code => truths[code])
            : Value.List(Array.ConvertAll(codes, code => (Value)texts[code]));
    }
}
