using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript.Files;

/// <summary>When all the cells of a file are one list of times.</summary>
internal enum BlockReading
{
    Never,
    IfPlain,
    Always,
}

/// <summary>What a script says about a file where the file itself leaves doubt.</summary>
/// <param name="Sheet">A workbook's sheet, by name or by its number from 1.</param>
/// <param name="DecimalMark">A point or a comma.</param>
/// <param name="Block">Whether its cells may be times written across the page.</param>
internal sealed record FileHints(string? Sheet, char? DecimalMark, BlockReading Block);

/// <summary>Reads a text file or a workbook, told apart by content and not by name, as named columns.</summary>
internal static class DataFile
{
    private const int Chunk = 4 * FileLimits.Megabyte;

    public static SourceTable Read(IFileGate files, string path, Place place, FileHints hints, ReadLog log)
    {
        ArraySegment<byte> bytes = ReadBytes(files, path, place, log);
        if (Workbook.Is(bytes))
        {
            return SheetTable.Of(Workbook.Read(bytes, hints.Sheet, log), Separator.None, hints, log);
        }

        if (hints.Sheet is not null)
        {
            throw log.Unreadable("it is a text file, which has no sheets. Leave out sheet=.");
        }

        ArraySegment<byte> text = Utf8Text.Of(bytes, log);
        if (hints.DecimalMark != ',' && SavedForm.SeparatorOf(text) is { } saved)
        {
            Sheet sheet = Splitter.Split(text, saved, log, keepEmptyRows: true);
            FileHints known = hints with { DecimalMark = saved == Separator.Comma && sheet.Width(0) > 1 ? '.' : hints.DecimalMark };
            return SheetTable.Within(new(Header: 0, First: 1, End: sheet.RowCount), sheet, saved, known, log);
        }

        Separator separator = Separators.Find(text, hints.DecimalMark, log);
        return SheetTable.Of(Splitter.Split(text, separator, log), separator, hints, log);
    }

    private static ArraySegment<byte> ReadBytes(IFileGate files, string path, Place place, ReadLog log)
    {
        using Stream stream = files.OpenRead(path, place);
        try
        {
            // A pipe has no length and a file may grow, so the limit is checked as the bytes come. The spare byte finds the end.
            int expected = WithinLimit(stream.CanSeek ? stream.Length : 0, log);
            Limits.Reserve(expected);
            byte[] bytes = GC.AllocateUninitializedArray<byte>(expected + 1);
            int length = 0;
            while (stream.Read(bytes, length, Math.Min(Chunk, bytes.Length - length)) is > 0 and var read)
            {
                Computation.CheckCancelled();
                length = WithinLimit(length + read, log);
                if (length == bytes.Length)
                {
                    Array.Resize(ref bytes, Math.Min(2 * length + Chunk, FileLimits.Bytes + 1));
                }
            }

            return new(bytes, 0, length);
        }
        catch (IOException)
        {
            throw log.Unreadable("the reading broke off. The file may be locked by another program, or its disk may be gone.");
        }
    }

    private static int WithinLimit(long size, ReadLog log) =>
        size <= FileLimits.Bytes ? (int)size : throw log.TooLarge($"it is larger than the limit of {Show(FileLimits.Bytes / FileLimits.Megabyte)} MB");
}
