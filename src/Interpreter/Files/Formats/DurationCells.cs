namespace LifeScript.Files;

/// <summary>Reads a sheet's [h]:mm cells as hours. A spreadsheet stores them in days, so a plain number among them may be in either unit.</summary>
internal sealed class DurationCells
{
    private readonly Dictionary<int, TimeSpan> firstInColumn = [];
    private (int Row, double Number)? plainAmongThem;

    /// <summary>The cell's value, with a duration as a number.</summary>
    public object? InHours(object? value, int row, int column)
    {
        if (value is TimeSpan span)
        {
            firstInColumn.TryAdd(column, span);
            return span.TotalHours;
        }

        plainAmongThem ??= value is double number and not 0 && firstInColumn.ContainsKey(column) ? (row, number) : null;
        return value;
    }

    public void Report(ReadLog log)
    {
        if (firstInColumn.Count > 0 && firstInColumn.Values.First() is var span)
        {
            log.Note(FormattableString.Invariant($"Durations are read as hours: {(long)span.TotalHours}:{Math.Abs(span.Minutes):00}:{Math.Abs(span.Seconds):00} is {Show(span.TotalHours)}."));
        }

        if (plainAmongThem is var (row, number))
        {
            log.Warn($"{log.Row(row)} has the plain number {Show(number)} among durations, and it is read as hours. If it is in days, format the cell like the others.");
        }
    }
}
