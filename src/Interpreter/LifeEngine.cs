using LifeScript.Files;
using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript;

/// <summary>Runs scripts, and keeps their variables between runs. Engines share nothing mutable; use each from one thread at a time.</summary>
/// <param name="options">By default scripts touch no file.</param>
public sealed class LifeEngine(EngineOptions? options = null)
{
    private readonly EngineOptions options = options ?? new();
    private readonly Globals globals = new();
    private RandomStream random = new(options?.Seed ?? 1);

    internal Globals Globals => globals;

    /// <summary>Sets a variable to a number.</summary>
    public void Set(string name, double value) => Store(name, value);

    /// <summary>Sets a variable to text.</summary>
    public void Set(string name, string value) => Store(name, value);

    /// <summary>Sets a variable to a copy of the numbers.</summary>
    public void Set(string name, IEnumerable<double> values) => Store(name, values.ToArray());

    /// <summary>Parses and runs a script.</summary>
    /// <exception cref="LifeScriptException">The script has a fault. Variables keep what the statements before it stored.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public RunResult Run(string script, CancellationToken cancellation = default) => Run(Script.Parse(script), cancellation);

    /// <summary>Runs a parsed script.</summary>
    /// <exception cref="LifeScriptException">The script has a fault. Variables keep what the statements before it stored.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public RunResult Run(Script script, CancellationToken cancellation = default) => Execute(script, printLast: true, cancellation).Result;

    /// <summary>The value of an expression, or of a script's last statement.</summary>
    /// <exception cref="LifeScriptException">The script has a fault.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public LifeValue Evaluate(string expression, CancellationToken cancellation = default) => new(Execute(Script.Parse(expression), printLast: false, cancellation).Last);

    /// <summary>The unknown names and wrong arguments in a script, found without running it.</summary>
    public IReadOnlyList<Diagnostic> Check(Script script) => ScriptThread.Run(() =>
    {
        var compiler = new Compiler(globals, new FileGate(options));
        var faults = new List<Diagnostic>();
        bool Passes(Action check)
        {
            try
            {
                check();
                return true;
            }
            catch (LifeScriptException fault)
            {
                faults.Add(fault.Diagnostic);
                return false;
            }
        }

        if (Passes(() => compiler.Program(script.Tree)))
        {
            compiler.Checks.ForEach(check => Passes(check));
        }

        return faults.OrderBy(fault => fault.File != script.Tree.Place.Source.Name).ThenBy(fault => fault.Place.Start).ToList();
    });

    private void Store(string name, Value value) => globals[Literals.Name(name)].Value = value;

    private (RunResult Result, Value Last) Execute(Script script, bool printLast, CancellationToken cancellation) => ScriptThread.Run(() =>
    {
        using var computation = new Computation(options.Threads, options.Progress, cancellation);
        var listener = new Listener(options);
        var context = new Context(new FileGate(options), listener, random);
        try
        {
            Value last = new Compiler(globals, context.Files).Program(script.Tree, printLast).Evaluate(new Frame(context, []));
            return (new RunResult(script, options.Seed, context.Files.FilesRead, listener.Printed, listener.Warnings), last);
        }
        finally
        {
            random = context.Random;
        }
    });

    private sealed class Listener(EngineOptions options) : IListener
    {
        private readonly List<PrintedValue> printed = [];
        private readonly List<Diagnostic> warnings = [];
        private readonly HashSet<(Place, string)> warned = [];

        public IReadOnlyList<PrintedValue> Printed => printed;

        public IReadOnlyList<Diagnostic> Warnings => warnings;

        public void Print(Place place, Value value)
        {
            printed.Add(new(place, value));
            options.OnPrint?.Invoke(printed[^1]);
        }

        /// <summary>A loop that repeats a warning gives it once.</summary>
        public void Warn(Place place, string message)
        {
            if (warned.Add((place, message)))
            {
                warnings.Add(new(place, message, isWarning: true));
                options.OnWarning?.Invoke(warnings[^1]);
            }
        }
    }
}
