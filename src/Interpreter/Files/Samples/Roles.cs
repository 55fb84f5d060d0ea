namespace LifeScript.Files;

/// <summary>Which column plays which role. The script's word comes first, and no column plays two.</summary>
internal sealed class Roles(SourceTable table, LoadOptions options)
{
    private readonly Dictionary<ColumnRole, Column?> columns = new(options.Columns);
    private readonly HashSet<Column> used = [.. options.Columns.Values.OfType<Column>()];

    public SourceTable Table => table;

    public LoadOptions Options => options;

    public ReadLog Log => table.Log;

    /// <summary>The columns without a role so far.</summary>
    public IEnumerable<Column> Free => table.Columns.Where(column => !used.Contains(column));

    public Column? this[ColumnRole role] => columns.GetValueOrDefault(role);

    public static string Option(ColumnRole role) => role.ToString().ToLowerInvariant();

    /// <summary>How a script names the column for a role: time="Hours", or time=2 where there is no header.</summary>
    public static string Option(ColumnRole role, Column column) => column.IsNamed ? $"{Option(role)}=\"{column.Name}\"" : $"{Option(role)}={Show(column.Table.Columns.IndexOf(column) + 1)}";

    /// <summary>The column of this name; failing that, the only one that differs from it in case and spacing, or in punctuation too.</summary>
    public static Column? Named(SourceTable table, string name)
    {
        Column? Only(Func<string, string> form) => form(name).Length > 0 && table.Columns.FindAll(column => form(column.Name) == form(name)) is [var only] ? only : null;
        return table.Columns.Find(column => column.Name == name) ?? Only(CellText.Folded) ?? Only(CellText.Key) ?? Only(text => new ColumnName(text).Key);
    }

    /// <summary>True once the role has a column, or the script has said that it has none.</summary>
    public bool IsSettled(ColumnRole role) => columns.ContainsKey(role);

    public bool IsGiven(ColumnRole role) => options.Columns.GetValueOrDefault(role) is not null;

    public void Assign(ColumnRole role, Column? column)
    {
        if (column is not null && columns.TryAdd(role, column))
        {
            used.Add(column);
        }
    }

    /// <summary>Keeps a column that has a part outside the roles from becoming a covariate.</summary>
    public Column? Use(Column? column)
    {
        if (column is not null)
        {
            used.Add(column);
        }

        return column;
    }

    /// <summary>The role's column, or else the free column that passes the earliest test that any passes. Two such are an error.</summary>
    public Column? Find(ColumnRole role, params Func<Column, bool>[] tests) => IsSettled(role) ? this[role] : tests.Select(test => Free.Where(test).ToArray()).FirstOrDefault(found => found.Length > 0) switch
    {
        null => null,
        [var only] => only,
        var rivals => throw Log.Error($"In {Log.Source}, {ReadLog.QuoteAll(rivals.Select(column => column.Name))} could each be the {Option(role)} column. Choose one, as in {Option(role, rivals[0])}."
            + (role == ColumnRole.Time && !table.HasHeader && table.Columns.TrueForAll(column => column.Content == Content.Numbers) ? $" {TimeBlock.Advice}" : "")),
    };

    public void Take(ColumnRole role, params Func<Column, bool>[] tests) => Assign(role, Find(role, tests));
}
