namespace LifeScript.Files;

/// <summary>A column read as numbers.</summary>
/// <param name="Values">Undefined where a cell is missing, and from the bad row on. They may belong to a script's list, and must not be changed.</param>
/// <param name="Kinds">What signs like that of 120+ say of each row; null if the column has none.</param>
/// <param name="BadRow">The first row that holds something other than a number; -1 if none does.</param>
/// <param name="Doubt">Why the decimal mark is not known, as a message; null if it is.</param>
internal sealed record ColumnNumbers(double[] Values, Censoring[]? Kinds = null, int BadRow = -1, string? Doubt = null);

/// <summary>A column read as text: its different texts in order of appearance, and the index of each row's among them.</summary>
internal sealed record ColumnLabels(string[] Texts, int[] Codes)
{
    public int FirstRow(int code) => Array.IndexOf(Codes, code);
}

/// <summary>What most of a column's first cells hold.</summary>
internal enum Content
{
    Nothing,
    Numbers,
    Dates,
    Text,
}

/// <summary>A column of a file or of a script's table, which can be read as numbers or as text. Each is worked out when first asked for.</summary>
internal abstract class Column(SourceTable table, string name)
{
    private const int CellsToJudgeBy = 50;

    private Content? content;

    public SourceTable Table => table;

    public string Name => name;

    public string Quoted => ReadLog.Quote(name);

    /// <summary>False where no header names it.</summary>
    public bool IsNamed { get; init; } = true;

    public ColumnName Heading => field ??= new(IsNamed ? name : "");

    public ColumnNumbers Numbers => field ??= ReadNumbers();

    public ColumnLabels Labels => field ??= ReadLabels();

    public Content Content => content ??= Judge();

    /// <summary>True where the digits are a code, such as 007, that a number would not keep.</summary>
    public virtual bool HasDigitCodes => false;

    public bool NumbersTheRows => table.RowCount > 2 && Numbers.Values.Index().All(cell => cell.Item == cell.Index + 1);

    public abstract string Text(int row);

    /// <summary>"Row 7 of pumps.csv has 'x' in 'Hours'".</summary>
    public string Describe(int row) => $"{table.RowName(row)} has {(Text(row) is { Length: > 0 } text ? ReadLog.Quote(text) : "nothing")} in {Quoted}";

    public LifeScriptException Fault(int row, string rest) => table.Log.Error(Describe(row) + rest);

    /// <summary>The numbers of a column that the sample needs, so that any other cell is an error.</summary>
    /// <param name="needed">What a missing cell should hold, as in "a count"; null if cells may be missing.</param>
    /// <param name="allowSigns">True where 120+ and the like are welcome.</param>
    public double[] RequireNumbers(string? needed, bool allowSigns = false)
    {
        (double[] values, Censoring[]? kinds, int bad, string? doubt) = Numbers;
        bad = bad < 0 && kinds is not null && !allowSigns ? Array.FindIndex(kinds, kind => kind != Censoring.Exact) : bad;
        if (bad >= 0)
        {
            throw Fault(bad, CellDate.IsDate(Text(bad)) ? ", which is a date, not a number. For ages from dates, name both dates with start= and end=."
                : CellNumber.IsNumber(Text(bad)) ? ", which is not written like the other numbers. Correct the cell."
                : Text(bad).Split(':') is { Length: 2 or 3 } parts && parts.All(CellNumber.IsNumber) ? ", which is not a number. Write durations as plain numbers, such as 100.5; from an xlsx workbook, [h]:mm cells are read as hours."
                : ", which is not a number. Correct the cell, or remove the row.");
        }

        return doubt is not null ? throw table.Log.Error(doubt)
            : needed is not null && Array.FindIndex(values, double.IsNaN) is >= 0 and var missing ? throw Fault(missing, $", where {needed} is needed. Fill it in, or remove the row.")
            : values;
    }

    protected abstract ColumnNumbers ReadNumbers();

    protected abstract ColumnLabels ReadLabels();

    protected virtual Content Judge()
    {
        var votes = new int[4];
        for (int row = 0, seen = 0; row < table.RowCount && seen < CellsToJudgeBy; row++)
        {
            FileLimits.Pace(row);
            if (Text(row) is var text && !CellText.IsMissing(text))
            {
                votes[(int)(CellNumber.IsNumber(text) ? Content.Numbers : CellDate.IsDate(text) ? Content.Dates : Content.Text)]++;
                seen++;
            }
        }

        return (Content)Array.IndexOf(votes, votes.Max());
    }
}

/// <summary>A script's list of numbers.</summary>
internal sealed class NumberColumn(SourceTable table, string name, double[] values) : Column(table, name)
{
    public override string Text(int row) => CellNumber.Exact(values[row]);

    protected override ColumnNumbers ReadNumbers() => new(values);

    protected override ColumnLabels ReadLabels()
    {
        var codes = new OrderedDictionary<double, int>();
        int[] rows = Array.ConvertAll(values, value => codes.TryAdd(value, codes.Count) ? codes.Count - 1 : codes[value]);
        return new([.. codes.Keys.Select(CellNumber.Exact)], rows);
    }

    protected override Content Judge() => Content.Numbers;
}
