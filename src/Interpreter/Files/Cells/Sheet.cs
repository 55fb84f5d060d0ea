using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using LifeScript.Runtime;

namespace LifeScript.Files;

/// <summary>The rows of a file that are not empty, as cells laid end to end in one buffer: a cell costs four bytes beyond its text, and no object.</summary>
internal sealed class Sheet(byte[] buffer, ReadLog log, int rowCapacity = 0, int cellCapacity = 0)
{
    private readonly List<int> cellBounds = new(Math.Min(cellCapacity, FileLimits.Cells + FileLimits.Columns) + 1) { 0 };
    private readonly List<int> rowBounds = new(Math.Min(rowCapacity, FileLimits.Rows) + 2) { 0 };

    public int RowCount => RowNumbers.Count;

    /// <summary>Each row's number as an editor or a spreadsheet shows it.</summary>
    public List<int> RowNumbers { get; } = new(Math.Min(rowCapacity, FileLimits.Rows) + 1);

    /// <summary>The numbers of the rows in which a workbook's formula sums up its column.</summary>
    public HashSet<int> TotalRows { get; } = [];

    /// <summary>Where the next cell's bytes go.</summary>
    public int Length { get; private set; }

    /// <summary>A cell beyond the end of its row is empty.</summary>
    public Cell this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            int cell = rowBounds[row] + column;
            return cell < rowBounds[row + 1] ? new(buffer.AsSpan(cellBounds[cell], cellBounds[cell + 1] - cellBounds[cell])) : default;
        }
    }

    public int Width(int row) => rowBounds[row + 1] - rowBounds[row];

    /// <summary>How many cells of a row are not empty.</summary>
    public int Filled(int row)
    {
        int filled = 0;
        for (int cell = rowBounds[row]; cell < rowBounds[row + 1]; cell++)
        {
            filled += cellBounds[cell + 1] > cellBounds[cell] ? 1 : 0;
        }

        return filled;
    }

    public string[] Texts(int row) => [.. Enumerable.Range(0, Width(row)).Select(column => this[row, column].Text)];

    public int ValueCount(int row) => Enumerable.Range(0, Width(row)).Count(column => this[row, column].IsValue);

    /// <summary>Ends a cell whose bytes the caller has put in the buffer, from <see cref="Length"/> up to <paramref name="end"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndCell(int end, int rowNumber)
    {
        if (end - Length > FileLimits.CellBytes || cellBounds.Count - rowBounds[^1] > FileLimits.Columns)
        {
            throw RowTooLarge(end - Length, rowNumber);
        }

        cellBounds.Add(Length = end);
    }

    public void Add(string text, int rowNumber)
    {
        ReadOnlySpan<char> trimmed = text.AsSpan().Trim();
        int size = Encoding.UTF8.GetByteCount(trimmed);
        Encoding.UTF8.GetBytes(trimmed, size <= FileLimits.CellBytes ? Room(size) : throw RowTooLarge(size, rowNumber));
        EndCell(Length + size, rowNumber);
    }

    public void Add(Cell cell, int rowNumber)
    {
        cell.Bytes.CopyTo(Room(cell.Bytes.Length));
        EndCell(Length + cell.Bytes.Length, rowNumber);
    }

    public void Add(double number, int rowNumber) => Store(Cell.NumberTag, BitConverter.DoubleToInt64Bits(number), rowNumber);

    public void Add(DateTime date, int rowNumber) => Store(Cell.DateTag, date.Ticks, rowNumber);

    public void EndRow(int rowNumber, bool keepEmpty = false)
    {
        int first = rowBounds[^1];
        if (cellBounds[first] == Length && !keepEmpty)
        {
            CollectionsMarshal.SetCount(cellBounds, first + 1);
            return;
        }

        if (RowCount == FileLimits.Rows || cellBounds.Count > FileLimits.Cells + 1)
        {
            throw log.TooLarge(RowCount == FileLimits.Rows ? $"it has more than the limit of {Show(FileLimits.Rows)} rows" : $"it has more than the limit of {Show(FileLimits.Cells)} cells");
        }

        rowBounds.Add(cellBounds.Count - 1);
        RowNumbers.Add(rowNumber);
    }

    /// <summary>Moves the cells of each row to the left, over its empty ones.</summary>
    public void CloseGaps()
    {
        int kept = 0;
        for (int row = 0, cell = 0; row < RowCount; row++)
        {
            for (; cell < rowBounds[row + 1]; cell++)
            {
                if (cellBounds[cell + 1] > cellBounds[kept])
                {
                    cellBounds[++kept] = cellBounds[cell + 1];
                }
            }

            rowBounds[row + 1] = kept;
        }
    }

    private void Store(byte tag, long bits, int rowNumber)
    {
        Span<byte> room = Room(1 + sizeof(long));
        room[0] = tag;
        MemoryMarshal.Write(room[1..], in bits);
        EndCell(Length + room.Length, rowNumber);
    }

    private Span<byte> Room(int size)
    {
        if (Length + size > FileLimits.Bytes)
        {
            throw log.TooLarge($"its cells hold more than the limit of {Show(FileLimits.Bytes / FileLimits.Megabyte)} MB");
        }

        if (Length + size > buffer.Length)
        {
            Limits.Reserve(2.0 * (Length + size));
            Array.Resize(ref buffer, Math.Min(2 * (Length + size), FileLimits.Bytes));
        }

        return buffer.AsSpan(Length, size);
    }

    private LifeScriptException RowTooLarge(int cellSize, int rowNumber) => cellSize > FileLimits.CellBytes
        ? log.TooLarge($"a cell in row {Show(rowNumber)} is longer than the limit of {Show(FileLimits.CellBytes)} bytes", "Shorten it, or look for a quote that is not closed.")
        : log.TooLarge($"row {Show(rowNumber)} has more than the limit of {Show(FileLimits.Columns)} columns", "Give each unit a row of its own.");
}
