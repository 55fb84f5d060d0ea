namespace LifeScript.Files;

/// <summary>A row near the top or the foot of a sheet, with the signs that tell data from headers, units, titles and totals.</summary>
internal sealed class SheetRow
{
    private static readonly HashSet<string> Totals = [.. "total totals grandtotal subtotal sum mean average avg median min max count stdev summe gesamt".Split(' ')];
    private static readonly HashSet<string> Units = [.. "h s d y yr wk mo min sec mi m mm °c °f degc k v kv a ma w kw kg g n kn pa kpa mpa bar psi hz rpm % pcs unit units date text - --".Split(' ')];

    private readonly string[] texts;
    private readonly bool[] isValue;

    public SheetRow(Sheet sheet, int row)
    {
        Computation.CheckCancelled();
        texts = sheet.Texts(row);
        isValue = [.. texts.Select((_, column) => sheet[row, column].IsValue)];
        Filled = sheet.Filled(row);
        Indent = Math.Max(0, Array.FindIndex(texts, text => text.Length > 0));
        IsComment = texts[Indent] is ['#'] or ['#', ' ' or '#', ..] or ['/', '/', ..] or ['`', '`', '`', ..];
        HasValues = !IsComment && isValue.Contains(true);
        KnownNames = texts.Count(text => new ColumnName(text).IsKnown);
    }

    public int Filled { get; }

    /// <summary>The empty cells before the first that is not.</summary>
    public int Indent { get; }

    public bool IsComment { get; }

    /// <summary>True if it holds a number or a date, outside a comment.</summary>
    public bool HasValues { get; }

    public int KnownNames { get; }

    public bool StartsWithValue => isValue[Indent];

    public bool HasMissingMark => texts.Any(text => text.Length > 0 && CellText.IsMissing(text));

    /// <summary>True for a row like "(h), [kV], cycles", or a rule of dashes.</summary>
    public bool IsUnits => !HasValues && texts.All(text =>
        text is "" or ['(' or '[', .., ')' or ']'] || Units.Contains(text.ToLowerInvariant()) || ColumnName.IsTimeUnit(CellText.Key(text)) || !text.AsSpan().ContainsAnyExcept("-=:_"));

    /// <summary>True where a known name stands above a number: such a row is a header even if some of its names are numbers.</summary>
    public bool NamesNumbersOf(SheetRow below) =>
        2 * isValue.Count(value => value) <= Filled && texts.Zip(below.texts).Any(pair => CellNumber.IsNumber(pair.Second) && new ColumnName(pair.First).IsKnown);

    public bool SharesCellWith(SheetRow other) => texts.Zip(other.texts).Any(pair => pair.First.Length > 0 && pair.First == pair.Second);

    /// <summary>True where the first cell is a word like Total, and the row does not have the form of this row of data.</summary>
    public bool IsTotalBelow(SheetRow data) =>
        !isValue[Indent] && Totals.Contains(CellText.Key(texts[Indent])) && (Filled < data.Filled || data.isValue.ElementAtOrDefault(Indent) || CellText.Key(texts[Indent]).Contains("total", StringComparison.Ordinal));

    public override string ToString() => string.Join(" ", texts.Where(text => text.Length > 0));
}
