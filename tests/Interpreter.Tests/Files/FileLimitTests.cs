using System.Buffers.Binary;
using System.Text;
using LifeScript.Files;
using LifeScript.Stdlib;
using LifeScript.Syntax;

namespace LifeScript.Tests;

public class FileLimitTests
{
    [Fact]
    public void A_file_past_the_limit_is_refused_unread()
    {
        using var folder = new ScratchFolder();
        using (FileStream file = File.Create(folder.PathOf("big.csv")))
        {
            file.SetLength(FileLimits.Bytes + 1L);
        }

        IsLimit(Assert.Throws<LifeScriptException>(() => new LifeEngine(new() { Folder = folder.Root }).Run("read(\"big.csv\")")), "256 MB");
    }

    [Fact]
    public void Columns_stop_at_the_limit()
    {
        static string Row(int columns) => string.Join(',', Enumerable.Repeat("7", columns)) + "\n";
        Assert.Equal("[7]", Data.Json(Row(FileLimits.Columns), "read(f).column16384"));
        IsLimit(Data.Refusal(Row(FileLimits.Columns + 1), "read(f)"), "16384 columns");
    }

    [Fact]
    public void Cell_length_stops_at_the_limit()
    {
        Assert.Equal("100000", Data.Json($"a,b\n1,{new string('x', FileLimits.CellBytes)}\n", "len(read(f).b[1])"));
        IsLimit(Data.Refusal($"a,b\n1,{new string('x', FileLimits.CellBytes + 1)}\n", "read(f)"), "a cell in row 2");
    }

    [Fact]
    public void Rows_stop_at_the_limit() => IsLimit(Data.Refusal(new StringBuilder().Insert(0, "7\n", FileLimits.Rows + 1).ToString(), "read(f)"), "20000000 rows");

    [Fact]
    public void Cells_that_short_rows_leave_out_count_too() =>
        IsLimit(Data.Refusal(string.Join(',', Enumerable.Range(0, 10_000).Select(i => $"c{i}")) + "\n" + new StringBuilder().Insert(0, "7,8\n", 5001), "read(f)"), "50000000 cells");

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused_unopened()
    {
        const int UnpackedSizeOffset = 24;
        byte[] book = WorkbookTests.Book("xlsx");
        BinaryPrimitives.WriteInt32LittleEndian(book.AsSpan(book.AsSpan().IndexOf("PK\u0001\u0002"u8) + UnpackedSizeOffset), FileLimits.UnpackedBytes);
        IsLimit(Data.Refusal(book, "read(f)"), "unpacks to more than the limit of 512 MB");
    }

    [Fact]
    public void Cancellation_reaches_the_splitter_and_the_workbook_reader()
    {
        var log = new ReadLog("d", new Place(new Source("script", ""), 0, 0));
        using var computation = new Computation(cancellation: new CancellationToken(canceled: true));
        Assert.ThrowsAny<OperationCanceledException>(() => Splitter.Split("1,2\n"u8.ToArray(), Separator.Comma, log));
        Assert.ThrowsAny<OperationCanceledException>(() => Workbook.Read(WorkbookTests.Book("xlsx"), null, log));
        Assert.ThrowsAny<OperationCanceledException>(() => Workbook.Read(WorkbookTests.Book("xls"), null, log));
    }

    private static void IsLimit(LifeScriptException refusal, string part)
    {
        Assert.Equal(FaultKind.Limit, refusal.Kind);
        Assert.Contains(part, refusal.Message);
    }
}
