using System.Buffers.Binary;
using System.IO.Compression;

namespace LifeScript.Files;

/// <summary>
/// Finds a workbook's #N/A, #DIV/0! and the like. ExcelDataReader 3.6 gives them as empty cells, and an empty end time
/// or status would turn a failure into a survivor.
/// </summary>
internal static class ErrorCells
{
    private const int Chunk = 1 << 16;

    private static ReadOnlySpan<byte> ErrorType => " t=\"e\""u8;

    /// <summary>A copy of an xlsx archive whose error cells have a type that the library passes on as text; null if there are none.</summary>
    public static byte[]? AsText(ZipArchive archive)
    {
        static bool IsSheet(ZipArchiveEntry entry) => entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase);
        if (!archive.Entries.Any(entry => IsSheet(entry) && Copy(entry, Stream.Null, retype: true)))
        {
            return null;
        }

        using var bytes = new MemoryStream();
        using (var copy = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (ZipArchiveEntry entry in archive.Entries)
            {
                using Stream target = copy.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                Copy(entry, target, IsSheet(entry));
            }
        }

        return bytes.ToArray();
    }

    /// <summary>The error cells of an xls workbook's sheet, by row and column from 0, told by the bytes of their BOOLERR and FORMULA records.</summary>
    public static Dictionary<(int Row, int Column), string> InBinarySheet(ReadOnlySpan<byte> bytes, int wanted)
    {
        var errors = new Dictionary<(int, int), string>();
        for (int at = 0, sheet = -1; at < bytes.Length && sheet <= wanted; at++)
        {
            FileLimits.Pace(at);
            ReadOnlySpan<byte> record = bytes[at..];
            sheet += record is [0x09, 0x08, 8 or 16, 0, 0, 5 or 6, 0x10, 0, ..] ? 1 : 0;
            int code = record switch
            {
                [0x05, 0x02, 8, 0, _, _, _, 0, _, _, var error, 1, ..] => error,
                [0x06, 0x00, _, _, _, _, _, 0, _, _, 2, _, var error, _, _, _, 0xFF, 0xFF, ..] => error,
                _ => -1,
            };
            if (sheet == wanted && Name(code) is { } name)
            {
                errors[(BinaryPrimitives.ReadUInt16LittleEndian(record[4..]), record[6])] = name;
            }
        }

        return errors;
    }

    private static string? Name(int code) =>
        code switch { 0x00 => "#NULL!", 0x07 => "#DIV/0!", 0x0F => "#VALUE!", 0x17 => "#REF!", 0x1D => "#NAME?", 0x24 => "#NUM!", 0x2A => "#N/A", _ => null };

    /// <summary>True if a cell was retyped. The end of each chunk waits for the next, in case a match lies across them.</summary>
    private static bool Copy(ZipArchiveEntry entry, Stream target, bool retype)
    {
        using Stream source = entry.Open();
        byte[] buffer = new byte[Chunk];
        (int held, bool found) = (0, false);
        while (source.Read(buffer.AsSpan(held)) is > 0 and var read)
        {
            Computation.CheckCancelled();
            Span<byte> text = buffer.AsSpan(0, held + read);
            for (Span<byte> rest = text; retype && rest.IndexOf(ErrorType) is >= 0 and var at; rest = rest[(at + ErrorType.Length)..])
            {
                (rest[at + ErrorType.Length - 2], found) = ((byte)'x', true);
            }

            held = Math.Min(text.Length, ErrorType.Length - 1);
            target.Write(text[..^held]);
            text[^held..].CopyTo(buffer);
        }

        target.Write(buffer, 0, held);
        return found;
    }
}
