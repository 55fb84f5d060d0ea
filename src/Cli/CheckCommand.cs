namespace LifeScript.Cli;

/// <summary><c>life check</c>: every script is checked, whatever the ones before it hold.</summary>
internal static class CheckCommand
{
    public static ExitStatus Run(Func<Script>[] scripts, Settings settings, Screen screen)
    {
        ExitStatus worst = scripts.Max(parse => Check(parse, settings, screen));
        if (worst == ExitStatus.Success && screen.IsTerminal)
        {
            screen.Line("No faults found.");
        }

        return worst;
    }

    private static ExitStatus Check(Func<Script> parse, Settings settings, Screen screen)
    {
        IReadOnlyList<Diagnostic> faults;
        try
        {
            faults = settings.NewEngine(screen).Check(parse());
        }
        catch (LifeScriptException fault)
        {
            faults = [fault.Diagnostic];
        }
        catch (UsageException unreadable)
        {
            screen.Complain(unreadable.Message);
            return ExitStatus.Usage;
        }

        foreach (Diagnostic fault in faults)
        {
            screen.Report(fault);
        }

        return faults.All(fault => fault.IsWarning) ? ExitStatus.Success : ExitStatus.Failed;
    }
}
