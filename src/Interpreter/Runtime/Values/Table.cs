namespace LifeScript.Runtime;

/// <summary>Named lists of one length.</summary>
internal sealed class Table(string[] names, Value[] columns)
{
    public string[] Names => names;

    public Value[] Columns => columns;

    public ValueSize Size { get; } = ValueSize.Of(columns);

    public int RowCount => columns.Length == 0 ? 0 : columns[0].Count;

    /// <summary>How it prints, where that is more than its rows. Called only when it is printed.</summary>
    public Func<Description>? Describe { get; init; }

    /// <summary>Does the part of that which reads the script's variables, where it will be called after they change.</summary>
    public Action? Settle { get; init; }

    public static Table Of(params IEnumerable<(string Name, Value Column)> columns)
    {
        (string Name, Value Column)[] all = [.. columns];
        return new(Array.ConvertAll(all, column => column.Name), Array.ConvertAll(all, column => column.Column));
    }

    /// <summary>These columns as a result that prints its own way.</summary>
    public Table Described(Func<Description> describe) => new(names, columns) { Describe = describe };

    public Value? Find(string name) => NameIndex.Find(names, name) is >= 0 and var index ? columns[index] : default(Value?);

    /// <summary>One row, from 0.</summary>
    public Record Row(int index) => new(names, Array.ConvertAll(columns, column => column[index]));

    /// <summary>The rows at these places, from 0.</summary>
    public Table Select(int[] rows) => new(names, Array.ConvertAll(columns, column => Indexing.Select(column, rows)));
}
