namespace LifeScript.Cli;

/// <summary>Reads statements, runs each as soon as it is whole, and keeps the variables whatever goes wrong.</summary>
internal sealed class Repl(Settings settings, Screen screen)
{
    private static readonly string[] Commands = [":help", ":vars", ":load", ":reset", ":quit"];

    private const string Guide = """
        The REPL
          Type a statement, or paste a script. _ is the last result.

          :help NAME   Explain a name, as help(NAME) does; help() lists them all
          :vars        List the variables
          :load FILE   Run a script, and keep its variables
          :reset       Forget the variables, and start the random numbers again
          :quit        Leave, as Ctrl-D does

          Tab completes variables, library names, fields and file names. Up and Down recall earlier lines.
          Ctrl-C clears the line, or stops a computation and keeps the variables.
        """;

    private readonly bool interactive = !Console.IsInputRedirected;
    private readonly StatementBuffer pending = new();
    private LifeEngine engine = settings.NewEngine(screen);
    private bool failed, leaving;

    public ExitStatus Run()
    {
        using var interrupt = new Interrupt(screen, interactive ? null : TimeSpan.FromSeconds(1));
        ILineSource lines = interactive && screen.CanDraw
            ? new LineEditor(screen, new(screen), Complete)
            : new PlainLines(new StreamReader(Console.OpenStandardInput()), interactive ? screen : null);
        if (interactive)
        {
            screen.Note($"LifeScript {CommandLine.Version}. Type :help for help, and :quit or Ctrl-D to leave.");
        }

        while (!leaving)
        {
            try
            {
                Step(lines, interrupt);
            }
            catch (OperationCanceledException)
            {
                if (interrupt.Token.IsCancellationRequested)
                {
                    screen.Interrupted();
                    lines.DiscardPending();
                }

                if (!interactive)
                {
                    return ExitStatus.Interrupted;
                }

                pending.Clear();
                interrupt.Reset();
            }
        }

        return failed && !interactive ? ExitStatus.Failed : ExitStatus.Success;
    }

    private void Step(ILineSource lines, Interrupt interrupt)
    {
        string? line = lines.ReadLine(pending.IsEmpty ? "life> " : "  ... ");
        if (interactive)
        {
            interrupt.Reset();
            screen.StartResults();
        }

        string word = line?.Trim() ?? ":quit";
        bool isCommand = word is [':', >= 'a' and <= 'z', ..] || (pending.IsEmpty && word is [':', ..]);
        if (!pending.IsEmpty && (isCommand || !pending.Takes(line!)))
        {
            RunPending(interrupt);
        }

        if (isCommand || (pending.IsEmpty && AsCommand(word) is not null))
        {
            Guarded(() => Command(isCommand ? word : AsCommand(word)!, interrupt));
            pending.Skip();
            return;
        }

        pending.Add(line!);
        if (pending.IsWhole && !(pending.MayTakeElse && lines.HasMore))
        {
            RunPending(interrupt);
        }
    }

    private Completion Complete(string line) =>
        line.StartsWith(":load ", StringComparison.Ordinal) ? FileNames.Complete(line[":load ".Length..].TrimStart(' ', '"'), isQuoted: line.Contains('"', StringComparison.Ordinal))
        : line is [':', ..] && !line.Contains(' ', StringComparison.Ordinal) ? new(line, Commands.Select(command => command is ":help" or ":load" ? command + " " : command))
        : line.Count(letter => letter == '"') % 2 == 1 ? FileNames.Complete(line[(line.LastIndexOf('"') + 1)..], isQuoted: true)
        : new Inspector(engine).Complete(line);

    /// <summary>What people type for a command before they know of the colon.</summary>
    private string? AsCommand(string line) => line switch
    {
        "exit" or "quit" or "exit()" or "quit()" or "q()" when !new Inspector(engine).Variables.ContainsKey(line.TrimEnd('(', ')')) => ":quit",
        "help" or "?" => ":help",
        ['?', .. var topic] => ":help " + topic,
        ['h', 'e', 'l', 'p', ' ', .. var topic] when topic.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or ' ') => ":help " + topic,
        _ => null,
    };

    private void RunPending(Interrupt interrupt) => Guarded(() => engine.Run(pending.Take(interactive ? "input" : "stdin"), interrupt.Token));

    private void Command(string line, Interrupt interrupt)
    {
        string[] parts = line.Split([' ', '\t'], 2, StringSplitOptions.TrimEntries);
        switch (parts)
        {
            case [":quit" or ":q" or ":exit"]:
                leaving = true;
                break;
            case [":help" or ":h"]:
                screen.Titled(Folding.Fold(Guide, screen.OutputWidth));
                break;
            case [":help" or ":h", var topic]:
                screen.Titled(Manual.TryExplain(topic, out string text, screen.OutputWidth) ? text : throw new UsageException(text));
                break;
            case [":vars"]:
                screen.Line(new Inspector(engine).DescribeVariables());
                break;
            case [":reset"]:
                engine = settings.NewEngine(screen);
                screen.Note("The variables are forgotten.");
                break;
            case [":load", var path] when path != "-":
                engine.Run(ScriptSource.Read(FileNames.Expand(path.Trim('"', '\''))), interrupt.Token);
                break;
            case [":load", ..]:
                throw new UsageException(":load needs a script, as in :load study.life");
            default:
                throw new UsageException(Commands.Contains(parts[0]) ? $"{parts[0]} takes nothing after it." : $"There is no command '{parts[0]}'. The commands are {string.Join(", ", Commands)}.");
        }
    }

    private void Guarded(Action action)
    {
        try
        {
            action();
            return;
        }
        catch (LifeScriptException fault)
        {
            screen.Report(fault.Diagnostic);
        }
        catch (UsageException misuse)
        {
            screen.Complain(misuse.Message);
        }
        catch (Exception unexpected) when (unexpected is not (OperationCanceledException or OutputException))
        {
            screen.Unexpected(unexpected);
        }

        failed = true;
    }
}
