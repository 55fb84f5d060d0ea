namespace LifeScript.Cli;

/// <summary><c>life run</c> and <c>life -e</c>.</summary>
internal static class RunCommand
{
    public static ExitStatus Run(Func<Script> parse, string? reportPath, Settings settings, Screen screen)
    {
        try
        {
            Script script = parse();
            using var interrupt = new Interrupt(screen, patience: TimeSpan.FromSeconds(1));
            settings.NewEngine(screen).Run(script, interrupt.Token);
            return reportPath is null ? ExitStatus.Success : throw new UsageException("--report is not available in this build.");
        }
        catch (LifeScriptException fault)
        {
            screen.Report(fault.Diagnostic);
            return ExitStatus.Failed;
        }
        catch (OperationCanceledException)
        {
            screen.Interrupted();
            return ExitStatus.Interrupted;
        }
    }
}
