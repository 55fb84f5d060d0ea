namespace LifeScript.Tests;

/// <summary>The same sheets as xlsx and as xls. Each is run under the name d.csv, since content decides the format.</summary>
public class WorkbookTests
{
    public static TheoryData<string> Formats => ["xlsx", "xls"];

    public static byte[] Book(string format) => File.ReadAllBytes(Repository.PathOf($"tests/Interpreter.Tests/Files/Workbooks/pumps.{format}"));

    [Theory]
    [MemberData(nameof(Formats))]
    public void Titles_gaps_booleans_and_numbers_stored_as_text_are_read(string format) => Assert.Equal("1.234 1340+x5 560x2", Data.Rows(Book(format), "sheet=\"pumps\""));

    [Theory]
    [MemberData(nameof(Formats))]
    public void Dates_are_read_whatever_their_display(string format)
    {
        Assert.Equal("30 365+", Data.Rows(Book(format), "sheet=3"));
        Assert.Equal("""["2024-01-02", "2023-01-01"]""", Data.Json(Book(format), "read(f, sheet=\"Dates\").Installed"));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_survivor_may_have_a_plus(string format) => Assert.Equal("120 340+", Data.Rows(Book(format), "sheet=\"Signs\""));

    [Theory]
    [MemberData(nameof(Formats))]
    public void The_first_sheet_with_data_is_read_and_the_others_are_named(string format)
    {
        RunResult run = Data.Run(Book(format), "load(f)");
        Data.Says(run.ToString(), "Read from d.csv (sheet 'Pumps')");
        Data.Says(Assert.Single(run.Warnings).Message, "'Dates'|sheet=");
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void An_error_cell_is_not_an_empty_one(string format) => Data.Says(Data.Refusal(Book(format), "load(f, sheet=\"Errors\")").Message, "Row 3 of d.csv (sheet 'Errors') has '#DIV/0!' in 'End'");

    [Theory]
    [InlineData("=SUM(A2:A4)|600", "100 200 300", true)]
    [InlineData("=ROUND(MEDIAN($A$2:$A$4),0)|200", "100 200 300", true)]
    [InlineData("=SUBTOTAL(109,Pumps[Hours])|600", "100 200 300", true)]
    [InlineData("=SUM(B5:C5)|600", "100 200 300 600", false)]
    [InlineData("=A4+100|400", "100 200 300 400", false)]
    public void A_formula_that_sums_up_its_column_is_no_unit(string last, string rows, bool warns) => Assert.Equal(rows, Data.Rows(Xlsx.Of(("S", $"Hours\n100\n200\n300\n{last}")), warns: warns));

    [Fact]
    public void Durations_are_read_as_hours()
    {
        byte[] book = Xlsx.Of(("S", "Hours;Status\n4.1875d;F\n10d;S"));
        Assert.Equal("100.5 240+", Data.Rows(book));
        Data.Says(Data.Run(book, "load(f)").ToString(), "read as hours: 100:30:00 is 100.5");
        Assert.Equal("240 5", Data.Rows(Xlsx.Of(("S", "Hours\n10d\n5")), warns: true));
    }

    [Theory]
    [InlineData("Cover", "Report;Pumps\nRevision;3\nYear;2024", false)]
    [InlineData("Sheet1", "Report\nRevision;3\nYear;2024", false)]
    [InlineData("Prices", "Part;Price\nSeal;3\nPump;900", true)]
    public void The_sheet_with_life_data_is_preferred(string name, string first, bool warns) =>
        Assert.Equal("100 200+", Data.Rows(Xlsx.Of((name, first), ("Data", "Hours;Status\n100;F\n200;S")), warns: warns));

    [Theory]
    [MemberData(nameof(Formats))]
    public void An_unknown_sheet_is_refused(string format) => Data.Says(Data.Refusal(Book(format), "read(f, sheet=\"Valves\")").Message, "no sheet 'Valves'|'Pumps'");

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_cut_off_workbook_is_refused(string format) => Data.Says(Data.Refusal(Book(format)[..700], "read(f)").Message, "damaged");
}
