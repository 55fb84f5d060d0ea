using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace LifeScript.Files;

/// <summary>Reads one sheet of an xlsx or xls workbook.</summary>
internal static class Workbook
{
    private const int ExcelRows = 1 << 20;

    /// <summary>Formatting can stretch a sheet far beyond its data, and every empty cell in that range is visited.</summary>
    private const long MostVisits = 10L * FileLimits.Cells;

    private const int RowsToGlanceAt = 100;

    // ExcelDataReader asks for Windows code pages by number, and finds them only this way.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>True for a zip archive, a compound document or a bare BIFF stream.</summary>
    public static bool Is(ReadOnlySpan<byte> bytes) => IsZip(bytes) || bytes is [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x09, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0, ..];

    public static Sheet Read(ArraySegment<byte> bytes, string? wanted, ReadLog log)
    {
        try
        {
            using var stream = new CancellableStream(IsZip(bytes) ? Checked(bytes, log) : bytes);
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(stream);
            int chosen = Choose(reader, wanted, log);
            reader.Reset();
            for (int i = 0; i < chosen; i++)
            {
                reader.NextResult();
            }

            log.Source += reader.ResultsCount > 1 ? $" (sheet {ReadLog.Quote(reader.Name)})" : "";
            var durations = new DurationCells();
            Sheet sheet = Cells(reader, int.MaxValue, IsZip(bytes) ? [] : ErrorCells.InBinarySheet(bytes, chosen), durations, log);
            durations.Report(log);
            sheet.TotalRows.UnionWith(IsZip(bytes) ? TotalFormulas.Rows(new CancellableStream(bytes), sheet) : []);
            return sheet;
        }
        catch (InvalidPasswordException)
        {
            throw log.Unreadable("the workbook has a password. Save a copy without one.");
        }
        catch (Exception failure) when (failure is not (LifeScriptException or OperationCanceledException or OutOfMemoryException))
        {
            // A damaged file makes the library throw exceptions of a dozen types.
            throw log.Unreadable("it is damaged, or is not an Excel workbook. Open it in a spreadsheet and save it as xlsx or CSV.");
        }
    }

    private static bool IsZip(ReadOnlySpan<byte> bytes) => bytes.StartsWith("PK\u0003\u0004"u8);

    /// <summary>The declared sizes can be trusted, since .NET stops unpacking an entry at its declared size.</summary>
    private static ArraySegment<byte> Checked(ArraySegment<byte> bytes, ReadLog log)
    {
        using var archive = new ZipArchive(new CancellableStream(bytes));
        return archive.Entries.Sum(entry => Math.Abs((double)entry.Length)) > FileLimits.UnpackedBytes
            ? throw log.TooLarge($"it unpacks to more than the limit of {Show(FileLimits.UnpackedBytes / FileLimits.Megabyte)} MB", "Save the sheet as CSV.")
            : ErrorCells.AsText(archive) is { } retyped ? retyped : bytes;
    }

    /// <summary>The sheet that was asked for, or else the visible one that looks most like data.</summary>
    private static int Choose(IExcelDataReader reader, string? wanted, ReadLog log)
    {
        var sheets = new List<(string Name, SheetMerit Merit)>();
        do
        {
            Sheet? top = wanted is null && reader.ResultsCount > 1 && reader.VisibleState is null or "visible" ? Cells(reader, RowsToGlanceAt, [], new(), log) : null;
            sheets.Add((reader.Name ?? "", top is null ? SheetMerit.Empty : SheetChoice.Merit(reader.Name ?? "", top)));
        }
        while (reader.NextResult());

        if (wanted is not null)
        {
            int named = sheets.FindIndex(sheet => CellText.Folded(sheet.Name) == CellText.Folded(wanted));
            int index = named >= 0 ? named : Enumerable.Range(0, sheets.Count).FirstOrDefault(i => Show(i + 1) == wanted, -1);
            return index >= 0 ? index : throw log.Unreadable($"it has no sheet {ReadLog.Quote(wanted)}. It has {ReadLog.QuoteAll(sheets.Select(sheet => sheet.Name))}.");
        }

        return SheetChoice.Best(sheets, log);
    }

    private static Sheet Cells(IExcelDataReader reader, int mostRows, Dictionary<(int Row, int Column), string> errors, DurationCells durations, ReadLog log)
    {
        if (reader.RowCount > ExcelRows || reader.FieldCount > FileLimits.Columns || (long)Math.Min(reader.RowCount, mostRows) * reader.FieldCount > MostVisits)
        {
            throw log.TooLarge($"a sheet spans {Counted(reader.RowCount, "row")} and {Counted(reader.FieldCount, "column")}, which is beyond the limit", "Copy the data to a new workbook.");
        }

        var sheet = new Sheet([], log);
        for (int row = 1; row <= Math.Min(mostRows, ExcelRows) && reader.Read(); row++)
        {
            Computation.CheckCancelled();
            object? At(int column) => reader.GetValue(column) ?? errors.GetValueOrDefault((row - 1, column));
            int width = reader.FieldCount;
            while (width > 0 && At(width - 1) is null)
            {
                width--;
            }

            for (int column = 0; column < width; column++)
            {
                Add(sheet, durations.InHours(At(column), row, column), row);
            }

            sheet.EndRow(row);
        }

        return sheet;
    }

    private static void Add(Sheet sheet, object? value, int row)
    {
        if (value is double or int)
        {
            sheet.Add(value as double? ?? (int)value, row);
        }
        else if (value is DateTime date)
        {
            sheet.Add(date, row);
        }
        else
        {
            sheet.Add(TextOf(value), row);
        }
    }

    private static string TextOf(object? value) => value switch
    {
        bool flag => flag ? "TRUE" : "FALSE",
        _ => value as string ?? "",
    };

    /// <summary>The library scans whole sheets in one call, so cancellation reaches it through its reads.</summary>
    private sealed class CancellableStream(ArraySegment<byte> bytes) : MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false)
    {
        public override int Read(byte[] buffer, int offset, int count)
        {
            Computation.CheckCancelled();
            return base.Read(buffer, offset, count);
        }
    }
}
