using LifeScript;

var engine = new LifeEngine(new() { AllowAnyFile = true, OnPrint = value => Console.WriteLine(args.Contains("--json") ? value.ToJson() : value.ToString()), OnWarning = Console.Error.WriteLine });
try
{
    engine.Run(args[0] == "-e" ? Script.Parse(args[1]) : Script.Load(args[args[0] == "run" ? 1 : 0]));
    return 0;
}
catch (LifeScriptException fault)
{
    Console.Error.WriteLine(fault.Message);
    return 1;
}
