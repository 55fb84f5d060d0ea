using System.Buffers;
using System.Text;
using LifeScript.Output;
using LifeScript.Runtime;

namespace LifeScript.Files;

/// <summary>Writes a table as UTF-8 text that spreadsheets, R and <c>read</c> all take back unchanged.</summary>
internal static class CsvWriter
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(SavedForm.NeedQuotes);

    public static void Write(Stream stream, Table table, char separator)
    {
        // Excel needs the byte-order mark to see UTF-8, and some other tools trip on it, so plain ASCII goes without.
        bool isAscii = table.Names.All(name => Ascii.IsValid(name)) && table.Columns.All(column => column.Ref is not Value[] items || items.All(item => item.Ref is not string text || Ascii.IsValid(text)));
        using var writer = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: !isAscii), bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
        bool commasShowStyle = separator == ',' && table.Names.Length > 1;

        // Rows of text can pass for titles, units or totals, and odd names for data. Quotes around the names tell the reader not to look for any.
        bool isPlain = table.Columns.All(column => column.Ref is double[] numbers && !numbers.Contains(double.NaN))
            && table.Names.All(name => name is [var first, ..] && char.IsLetter(first) && !name.AsSpan().ContainsAny(NeedQuotes) && !CellNumber.IsNumber(name) && !CellDate.IsDate(name));
        writer.WriteLine(string.Join(separator, table.Names.Select(name => Text(name, alwaysQuoted: !isPlain))));
        for (int row = 0; row < table.RowCount; row++)
        {
            FileLimits.Pace(row);
            writer.WriteLine(string.Join(separator, table.Columns.Select(column => Cell(column[row], commasShowStyle))));
        }
    }

    private static string Cell(Value value, bool commasShowStyle) =>
        value.IsNumber ? Number(value.Number, commasShowStyle)
        : value.IsBoolean ? (value.Number != 0 ? "TRUE" : "FALSE")
        : value.IsNothing ? "NA"
        : Text(value.Ref as string ?? JsonOutput.Of(value));

    /// <summary>Where no comma separates the cells, 1.234 could be 1234, and a fourth decimal removes the doubt.</summary>
    private static string Number(double number, bool commasShowStyle)
    {
        string text = CellNumber.Exact(number);
        return double.IsNegativeInfinity(number) ? Text(text) : !commasShowStyle && text is [.., '.', _, _, _] && CellNumber.TryParse(text, ',', out _, out _) ? text + "0" : text;
    }

    /// <summary>An apostrophe keeps a spreadsheet from running the text as a formula, and quotes keep it in one cell under any separator.</summary>
    private static string Text(string text, bool alwaysQuoted = false)
    {
        text = CellText.LooksLikeFormula(text) ? "'" + text : text;
        return alwaysQuoted || text.Length == 0 || text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
