namespace LifeScript.Tests;

/// <summary>The scratch folder holds the granted one, and beside it a file that scripts must not reach.</summary>
public sealed class FolderTests : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly LifeEngine engine;

    public FolderTests()
    {
        Write("granted/data/times.csv", "time\n2\n6\n");
        Write("granted2/secret.csv", "time\n99\n");
        Link("granted/out", "../granted2");
        Link("granted/absolute", scratch.PathOf("granted2"));
        Link("granted/file.csv", "../granted2/secret.csv");
        Link("granted/dangling.csv", "../granted2/new.csv");
        Link("granted/chain.csv", "file.csv");
        Link("granted/here", ".");
        Link("granted/above", "here/..");
        Link("granted/loop", "loop");
        Link("granted/near", "data");
        Link("granted/far", scratch.PathOf("granted/data"));
        Link("alias", "granted");
        engine = new(new() { Folder = scratch.PathOf("granted") });
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("read(path)")]
    [InlineData("load(path)")]
    [InlineData("save(table(a=[1]), path)")]
    [InlineData("plot pdf of Weibull(2, 1) to path + \".svg\"")]
    [InlineData("include \"times.life\"")]
    public void By_default_no_file_is_touched(string script)
    {
        var plain = new LifeEngine();
        plain.Set("path", scratch.PathOf("granted/data/times.csv"));
        Assert.Contains("does not let scripts use files", Assert.Throws<LifeScriptException>(() => plain.Run(script)).Message);
    }

    [Theory]
    [InlineData("granted", "data/times.csv")]
    [InlineData("granted/", "data/../data/times.csv")]
    [InlineData("granted", "near/times.csv")]
    [InlineData("granted", "far/times.csv")]
    [InlineData("alias", "far/times.csv")]
    public void Paths_and_links_that_stay_inside_work(string folder, string path) =>
        Assert.Equal(8, new LifeEngine(new() { Folder = scratch.PathOf(folder) }).Evaluate($"sum(read(\"{path}\").time)").AsNumber());

    [Theory]
    [InlineData("../granted2/secret.csv")]
    [InlineData("../granted2/secrat.csv")]
    [InlineData("../nowhere/x.csv")]
    [InlineData("data/../../granted2/secret.csv")]
    [InlineData("{scratch}/granted2/secret.csv")]
    [InlineData("out/secret.csv")]
    [InlineData("out/secrat.csv")]
    [InlineData("absolute/secret.csv")]
    [InlineData("file.csv")]
    [InlineData("dangling.csv")]
    [InlineData("chain.csv")]
    [InlineData("above/granted2/secret.csv")]
    [InlineData("loop/x.csv")]
    public void Every_way_out_gets_the_same_answer(string path)
    {
        path = path.Replace("{scratch}", scratch.Root, StringComparison.Ordinal);
        foreach (string script in new[] { $"read(\"{path}\")", $"save(table(a=[1]), \"{path}\")", $"include \"{path}\"" })
        {
            Assert.Equal($"'{path}' is outside the folder that scripts may use. Name a file inside it.", Error(script).Diagnostic.Message);
        }

        Assert.Equal("time\n99\n", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.PathOf("granted2")))));
    }

    [Fact]
    public void Errors_do_not_give_the_folders_own_path()
    {
        Write("granted/bad.life", "1 +* 2");
        Assert.All(["read(\"data/timez.csv\")", "read(\"no/x.csv\")", "read(\"data\")", "read(\".\")", "include \"bad.life\""], script => Assert.DoesNotContain(scratch.Root, Error(script).Message));
    }

    [Fact]
    public void A_script_kept_elsewhere_starts_its_paths_at_the_folder()
    {
        Write("granted2/host.life", "rows(read(\"data/times.csv\"))");
        Assert.Equal(2, engine.Evaluate(Script.Load(scratch.PathOf("granted2/host.life"))).AsNumber());
    }

    [Fact]
    public void Includes_cannot_go_round()
    {
        Write("granted/a.life", "include \"b.life\"");
        Write("granted/b.life", "include \"here/a.life\"");
        Assert.Contains("would never end", Error("include \"a.life\"").Message);
    }

    [Theory]
    [InlineData(1, 32, null)]
    [InlineData(1, 33, "nested more than 32")]
    [InlineData(2, 9, null)]
    [InlineData(2, 30, "more than 1000 includes")]
    public void Includes_are_bounded_in_depth_and_number(int fanOut, int levels, string refusal)
    {
        for (int level = 1; level <= levels; level++)
        {
            Write($"granted/{level}.life", level == levels ? "n = n + 1" : string.Concat(Enumerable.Repeat($"include \"{level + 1}.life\"\n", fanOut)));
        }

        const string Script = "n = 0\ninclude \"1.life\"\nn";
        if (refusal is null)
        {
            Assert.Equal(Math.Pow(fanOut, levels - 1), engine.Evaluate(Script).AsNumber());
        }
        else
        {
            Assert.Contains(refusal, Error(Script).Message);
        }
    }

    private LifeScriptException Error(string script) => Assert.Throws<LifeScriptException>(() => engine.Run(script));

    private void Link(string path, string target) => File.CreateSymbolicLink(scratch.PathOf(path), target);

    private void Write(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(scratch.PathOf(path)));
        File.WriteAllText(scratch.PathOf(path), text);
    }
}
