using LifeScript.Library;

namespace LifeScript.Tests;

/// <summary>Runs the scripts under tests/scripts, which hold their own assertions, and every example.</summary>
public class ScriptTests
{
    public static TheoryData<string> Scripts => Repository.Files("tests/scripts", "*.life");

    public static TheoryData<string> Audits => Repository.Files("bench/audit", "*.life");

    public static TheoryData<string> Examples => Repository.Files("examples", "*.life");

    public static IEnumerable<object[]> LibraryNames => StandardLibrary.Catalog.All.Select(builtin => new object[] { builtin.Space, builtin.Name });

    [Theory]
    [MemberData(nameof(Scripts))]
    public void Script_passes_its_assertions(string path)
    {
        var engine = new LifeEngine(new() { Folder = Repository.PathOf("tests/scripts") });
        Script script = Script.Load(Repository.PathOf(path));
        Assert.Contains("assert ", File.ReadAllText(Repository.PathOf(path)));
        engine.Run(script);
    }

    /// <summary>Two samples in each cell, which only shows that the audit still runs.</summary>
    [Theory]
    [MemberData(nameof(Audits))]
    public void Audit_runs(string path)
    {
        var engine = new LifeEngine(new() { Folder = Repository.PathOf("bench/audit") });
        engine.Set("effort", 0);
        engine.Set("wanted", "all");
        Script script = Script.Load(Repository.PathOf(path));
        Assert.Empty(engine.Check(script));
        engine.Run(script);
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void Example_checks_runs_and_prints(string path)
    {
        using var folder = new ScratchFolder(copyOf: Repository.PathOf("examples"));
        var engine = new LifeEngine(new() { Folder = folder.Root });
        Script script = Script.Load(folder.PathOf(Path.GetRelativePath("examples", path)));
        Assert.Empty(engine.Check(script));
        Assert.NotEmpty(engine.Run(script).ToString());
    }

    [Theory]
    [MemberData(nameof(LibraryNames))]
    public void Help_example_runs_and_prints_as_text_and_json(string space, string name)
    {
        using var folder = new ScratchFolder();
        RunResult run = new LifeEngine(new() { Folder = folder.Root }).Run(StandardLibrary.Catalog.Find(space, name).Example);
        Assert.NotEmpty(run.ToString());
        Assert.All(run.Printed, value => System.Text.Json.JsonDocument.Parse(value.ToJson()).Dispose());
    }
}
