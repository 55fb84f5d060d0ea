using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace LifeScript.Files;

/// <summary>One cell of a <see cref="Sheet"/>: trimmed UTF-8 text, or a tag and the eight bytes of a workbook's number or date.</summary>
internal readonly ref struct Cell(ReadOnlySpan<byte> bytes)
{
    // Neither byte occurs in UTF-8.
    public const byte NumberTag = 0xFF;
    public const byte DateTag = 0xFE;

    public ReadOnlySpan<byte> Bytes { get; } = bytes;

    public bool IsEmpty => Bytes.IsEmpty;

    public bool IsStoredNumber => Bytes is [NumberTag, ..];

    public bool IsStoredDate => Bytes is [DateTag, ..];

    public double StoredNumber => MemoryMarshal.Read<double>(Bytes[1..]);

    /// <summary>True for a number or a date, in any style.</summary>
    public bool IsValue => IsStoredNumber || IsStoredDate || (!IsEmpty && Text is var text && (CellNumber.IsNumber(text) || CellDate.IsDate(text)));

    public string Text => IsStoredNumber ? CellNumber.Exact(StoredNumber)
        : IsStoredDate ? DateText(new DateTime(MemoryMarshal.Read<long>(Bytes[1..])))
        : CellText.Tidy(Encoding.UTF8.GetString(Bytes));

    private static string DateText(DateTime date) => date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture);
}
