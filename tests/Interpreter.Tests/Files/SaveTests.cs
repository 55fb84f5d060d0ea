namespace LifeScript.Tests;

public class SaveTests
{
    [Theory]
    [InlineData("table(a=[1.5, 1/3], b=[\"x,y\", \"say \\\"hi\\\"\"], c=[true, false])", "\"a\",\"b\",\"c\"\n1.5,\"x,y\",TRUE\n0.3333333333333333,\"say \"\"hi\"\"\",FALSE\n")]
    [InlineData("table(a=[-1, inf, -inf, 1e-9], b=[\"=1+1\", \"-2\", \"@x\", \" +y\"])", "\"a\",\"b\"\n-1,'=1+1\ninf,'-2\n'-inf,'@x\n1E-09,\"' +y\"\n")]
    [InlineData("table(a=[\"x;=1\"])", "\"a\"\n\"x;=1\"\n")]
    [InlineData("[{a: 1, b: 2}, {a: 3, b: 4}]", "a,b\n1,2\n3,4\n")]
    [InlineData("{shape: 2, scale: 100}", "shape,scale\n2,100\n")]
    [InlineData("[3, 4]", "value\n3\n4\n")]
    [InlineData("lifetimes(failed=[5], right=[9], left=[2])", "start,end,count\n5,5,1\n9,inf,1\n0,2,1\n")]
    public void Csv_holds_rows_and_no_formula(string value, string expected) => Assert.Equal(expected, Saved(value, "out.csv"));

    [Fact]
    public void A_column_name_cannot_be_a_formula() => Assert.Equal("\"'=a\",\"b\"\n1,2\n", Saved("read(\"in.csv\")", "out.csv"));

    [Fact]
    public void Json_holds_the_value() => Assert.Equal("{\"a\": [1, \"inf\"], \"b\": \"x\"}\n", Saved("{a: [1, inf], b: \"x\"}", "out.JSON"));

    [Theory]
    [InlineData("table(a=[0.1 + 0.2, 1e300, -inf], b=[\"=A1\", \"'=x\", \"Köln\\n2\"], c=[true, true, false])", "csv")]
    [InlineData("table(a=[1.234, 5])", "csv")]
    [InlineData("table(name=[\"a\", \"b\", \"c\", \"d\"], lot=[\"X\", \"Y\", \"12\", \"13\"])", "csv")]
    [InlineData("table(a=[\"=1+1\", \"-3\", \"@x\"])", "csv")]
    [InlineData("table(figure=[\"n\", \"Mean\", \"Total\"], value=[3, 200, 600])", "csv")]
    [InlineData("table(a=[1.234, 5.678], b=[\"12,5\", \"13,5\"])", "csv")]
    [InlineData("table(a=[1.234, 5], b=[\"p q\", \"r\"])", "tsv")]
    public void A_table_reads_back(string table, string extension) =>
        Assert.Equal(Data.Json("", table), Data.Json("", $"save({table}, \"t.{extension}\"); read(\"t.{extension}\")"));

    [Theory]
    [InlineData("\"Unit\",\"Hours\"", "100 250 350", "counts as a unit")]
    [InlineData("Unit,Hours", "100 250", "left out")]
    public void Only_the_saved_form_keeps_a_total_and_both_warn(string header, string rows, string warning) =>
        Data.Loads(header + "\nA,100\nB,250\nTotal,350\n", "", rows, warning);

    [Fact]
    public void Any_table_reads_back_whole()
    {
        string[] names = ["a", "lot", "Hours", "time", "status", "Total", "n", "h", "NA", "x1", "Größe"];
        string[] words = ["A", "N", "h", "x", "", "NA", "-", "Total", "Average", "Std dev", "hours", "time", "(h)", "# note", "#", "=1+1", "@x", "'", "a,b", "1;2;3", "p|q", "say \\\"hi\\\"", "1\\t2", "two\\nlines", "Köln", "sep=;", "<b>"];
        string[] numberLike = ["12", "13", "-3", "1.5", "12,5", "007", "120+", "2024-01-31", "1 2 3"];
        string[] numbers = ["0", "1", "2", "100", "200", "300", "600", "1.234", "-2.5", "1e-9", "1/3", "inf", "-inf"];
        using var folder = new ScratchFolder();
        var engine = new LifeEngine(new() { Folder = folder.Root });
        for (int seed = 0; seed < 1000; seed++)
        {
            var random = new Random(seed);
            int rows = random.Next(1, 7);

            // CSV has no types, so one cell of a text column must be no number.
            string[] Texts() => [.. random.GetItems([.. words, .. numberLike, .. numberLike], rows - 1).Append(random.GetItems(words[..4], 1)[0]).OrderBy(_ => random.Next()).Select(text => $"\"{text}\"")];
            string[] Cells() => random.Next(5) switch { 0 => random.GetItems(["true", "false"], rows), 1 or 2 => random.GetItems(numbers, rows), _ => Texts() };
            random.Shuffle(names);
            string table = $"table({string.Join(", ", names.Take(random.Next(1, 4)).Select(name => $"{name}=[{string.Join(", ", Cells())}]"))})", file = seed % 2 == 0 ? "t.csv" : "t.tsv";
            string Json(string script) => System.Text.Json.JsonElement.Parse(engine.Run(script).Printed[^1].ToJson()).GetProperty("value").GetRawText();
            Assert.Equal((table, Json(table)), (table, Json($"save({table}, \"{file}\"); read(\"{file}\")")));
        }
    }

    [Theory]
    [InlineData("lifetimes(failed=[5, -1], right=[9, 0], left=[2, -3], intervals=[[1, 4], [-2, -1]])", ".rows")]
    [InlineData("censored(type2, n=9, r=2) from [1.125, 7]", ".rows")]
    [InlineData("load(table(time=[5, 6], status=[1, 0], entry=[1, 2], count=[2.5, 3], temp=[40, 60], maker=[\"A\", \"B\"], hours=[7, 8]))", ".rows")]
    [InlineData("load(table(time=[5, 6, 7], status=[1, 0, 1], line=[\"b\", \"a\", \"b\"]), group=\"line\")", "")]
    public void A_sample_loads_back(string data, string part)
    {
        Assert.Equal(Data.Json("", $"({data}){part}"), Data.Json("", $"save({data}, \"s.csv\"); load(\"s.csv\"){part}"));
        Assert.Equal(Data.Json("", $"data x = {data}; x.n"), Data.Json("", $"save({data}, \"s.tsv\"); load(read(\"s.tsv\")).n"));
    }

    [Theory]
    [InlineData("save(Weibull(2, 3), f)", ".json")]
    [InlineData("save(records(upper, 2) from [1, 2], f)", "plan")]
    [InlineData("save([1], \"d.xlsx\")", ".csv, .tsv or .json")]
    [InlineData("save([1], \"no/such.csv\")", "folder")]
    public void A_refused_save_leaves_the_old_file_and_no_other(string script, string part)
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.PathOf("d.csv"), "old");
        Assert.Contains(part, Assert.Throws<LifeScriptException>(() => new LifeEngine(new() { Folder = folder.Root }).Run("f = \"d.csv\"; " + script)).Message);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    private static string Saved(string value, string name)
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.PathOf("in.csv"), "=a,b\n1,2\n");
        new LifeEngine(new() { Folder = folder.Root }).Run($"save({value}, \"{name}\")");
        return File.ReadAllText(folder.PathOf(name));
    }
}
