using System.Globalization;

namespace LifeScript.Tests;

/// <summary>Runs generated scripts, which may fail in any way but by a defect of ours or by not stopping.</summary>
internal static class Fuzzer
{
    /// <summary>Only to name the script that hangs; it is no measure of speed.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    /// <summary>Case i is made from the seed and i alone, so a longer run repeats a shorter one and goes on.</summary>
    public static void Run(int shortRun, Func<Random, string> makeScript)
    {
        (int cases, int seed) = (Setting("LIFESCRIPT_FUZZ_CASES", shortRun), Setting("LIFESCRIPT_FUZZ_SEED", 0));
        using var folder = new ScratchFolder();
        var options = new EngineOptions { Folder = folder.Root, Threads = 1, TimeLimit = TimeSpan.FromMilliseconds(200), MemoryLimit = 200_000_000 };
        var defects = new Dictionary<string, string>();
        for (int i = 0; i < cases; i++)
        {
            string script = makeScript(new Random(unchecked((seed * 1_000_003) + i)));
            Exception defect = null;
            var thread = new Thread(() => defect = DefectIn(script, options)) { IsBackground = true };
            thread.Start();
            if (!thread.Join(Patience))
            {
                defects["hang"] = $"Case {i} does not stop at its time limit:\n{script}";
                break;
            }

            if (defect is not null)
            {
                string where = string.Join('\n', defect.ToString().Split('\n').Where(line => line.Contains("at LifeScript", StringComparison.Ordinal)).Take(2));
                defects.TryAdd(where, $"Case {i}:\n{script}\n{defect.GetType().Name}: {defect.Message}\n{where}");
            }
        }

        Assert.True(defects.Count == 0, string.Join("\n\n", defects.Values));
    }

    public static T Pick<T>(this Random random, IReadOnlyList<T> items) => items[random.Next(items.Count)];

    private static int Setting(string name, int otherwise) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } text ? int.Parse(text, CultureInfo.InvariantCulture) : otherwise;

    private static Exception DefectIn(string text, EngineOptions options)
    {
        var engine = new LifeEngine(options);
        var printed = new List<PrintedValue>();
        Script script = null;
        return Escape(() => script = Script.Parse(text))
            ?? (script is null ? null : Escape(() => _ = string.Concat(engine.Check(script))) ?? Escape(() => printed.AddRange(engine.Run(script).Printed.TakeLast(3))))
            ?? printed.Select(value => Escape(() => value.ToString()) ?? Escape(() => Render(value))).FirstOrDefault(defect => defect is not null);
    }

    private static void Render(PrintedValue printed)
    {
        System.Text.Json.JsonDocument.Parse(printed.ToJson(), new() { MaxDepth = 2000 }).Dispose();
        if (printed.Value.Type == "plot")
        {
            System.Xml.Linq.XDocument.Parse(printed.Value.ToSvg());
        }
    }

    private static Exception Escape(Action step) => Xunit.Record.Exception(step) switch
    {
        LifeScriptException { Kind: FaultKind.Internal } fault => fault.InnerException,
        LifeScriptException fault => Xunit.Record.Exception(() => fault.Message),
        var other => other,
    };
}
