namespace LifeScript.Cli;

/// <summary><c>life run</c> and <c>life -e</c>.</summary>
internal static class RunCommand
{
    public static ExitStatus Run(Func<Script> parse, string? reportPath, Settings settings, Screen screen)
    {
        try
        {
            ReportFile? report = reportPath is null ? null : new(reportPath);
            Script script = parse();
            using var interrupt = new Interrupt(screen, patience: TimeSpan.FromSeconds(1));
            LifeEngine engine = settings.NewEngine(screen);
            foreach (Diagnostic warning in new Inspector(engine).FindOverwrites(script))
            {
                screen.Report(warning);
            }

            RunResult run = engine.Run(script, interrupt.Token);
            report?.Write(run);
            return ExitStatus.Success;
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
