using System.Globalization;
using System.Text;

namespace LifeScript.Tests;

/// <summary>The ways in which one table gets saved as text.</summary>
public class TextFormTests
{
    private const string Expected = "120.5 1340+ 560";

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Encodings_give_the_same_table(string name, bool hasMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] bytes = [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes("Durée,Site\r\n12,Köln €\r\n")];
        Assert.Equal("true", Data.Json(bytes, "t = read(f); t[\"Durée\"][1] == 12 and t.Site[1] == \"Köln €\""));
    }

    [Fact]
    public void Two_encodings_and_two_forms_of_an_accent_give_one_group() =>
        Assert.Equal("1", Data.Json([.. "time,group\n1,Köln\n2,Ko\u0308ln\n3,K"u8, 0xF6, .. "ln\n"u8], "len(load(f).names)"));

    [Theory]
    [InlineData("time,status\n120.5,F\n1340,S\n560,F\n")]
    [InlineData("time,status\r\n120.5,F\r\n1340,S\r\n560,F")]
    [InlineData("time,status\r120.5,F\r1340,S\r560,F\r")]
    [InlineData("time,status\r\n120.5,F\n1340,S\r560,F\n\n\n\u001a")]
    [InlineData("time;status\n120.5;F\n1340;S\n560;F\n")]
    [InlineData("time\tstatus\n120.5\tF\n1340\tS\n560\tF\n")]
    [InlineData("time|status\n120.5|F\n1340|S\n560|F\n")]
    [InlineData("time status\n120.5 F\n1340 S\n560 F\n")]
    [InlineData("  time   status\n 120.5   F  \n  1340   S\n   560 \t F\n")]
    [InlineData("Time to F or S   State\n120.5            Failed\n1340             Not failed\n560              Failed\n")]
    [InlineData("\ttime\t\tstatus\n\t120.5\tF\n1340\t\t\tS\n\t560\tF\t\n")]
    [InlineData("sep=;\ntime;status\n120.5;F\n1340;S\n560;F\n")]
    [InlineData("time;status\n120,5;F\n1340;S\n560;F\n")]
    [InlineData("time status\n120,5 F\n1340 S\n560 F\n")]
    [InlineData("time,status\n\"120,5\",F\n1340,S\n560,F\n")]
    [InlineData("time,status\n120.5,F\n\"1,340\",S\n560,F\n")]
    [InlineData("time;status\n120,5;F\n1.340;S\n560;F\n")]
    [InlineData("time;status\n120,50;F\n1\u00A0340,00;S\n560,00;F\n")]
    [InlineData("time;status\n120.5;F\n1'340;S\n560;F\n")]
    [InlineData("time,status\n1.205E+02,F\n1.34e3,S\n+560.,F\n")]
    [InlineData("time,status\n'120.5,F\n=\"1340\",S\n５６０,Ｆ\n")]
    [InlineData("\"time\",\"status\"\n\"120.5\",\"F\"\n\" 1340 \", \"S\"\n\"560\",\"F\"\n")]
    [InlineData("time,note,status\n120.5,\"a, \"\"b\"\"\nc\",F\n1340,12\" pipe,S\n560,6\" pipe; old,F\n")]
    [InlineData(" TIME , Status \n120.5 , failed\n1340, SUSPENDED.\n560,\u00A0Failure\n")]
    [InlineData("Pump trial, line 2\n\ntime,status\n120.5,F\n1340,S\n560,F\n")]
    [InlineData("Pump trial 2024\nHours Event\n120.5 F\n1340 S\n560 F\n")]
    [InlineData("Exported,2024-01-31\nRows,3\nBy,QA\n\ntime,status\n120.5,F\n1340,S\n560,F\n")]
    [InlineData("Report,,\nExported,2024-01-31,\n,,\nunit,hours,state\nA,120.5,F\nB,1340,S\nC,560,F\n")]
    [InlineData("# pumps of 2024\n# time status\n120.5 F\n1340 S\n560 F\n")]
    [InlineData("time,status\n(h),\n120.5,F\n1340,S\n560,F\n")]
    [InlineData("time,status\n-,-\n120.5,F\n1340,S\n560,F\n")]
    [InlineData("time,status\nhours,-\n120.5,F\n1340,S\n560,F\n")]
    [InlineData(",,,,\n,time,,status,\n,120.5,,F,\n,,,,\n   \n,1340,,S,\n,560,,F,\n,,,,\n")]
    [InlineData("time,status\n120.5,F,\n1340,S,\n560,F,\n")]
    [InlineData("120.5,F\n1340,S\n560,F\n")]
    [InlineData("F\t120.5\nS\t1340\nF\t560\n")]
    [InlineData("120,5 F\n1340,0 S\n560,0 F\n")]
    [InlineData("Pumps\n120.5;F\n1340;S\n560;F\n")]
    [InlineData("120.5\n1340+\n560\n")]
    [InlineData("Run hours\n120.5\n1340 +\n560\n")]
    [InlineData("Hours\n120,5\n1340+\n560\n")]
    [InlineData("Hours\n120,5\n1 340+\n560\n")]
    [InlineData("Hours\n120.5\n>1,340\n560\n")]
    public void Form_is_read_like_the_clean_file(string content) => Assert.Equal(Expected, Data.Rows(content));

    [Theory]
    [InlineData("time,status\n120.5,F\n1340,S\n560,F\nTotal,\n", "Row 5 of d.csv is left out")]
    [InlineData("unit,time,status\nA,120.5,F\nB,1340,S\nC,560,F\nTotal,2020.5,\n", "Row 5 of d.csv is left out|Total 2020.5")]
    [InlineData("time,status\n120.5,F\n1340,S\n560,F\n\nSource: the depot\n", "Row 6 of d.csv is left out")]
    [InlineData("Life,Outcome\nhours,state\n120.5,F\n1340,S\n560,F\n", "Row 1, above the table, is left out of d.csv")]
    [InlineData("time,status,U,I\n,,V,A\n120.5,F,5,3\n1340,S,6,3\n560,F,7,4\n", "Row 2 of d.csv is left out, as the units")]
    [InlineData("Run,7,today\nunit,time,status\nA,120.5,F\nB,1340,S\nC,560,F\n", "Row 1, above the table, is left out of d.csv")]
    [InlineData("time,status,note\n120.5,F,\n1340,S,\"\n7,F,\"\n560,F,\n", "Row 3 of d.csv has a quoted cell that runs on to row 4")]
    public void Rows_that_are_left_out_are_named(string content, string warning)
    {
        Assert.Equal(Expected, Data.Rows(content, warns: true));
        Data.Says(Data.Run(content, "x = load(f)").Warnings[0].Message, warning);
    }

    [Theory]
    [InlineData("time;status\n1,234;F\n", "decimal=\",\"", "1.234")]
    [InlineData("time;status\n1,234;F\n", "decimal=\".\"", "1234")]
    [InlineData("time;status;volts\n1,234;F;2,5\n", "", "1.234")]
    [InlineData("time\tstatus\n1.234\tF\n2.500\tS\n", "", "1.234 2.5+")]
    [InlineData("time,status\n\"12,34,567\",F\n", "", "1234567")]
    [InlineData("time\n1e-9\n1E9\n0.30000000000000004\n", "", "1E-09 1000000000 0.30000000000000004")]
    [InlineData("time\n−3.5\n-2\n", "", "-3.5 -2")]
    [InlineData("12,5\n13,7\n", "decimal=\",\"", "12.5 13.7")]
    [InlineData("Hours\n12,5\n13,7\n", "", "12.5 13.7")]
    [InlineData("Start End\n120 500\n130 600\n", "", "120..500 130..600")]
    public void Number_style_is_settled(string content, string options, string rows) => Assert.Equal(rows, Data.Rows(content, options));

    [Theory]
    [InlineData("time;status\n870;F\n1,234;F\n", "Row 3 of d.csv|'1,234'|1234 or 1.234|decimal=")]
    [InlineData("time\tstatus\n870\tF\n1.250\tF\n", "Row 3|decimal=")]
    [InlineData("12,5\n13,7\n", "one number or two columns|decimal=")]
    [InlineData("time,status\n12,F\n\n1o5,F\n", "Row 4 of d.csv has '1o5' in 'time'|not a number")]
    [InlineData("hours,state\nabc,F\n12,F\n15,S\n", "Row 2 of d.csv has 'abc'")]
    [InlineData("foo,bar\nabc,F\n12,F\n15,S\n", "Row 2 of d.csv has 'abc'")]
    [InlineData("abc,F\n12,F\n15,S\n", "Row 1 of d.csv has 'abc'")]
    [InlineData("12,F\n15,S\nabc,xyz\n17,F\n", "Row 3 of d.csv has 'abc'")]
    [InlineData("Hours,Temp\n12 h,40\n15 h,60\n", "Row 2 of d.csv has '12 h'")]
    [InlineData("Hours\n12\n15\noops\n", "Row 4 of d.csv has 'oops'")]
    [InlineData("time,status\n12,F\n15,S\noops\n", "Row 4 of d.csv has 'oops'")]
    [InlineData("time,status\n,F\n12,S\n", "Row 2 of d.csv has nothing in 'time'")]
    [InlineData("time,status\nNA,NA\n12,S\n", "Row 2 of d.csv has 'NA' in 'time'")]
    [InlineData("time,status\n12,F\n#DIV/0!,S\n", "Row 3|'#DIV/0!'")]
    [InlineData("time,status\n12,F\n1e999,S\n", "Row 3|'1e999'")]
    [InlineData("time,status\n12,F\ninf,F\n", "Row 3 of d.csv has no finite time")]
    [InlineData("time;status\n12.5;F\n13.5;F\n14,5;S\n", "Row 4|'14,5'|not written like the other")]
    [InlineData("time,status\n870,1\n1,234,0\n", "Row 3 of d.csv has 3 cells, but the header has 2")]
    [InlineData("status,time,note\nF,870,\nF,880,\nF,1,234,\n", "Row 4 of d.csv has 4 cells")]
    [InlineData("start end count\n1 2 5\n3 7\n4 5 1\n", "Row 3 of d.csv has 2 cells")]
    [InlineData("time,note\n12,\"open\n13,b\n", "Row 2 of d.csv opens a quote")]
    [InlineData("time,note\n12,\"open\n13,\"b\"\n", "Row 2 of d.csv opens a quote")]
    [InlineData("", "it is empty")]
    [InlineData("time,status\n", "no rows of data")]
    [InlineData("<html><table><tr><td>1", "HTML or XML")]
    [InlineData("{\"time\": [1, 2]}", "JSON")]
    [InlineData("\u0001\u0002\u0003\u0004\u0005abc", "binary")]
    public void Faulty_file_is_refused_with_its_place(string content, string parts) => Data.Says(Data.Refusal(content, "load(f)").Message, parts);

    [Fact]
    public void Numbers_are_read_to_the_last_bit()
    {
        var random = new Random(1);
        string[] cells = [.. Enumerable.Range(0, 3000).Select(i => (Math.Pow(10, 9 * random.NextDouble()) / 1000).ToString("F" + (i % 18), CultureInfo.InvariantCulture))];
        double[] read = System.Text.Json.JsonSerializer.Deserialize<double[]>(Data.Json("x\n" + string.Join('\n', cells), "read(f).x"));
        Assert.Equal(cells.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)), read);
    }

    [Theory]
    [InlineData("a,b,c,d\n1,x,TRUE,007\nNA,,false,012\n", """{"a": [1, null], "b": ["x", ""], "c": [true, false], "d": ["007", "012"]}""")]
    [InlineData("\"\",\"a\",\"a\"\n\"1\",5,6\n\"2\",7,8\n", """{"a": [5, 7], "a 2": [6, 8]}""")]
    [InlineData("1 2\n3 4\n", """{"column1": [1, 3], "column2": [2, 4]}""")]
    [InlineData("name,site\nA,north\nB,south\n", """{"name": ["A", "B"], "site": ["north", "south"]}""")]
    [InlineData("hours,2024\n1,2\n3,4\n", """{"hours": [1, 3], "2024": [2, 4]}""")]
    [InlineData("name,lot\na,X\nb,Y\nc,12\nd,13\n", """{"name": ["a", "b", "c", "d"], "lot": ["X", "Y", "12", "13"]}""")]
    [InlineData("name,lot\na,12\nb,X\nc,13\n", """{"name": ["a", "b", "c"], "lot": ["12", "X", "13"]}""")]
    [InlineData("Lot,Site\nA,N\n12,S\n13,N\n", """{"Lot": ["A", "12", "13"], "Site": ["N", "S", "N"]}""")]
    [InlineData("Lot\nA\n12\n13\n", """{"Lot": ["A", "12", "13"]}""")]
    [InlineData("a\n'=A1\n'-3\n'@x\n", """{"a": ["=A1", "-3", "@x"]}""")]
    [InlineData("Pump trial\nWert\n12\n13\n", """{"Wert": [12, 13]}""")]
    [InlineData("a,b\n", """{"a": [], "b": []}""")]
    public void Read_gives_the_plain_table(string content, string json) => Assert.Equal(json, Data.Json(content, "read(f)"));

    [Fact]
    public void One_bad_cell_does_not_make_a_factor_in_silence() =>
        Data.Says(Assert.Single(Data.Run("time,temp\n1,40\n2,6o\n3,80\n", "x = load(f)").Warnings).Message, "Row 3 of d.csv has '6o' in 'temp'|kept as text");
}
