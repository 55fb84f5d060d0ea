using System.Globalization;
using System.Text;

namespace LifeScript.Tests;

/// <summary>Runs a script beside a data file that the test writes. The script calls the file f.</summary>
internal static class Data
{
    public static RunResult Run(byte[] content, string script, string name = "d.csv")
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder.PathOf(name), content);
        var engine = new LifeEngine(new() { Folder = folder.Root });
        engine.Set("f", name);
        return engine.Run(script);
    }

    public static RunResult Run(string content, string script) => Run(Encoding.UTF8.GetBytes(content), script);

    public static string Load(string options) => options.Length == 0 ? "load(f)" : $"load(f, {options})";

    public static string Json(byte[] content, string expression) => ValueOf(Run(content, expression)).GetRawText();

    public static string Json(string content, string expression) => Json(Encoding.UTF8.GetBytes(content), expression);

    /// <summary>The loaded rows in short: 5 failed at 5, 5+ is running, &lt;5 failed by 5, 2..5 failed between; x3 is a count and @1 an entry.</summary>
    public static string Rows(byte[] content, string options = "", bool warns = false)
    {
        RunResult run = Run(content, Load(options) + ".rows");
        Assert.True(warns == run.Warnings.Count > 0, warns ? "There was no warning." : string.Join('\n', run.Warnings));
        System.Text.Json.JsonElement table = ValueOf(run);
        string Cell(string column, int row) => !table.TryGetProperty(column, out var cells) ? "0"
            : cells[row].ValueKind == System.Text.Json.JsonValueKind.String ? cells[row].GetString() : cells[row].GetDouble().ToString("R", CultureInfo.InvariantCulture);
        string Row(string start, string end, string count, string entry) =>
            (start == end ? end : end == "inf" ? start + "+" : start is "0" or "-inf" ? "<" + end : $"{start}..{end}") + (count == "1" ? "" : "x" + count) + (entry == "0" ? "" : "@" + entry);
        return string.Join(' ', Enumerable.Range(0, table.GetProperty("end").GetArrayLength()).Select(i => Row(Cell("start", i), Cell("end", i), Cell("count", i), Cell("entry", i))));
    }

    public static string Rows(string content, string options = "", bool warns = false) => Rows(Encoding.UTF8.GetBytes(content), options, warns);

    /// <summary>Asserts the rows, and that the warnings hold these parts; that there are none, if no parts are given.</summary>
    public static void Loads(string content, string options, string rows, string warning)
    {
        Assert.Equal(rows, Rows(content, options, warns: warning.Length > 0));
        Says(string.Join(' ', Run(content, "x = " + Load(options)).Warnings.Select(each => each.Message)), warning);
    }

    public static LifeScriptException Refusal(byte[] content, string script) => Assert.Throws<LifeScriptException>(() => Run(content, script));

    public static LifeScriptException Refusal(string content, string script) => Refusal(Encoding.UTF8.GetBytes(content), script);

    /// <summary>Asserts that the text holds each of the parts, which a bar separates.</summary>
    public static void Says(string text, string parts) =>
        Assert.All(parts.Split('|'), part => Assert.Contains(part, string.Join(' ', text.Split((char[])null, StringSplitOptions.RemoveEmptyEntries))));

    private static System.Text.Json.JsonElement ValueOf(RunResult run) => System.Text.Json.JsonElement.Parse(run.Printed[^1].ToJson()).GetProperty("value");
}
