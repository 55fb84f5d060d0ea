using LifeScript.Runtime;

namespace LifeScript.Output;

/// <summary>The description of any value.</summary>
internal static class Descriptions
{
    private const int MostRows = 60;
    private const int WidestInline = 100;

    /// <summary>Null for a value that is shown on one line.</summary>
    public static Description? Of(Value value) => value.Ref switch
    {
        Record { Describe: { } describe } => describe(),
        Record record when ValueText.Inline(value).Length > WidestInline => record.Fields.Aggregate(new Description(), (all, field) => all.Fact(field.Name, ValueText.Inline(field.Value))),
        Table table => table.Describe?.Invoke() ?? Rows(new Description(), table),
        Description description => description,
        null or string or Record or double[] or bool[] or Value[] => null,
        var other => Presenters.Of(other)?.Describe(other),
    };

    /// <summary>Adds a table's rows. A long one shows its ends, and says so.</summary>
    public static Description Rows(this Description description, Table table)
    {
        string[] Cells(int row) => Array.ConvertAll(table.Columns, column => Cell(column[row]));
        int count = table.RowCount;
        return table.Names.Length == 0 ? description.Note("An empty table.")
            : count <= MostRows ? description.Table(table.Names, Enumerable.Range(0, count).Select(Cells), leftColumns: 0)
            : description.Table(table.Names, [.. Enumerable.Range(0, 10).Select(Cells), [.. table.Names.Select(_ => "...")], .. Enumerable.Range(count - 5, 5).Select(Cells)], leftColumns: 0)
                .Note($"{Show(count)} rows. save(table, \"file.csv\") writes them all.");
    }

    private static string Cell(Value value) => value.IsNumber ? Description.Cell(value.Number) : value.Ref as string ?? ValueText.Inline(value, 6, 6);
}
