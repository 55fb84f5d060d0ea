namespace LifeScript.Files;

/// <summary>What registers write in place of an end date while a unit is still in service.</summary>
internal static class EndDates
{
    /// <summary>Databases mark an open end with a far date: 2099-12-31, 2999-12-31, 4712-12-31, 9999-12-31.</summary>
    private static readonly double FirstFarDay = CellDate.Compact(20990101)!.Value;

    /// <summary>True for an empty cell, words like "in service" and far dates.</summary>
    public static bool IsOpen(string text) => CellText.IsMissing(text) || (text is [var first, ..] && char.IsLetter(first) && StatusWords.SaysInService(text)) || text == "0000-00-00" || IsFar(text);

    /// <summary>True for a far date written like 99991231, or as a spreadsheet's number for that day.</summary>
    public static bool IsFar(double number) => number is 2_958_465 or 20991231 or 29991231 or 47121231 or (>= 99990101 and <= 99999999);

    /// <summary>True for a column in which such stand-ins, as words or numbers, outnumber the dates.</summary>
    public static bool AreMostlyOpen(Column column) => column.Heading.IsOutOfService && (column.Content == Content.Text || (column.Content == Content.Numbers && column.Numbers.BadRow >= 0))
        && column.Labels.Texts.All(text => IsOpen(text) || CellDate.IsDate(text)) && column.Labels.Texts.Any(CellDate.IsDate);

    private static bool IsFar(string text) => CellNumber.TryParse(text, '.', out double number, out _) ? IsFar(number) : (CellDate.Day(text, dayFirst: true) ?? CellDate.Day(text, dayFirst: false)) >= FirstFarDay;
}
