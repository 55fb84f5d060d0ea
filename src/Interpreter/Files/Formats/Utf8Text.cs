using System.Buffers;
using System.Text;
using System.Text.Unicode;
using LifeScript.Syntax;

namespace LifeScript.Files;

/// <summary>A text file's bytes as valid UTF-8 without a byte-order mark. Most files already are, and are not copied.</summary>
internal static class Utf8Text
{
    private const int Head = 512;

    public static ArraySegment<byte> Of(ArraySegment<byte> bytes, ReadLog log)
    {
        ReadOnlySpan<byte> head = bytes.AsSpan(0, Math.Min(bytes.Count, Head));
        ArraySegment<byte> text = head is [0xFF, 0xFE, 0, 0, ..] ? Encoding.Convert(Encoding.UTF32, Encoding.UTF8, bytes.Array!, bytes.Offset, bytes.Count)
            : head is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] || head.Count((byte)0) > head.Length / 4 ? Encoding.UTF8.GetBytes(Source.Decode(bytes))
            : Utf8.IsValid(bytes) ? bytes
            : FromWindows1252(bytes, log);
        text = text.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? text[Encoding.UTF8.Preamble.Length..] : text;
        return OtherFormat(text.AsSpan(0, Math.Min(text.Count, Head))) is { } format
            ? throw log.Unreadable($"it is {format}, not a table of text or an Excel workbook. Save the data as CSV or xlsx.")
            : text;
    }

    /// <summary>Whatever is valid UTF-8 stays, since a file that two programs have written to holds both encodings.</summary>
    private static ArraySegment<byte> FromWindows1252(ReadOnlySpan<byte> bytes, ReadLog log)
    {
        log.Note("The file is not UTF-8, and was read as Windows-1252.");
        string letters = CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString([.. Enumerable.Range(0, 256).Select(code => (byte)code)]);
        using var text = new MemoryStream(bytes.Length + (bytes.Length / 8));
        Span<byte> encoded = stackalloc byte[4];
        for (int turn = 0; bytes.IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and var ascii; turn++)
        {
            FileLimits.Pace(turn);
            bool isUtf8 = Rune.DecodeFromUtf8(bytes[ascii..], out Rune letter, out int size) == OperationStatus.Done;
            text.Write(bytes[..ascii]);
            text.Write(encoded[..(isUtf8 ? letter : new Rune(letters[bytes[ascii]])).EncodeToUtf8(encoded)]);
            bytes = bytes[(ascii + (isUtf8 ? size : 1))..];
        }

        text.Write(bytes);
        return new(text.GetBuffer(), 0, (int)text.Length);
    }

    private static string? OtherFormat(ReadOnlySpan<byte> head)
    {
        string text = Encoding.UTF8.GetString(head), squeezed = CellText.Folded(text);
        bool Starts(params string[] openings) => Array.Exists(openings, opening => squeezed.StartsWith(opening, StringComparison.Ordinal));
        return Starts("%PDF") ? "a PDF document"
            : Starts("<?XML", "<!DOCTYPE", "<HTML", "<TABLE") ? "HTML or XML"
            : Starts("{\"", "[{", "[[") ? "JSON"
            : text.Count(letter => letter < ' ' && !char.IsWhiteSpace(letter)) > 2 + (text.Length / 20) ? "a binary or compressed file"
            : null;
    }
}
