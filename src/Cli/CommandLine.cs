using System.CommandLine;
using System.Reflection;

namespace LifeScript.Cli;

/// <summary>Reads the arguments and starts the command that they name.</summary>
internal static class CommandLine
{
    private const string Usage = """
        life: LifeScript, a language for life data

        Usage
          life                  Start the REPL
          life FILE             Run a script; "life run FILE" is the same, and - is standard input
          life -e CODE          Run the code given
          life check FILE...    Find unknown names and wrong arguments without running
          life help [NAME]      List the library, or explain one name

        Options
          --json                Print each result as one line of JSON, at full precision
          --set NAME=VALUE      Set a variable first: a number where it reads as one, else text
          --seed N              Start the random numbers from N (default 1)
          --threads N           Threads for simulations and bootstraps (default: one for each core)
          --report FILE.html    Also write the run as one self-contained page
          --version, --help

        Try
          life -e 'fit Weibull to lifetimes(failed=[210, 340, 480, 730], right=[1000, 1000])'
        """;

    public static string Version => typeof(CommandLine).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    public static ExitStatus Run(string[] args, Screen screen)
    {
        Option<bool> json = Flag("--json"), help = Flag("--help", "-h", "-?"), version = Flag("--version");
        Option<string[]> code = Valued("-e"), set = Valued("--set"), seed = Valued("--seed"), threads = Valued("--threads"), report = Valued("--report");
        var operands = new Argument<string[]>("words");
        var root = new Command("life") { operands, json, help, version, code, set, seed, threads, report };

        // A script may start with @ or -, so there are no response files and no bundled letters. The parser would drop a first word that is the command's name.
        ParseResult parsed = root.Parse(["life", .. args], new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        string[] All(Option<string[]> option) => parsed.GetResult(option) is not { } given ? []
            : given.Tokens.Count >= given.IdentifierTokenCount ? [.. given.Tokens.Select(token => token.Value)]
            : throw Misuse($"{option.Name} needs a value after it.");
        string? One(Option<string[]> option) => All(option) is { Length: > 1 } ? throw Misuse($"{option.Name} is given more than once.") : All(option).FirstOrDefault();

        var settings = new Settings(parsed.GetValue(json), All(set), One(seed), One(threads));
        (string? script, string? page) = (One(code), One(report));
        string[] words = [.. parsed.GetResult(operands)?.Tokens.Select(token => token.Value) ?? []];
        if (words.Except(args.SkipWhile(arg => arg != "--")).FirstOrDefault(word => word is ['-', _, ..]) is { } unknown)
        {
            throw Misuse($"There is no option '{unknown}'.");
        }

        if (parsed.Errors is [var error, ..])
        {
            throw Misuse(error.Message);
        }

        if (parsed.GetValue(help) || parsed.GetValue(version))
        {
            screen.Line(parsed.GetValue(help) ? Folding.Fold(Usage, screen.OutputWidth) : $"life {Version}");
            return ExitStatus.Success;
        }

        return Start(words, script, page, settings, screen);
    }

    private static ExitStatus Start(string[] words, string? code, string? report, Settings settings, Screen screen) => (words, code) switch
    {
        (["check" or "help", ..], _) or ([], null) when report is not null => throw Misuse("--report needs a script to run, as in: life run study.life --report study.html."),
        (["help", .. var topic], null) => Help(string.Join(' ', topic), screen),
        (["check"], not null) => CheckCommand.Run([() => ScriptSource.Code(code)], settings, screen),
        (["check" or "run"], null) => throw Misuse($"'{words[0]}' needs a script, as in: life {words[0]} study.life."),
        (["check", .. var files], null) => CheckCommand.Run([.. files.Select(file => (Func<Script>)(() => ScriptSource.Read(file)))], settings, screen),
        ([] or ["run"], not null) => RunCommand.Run(() => ScriptSource.Code(code), report, settings, screen),
        (_, not null) => throw Misuse("Give either a file or -e CODE. Put quotes round code that has spaces."),
        ([], _) => new Repl(settings, screen).Run(),
        (["run", _] or [_], _) => RunCommand.Run(() => ScriptSource.Read(words[^1]), report, settings, screen),
        _ when words[0] != "run" && !File.Exists(words[0]) => throw Misuse($"'{words[0]}' is neither a script nor one of the commands run, check and help."),
        _ => throw Misuse($"One script runs at a time, and '{words[words[0] == "run" ? 2 : 1]}' is a word too many. To pass a value, use --set name=value."),
    };

    private static ExitStatus Help(string topic, Screen screen)
    {
        screen.Titled(Manual.TryExplain(topic, out string text, screen.OutputWidth) ? text : throw new UsageException(text));
        if (topic.Length == 0)
        {
            screen.Line("\nlife --help lists the commands and options.");
        }

        return ExitStatus.Success;
    }

    private static Option<bool> Flag(string name, params string[] aliases) => new(name, aliases) { Arity = ArgumentArity.Zero };

    private static Option<string[]> Valued(string name) => new(name);

    private static UsageException Misuse(string message) => new($"{message} See life --help.");
}
