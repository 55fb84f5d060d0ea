using System.Text;
using LifeScript.Output;
using LifeScript.Runtime;

namespace LifeScript.Files;

/// <summary>Writes a table as UTF-8 text that spreadsheets, R and <c>read</c> all take back unchanged.</summary>
internal static class CsvWriter
{
    public static void Write(Stream stream, Table table, char separator)
    {
        // Excel needs the byte-order mark to see UTF-8, and some other tools trip on it, so plain ASCII goes without.
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: !IsAscii(table));
        using var writer = new StreamWriter(stream, encoding, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
        bool quotesNames = SavedForm.IsNeededFor(table);
        writer.WriteLine(string.Join(separator, table.Names.Select(name => Text(name, quotesNames))));

        bool commasSeparate = separator == ',' && table.Names.Length > 1;
        for (int row = 0; row < table.RowCount; row++)
        {
            FileLimits.Pace(row);
            writer.WriteLine(string.Join(separator, table.Columns.Select(column => Cell(column[row], commasSeparate))));
        }
    }

    private static bool IsAscii(Table table)
    {
        IEnumerable<Value> items = table.Columns.SelectMany(column => column.Ref as Value[] ?? []);
        return table.Names.Concat(items.Select(item => item.Ref).OfType<string>()).All(text => Ascii.IsValid(text));
    }

    private static string Cell(Value value, bool commasSeparate) => value switch
    {
        { IsNumber: true } => Number(value.Number, commasSeparate),
        { IsBoolean: true } => value.Number != 0 ? "TRUE" : "FALSE",
        { IsNothing: true } => "NA",
        _ => Text(value.Ref as string ?? JsonOutput.Of(value)),
    };

    /// <summary>Where no comma separates the cells, 1.234 could be 1234. A fourth decimal removes the doubt.</summary>
    private static string Number(double number, bool commasSeparate)
    {
        string text = CellNumber.Exact(number);
        if (double.IsNegativeInfinity(number))
        {
            return Text(text);
        }

        bool isDoubtful = !commasSeparate && text is [.., '.', _, _, _] && CellNumber.TryParse(text, ',', out _, out _);
        return isDoubtful ? text + "0" : text;
    }

    /// <summary>An apostrophe keeps a spreadsheet from running the text as a formula.</summary>
    private static string Text(string text, bool alwaysQuoted = false)
    {
        text = CellText.LooksLikeFormula(text) ? "'" + text : text;
        return alwaysQuoted || SavedForm.NeedsQuotes(text)
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }
}
