using LifeScript.Cli;

var screen = new Screen();
try
{
    return (int)CommandLine.Run(args, screen);
}
catch (UsageException misuse)
{
    screen.Complain(misuse.Message);
    return (int)ExitStatus.Usage;
}
catch (OutputException failure)
{
    screen.Complain(failure.Message);
    return (int)ExitStatus.Failed;
}
catch (Exception unexpected)
{
    screen.Unexpected(unexpected);
    return (int)ExitStatus.Failed;
}
