namespace LifeScript.Files;

/// <summary>A row near the top or the foot of a sheet, with the signs that tell data from headers, units, titles and totals.</summary>
internal sealed class SheetRow
{
    private static readonly HashSet<string> Units = [.. "h s d y yr wk mo min sec mi m mm °c °f degc k v kv a ma w kw kg g n kn pa kpa mpa bar psi hz rpm % pcs date".Split(' ')];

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

    /// <summary>The first cell that is not empty.</summary>
    public string Label => texts[Indent];

    /// <summary>The cells that are neither empty nor values.</summary>
    public int WordCount => Filled - isValue.Count(value => value);

    public bool HasMissingMark => texts.Any(text => text.Length > 0 && CellText.IsMissing(text));

    public bool IsValue(int column) => isValue.ElementAtOrDefault(column);

    /// <summary>True for a row like "(h), [kV], cycles", or a rule of dashes. A bare unit must stand above values, and one letter alone may be a label.</summary>
    public bool IsUnits(SheetRow header, SheetRow[] data) => !HasValues
        && texts.Index().All(cell => IsFiller(cell.Item) || IsBracketed(cell.Item) || (IsBareUnit(cell.Item) && data.Any(row => row.IsValue(cell.Index))))
        && (ArePlainUnits(header) || texts.Count(IsBareUnit) > 1);

    /// <summary>False for units like "A, N", which could as well be data.</summary>
    public bool ArePlainUnits(SheetRow header) => texts.All(IsFiller) || texts.Index().Any(cell => IsBracketed(cell.Item) || (IsBareUnit(cell.Item)
        && (cell.Item is not [var letter] || !char.IsLetter(letter) || (letter is 'h' or 's' or 'd' or 'y' && new ColumnName(header.texts.ElementAtOrDefault(cell.Index) ?? "").SuggestsTime))));

    /// <summary>True where a name that life data use stands above a number or a date of that row.</summary>
    public bool NamesValuesOf(SheetRow data) => texts.Index().Any(cell => data.IsValue(cell.Index) && new ColumnName(cell.Item) is var name
        && (name.IsKnown || name.SuggestsTime || name.IsInService || name.IsOutOfService) && name.Key.Length > 1);

    /// <summary>True where a known name stands above a number: such a row is a header even if some of its names are numbers.</summary>
    public bool NamesNumbersOf(SheetRow below) =>
        2 * isValue.Count(value => value) <= Filled && texts.Zip(below.texts).Any(pair => CellNumber.IsNumber(pair.Second) && new ColumnName(pair.First).IsKnown);

    public bool SharesCellWith(SheetRow other) => texts.Zip(other.texts).Any(pair => pair.First.Length > 0 && pair.First == pair.Second);

    public override string ToString() => string.Join(" ", texts.Where(text => text.Length > 0));

    private static bool IsFiller(string text) => !text.AsSpan().ContainsAnyExcept("-=:_") || text.ToLowerInvariant() is "unit" or "units" or "text";

    private static bool IsBracketed(string text) => text is ['(' or '[', .., ')' or ']'];

    private static bool IsBareUnit(string text) => Units.Contains(text.ToLowerInvariant()) || ColumnName.IsTimeUnit(CellText.Key(text));
}
