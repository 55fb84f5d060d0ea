using System.Text;

namespace LifeScript.Syntax;

/// <summary>A script's text, with its line ends made plain.</summary>
/// <param name="name">What errors call it.</param>
/// <param name="text">The script.</param>
/// <param name="path">The full path of its file, if it has one. Paths in the script are relative to it.</param>
/// <param name="firstLine">The number of its first line, where it is a part of a longer input.</param>
internal sealed class Source(string name, string text, string? path = null, int firstLine = 1)
{
    /// <summary>No larger file decodes to a script within the limit.</summary>
    public const int MostBytes = 4 * SyntaxLimits.ScriptLength;

    private int[]? lineStarts;

    public string Name => name;

    public string? Path => path;

    public string Text { get; } = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n').TrimStart('\uFEFF');

    /// <summary>The place of a fault in the script as a whole.</summary>
    public Place Start => new(this, 0, 0);

    /// <summary>The tokens read so far, those in the holes of texts too.</summary>
    public int TokensRead { get; set; }

    /// <summary>Text from UTF-8, UTF-16 (with or without a mark) or Windows-1252.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<byte> head = bytes[..Math.Min(bytes.Length, 512)];
        if (head is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] || head.Count((byte)0) > head.Length / 4)
        {
            bool bigEndian = head[0] == 0xFE || (head[0] != 0xFF && head.IndexOf((byte)0) % 2 == 0);
            return (bigEndian ? Encoding.BigEndianUnicode : Encoding.Unicode).GetString(bytes).TrimStart('\uFEFF');
        }

        return System.Text.Unicode.Utf8.IsValid(bytes)
            ? Encoding.UTF8.GetString(bytes).TrimStart('\uFEFF')
            : CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes);
    }

    /// <summary>The line and column of an offset, both from 1.</summary>
    public (int Line, int Column) Locate(int offset)
    {
        lineStarts ??= FindLineStarts();
        int found = Array.BinarySearch(lineStarts, offset), line = found >= 0 ? found : ~found - 1;
        return (line + firstLine, offset - lineStarts[line] + 1);
    }

    private int[] FindLineStarts()
    {
        var starts = new int[Text.AsSpan().Count('\n') + 1];
        for (int line = 1; line < starts.Length; line++)
        {
            starts[line] = Text.IndexOf('\n', starts[line - 1]) + 1;
        }

        return starts;
    }
}
