namespace LifeScript.Files;

/// <summary>What a column does in a sample. Each is an option of <c>load</c>, in lower case.</summary>
internal enum ColumnRole
{
    Time,
    Status,
    Count,
    Entry,
    Start,
    End,
    Group,
}

/// <summary>What a script says about the meaning of a table.</summary>
/// <param name="Columns">The roles that it gives a column; null for a role that it says no column has.</param>
/// <param name="Events">The statuses that mean failure; empty if it names none.</param>
/// <param name="DayFirst">Whether 03/04/2024 is in April; null if it does not say.</param>
/// <param name="Until">The date, or the column of dates, up to which units without an end date have run.</param>
/// <param name="Clock">Tells which dates are in the future.</param>
internal sealed record LoadOptions(
    IReadOnlyDictionary<ColumnRole, Column?> Columns,
    string[] Events,
    bool? DayFirst,
    string? Until,
    TimeProvider Clock);
