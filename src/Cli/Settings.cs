using System.Globalization;

namespace LifeScript.Cli;

/// <summary>The options that every command shares, checked, and the engine that they describe.</summary>
internal sealed class Settings(bool json, string[] assignments, string? seedText, string? threadsText)
{
    // Each thread reserves a large stack, and more threads than this only slow a run.
    private const int MostThreads = 1024;

    private readonly (string Name, string Value)[] variables = Array.ConvertAll(assignments, Split);

    private readonly long seed = seedText is null ? 1
        : long.TryParse(seedText, CultureInfo.InvariantCulture, out long number) ? number
        : throw new UsageException($"--seed needs a whole number, not '{seedText}'.");

    private readonly int threads = threadsText is null ? 0
        : int.TryParse(threadsText, CultureInfo.InvariantCulture, out int count) && count is >= 1 and <= MostThreads ? count
        : throw new UsageException($"--threads needs a whole number from 1 to {MostThreads}, not '{threadsText}'.");

    public bool Json => json;

    public LifeEngine NewEngine(Screen screen)
    {
        var engine = new LifeEngine(new()
        {
            AllowAnyFile = true,
            Seed = seed,
            Threads = threads,
            OnPrint = json ? value => screen.Line(value.ToJson()) : value => screen.Result(value.Value),
            OnWarning = screen.Report,
            Progress = screen.Progress,
        });
        foreach ((string name, string value) in variables)
        {
            if (AsNumber(value) is { } number)
            {
                engine.Set(name, number);
            }
            else
            {
                engine.Set(name, value);
            }
        }

        return engine;
    }

    private static (string Name, string Value) Split(string assignment) => assignment.Split('=', 2) is [var name, var value]
        ? IsName(name.Trim()) ? (name.Trim(), value) : throw new UsageException($"--set: '{name}' cannot name a variable. A name has letters, digits and _, and is no word of the language.")
        : throw new UsageException($"--set needs name=value, as in --set n=20, not '{assignment}'.");

    private static bool IsName(string name)
    {
        try
        {
            return name.All(letter => char.IsLetterOrDigit(letter) || letter == '_') && Script.Parse($"{name} = 0") is not null;
        }
        catch (LifeScriptException)
        {
            return false;
        }
    }

    /// <summary>A number as a script would write it: 2.5, -1e-3, 95% or inf.</summary>
    private static double? AsNumber(string text) => text switch
    {
        "inf" => double.PositiveInfinity,
        "-inf" => double.NegativeInfinity,
        _ => double.TryParse(text is [.. var digits, '%'] ? digits + "e-2" : text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? number : null,
    };
}
