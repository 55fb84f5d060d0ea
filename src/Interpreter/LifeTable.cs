using LifeScript.Runtime;

namespace LifeScript;

/// <summary>A table of a script: named lists of one length. It is immutable.</summary>
public sealed class LifeTable
{
    private readonly LifeValue whole;
    private readonly Table table;

    internal LifeTable(LifeValue whole, Table table) => (this.whole, this.table) = (whole, table);

    /// <summary>The names of the columns, in order.</summary>
    public IReadOnlyList<string> ColumnNames => table.Names.AsReadOnly();

    /// <summary>The number of rows.</summary>
    public int RowCount => table.RowCount;

    /// <summary>Each row, as a record.</summary>
    public IEnumerable<LifeValue> Rows => Enumerable.Range(0, RowCount).Select(row => whole.Part(table.Row(row)));

    /// <summary>A column, as a list.</summary>
    /// <exception cref="KeyNotFoundException">There is none of that name.</exception>
    public LifeValue this[string column] => whole[column];
}
