using System.Text;
using LifeScript.Runtime;

namespace LifeScript.Files;

/// <summary>A column of cells. Plain numbers and repeated words are read without a string for each.</summary>
internal sealed class SheetColumn(SourceTable table, string name, Sheet sheet, int firstRow, int index) : Column(table, name)
{
    private const int LongestWord = 128;

    /// <summary>A double keeps no more digits than this.</summary>
    private const int MostDigits = 15;

    public DecimalEvidence Evidence => field ??= DecimalEvidence.Of(this);

    public override bool HasDigitCodes
    {
        get
        {
            for (int row = 0; row < Table.RowCount; row++)
            {
                if (this[row].Bytes is var text && (text is [(byte)'0', _, ..] || text.Length > MostDigits + 1) && !text.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
                {
                    return text[0] == '0' || CellNumber.Exact(Numbers.Values[row]) != Text(row);
                }
            }

            return false;
        }
    }

    public Cell this[int row] => sheet[firstRow + row, index];

    public override string Text(int row) => this[row].Text;

    protected override ColumnNumbers ReadNumbers()
    {
        (char mark, string? doubt) = Table.Style.MarkOf(this);
        Limits.Reserve((double)sizeof(double) * Table.RowCount);
        double[] values = GC.AllocateUninitializedArray<double>(Table.RowCount);
        Censoring[]? kinds = null;
        for (int row = 0; row < values.Length; row++)
        {
            FileLimits.Pace(row);
            Cell cell = this[row];
            if (cell.IsEmpty || cell.IsStoredNumber)
            {
                values[row] = cell.IsEmpty ? double.NaN : cell.StoredNumber;
            }
            else if (!CellNumber.TryParsePlain(cell.Bytes, mark, out values[row]))
            {
                string text = cell.Text;
                if (CellText.IsMissing(text))
                {
                    values[row] = double.NaN;
                }
                else if (!CellNumber.TryParse(text, mark, out values[row], out Censoring kind))
                {
                    values.AsSpan(row).Fill(double.NaN);
                    return new(values, kinds, row, doubt);
                }
                else if (kind != Censoring.Exact)
                {
                    (kinds ??= new Censoring[values.Length])[row] = kind;
                }
            }
        }

        return new(values, kinds, Doubt: doubt);
    }

    protected override ColumnLabels ReadLabels()
    {
        var texts = new List<string>();
        var known = new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();
        int CodeOf(ReadOnlySpan<char> text)
        {
            if (!known.TryGetValue(text, out int code))
            {
                texts.Add(text.ToString());
                known.Dictionary.Add(texts[^1], code = texts.Count - 1);
            }

            return code;
        }

        int[] codes = GC.AllocateUninitializedArray<int>(Table.RowCount);
        Span<char> word = stackalloc char[LongestWord];
        Span<int> codeOfLetter = stackalloc int[256];
        codeOfLetter.Fill(-1);
        for (int row = 0; row < codes.Length; row++)
        {
            FileLimits.Pace(row);
            ReadOnlySpan<byte> bytes = this[row].Bytes;
            codes[row] = bytes is [var letter] ? (codeOfLetter[letter] >= 0 ? codeOfLetter[letter] : codeOfLetter[letter] = CodeOf(Text(row)))
                : bytes is not [(byte)'\'', ..] && Ascii.ToUtf16(bytes, word, out int length) == System.Buffers.OperationStatus.Done ? CodeOf(word[..length])
                : CodeOf(Text(row));
        }

        return new([.. texts], codes);
    }
}
