using LifeScript.Analysis;
using LifeScript.Files;
using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript;

/// <summary>Runs scripts, and keeps their variables between runs. Engines share nothing mutable; use each from one thread at a time.</summary>
/// <param name="options">By default scripts touch no file.</param>
public sealed class LifeEngine(EngineOptions? options = null)
{
    private readonly EngineOptions options = options ?? EngineOptions.Default;
    private readonly Globals globals = new();
    private RandomStream random = new(options?.Seed ?? 1);
    private int isRunning;

    internal Globals Globals => globals;

    internal Catalog Catalog => options.Catalog;

    /// <summary>Sets a variable to a number.</summary>
    /// <exception cref="ArgumentException">A script could not write this name.</exception>
    public void Set(string name, double value) => Set(name, LifeValue.From(value));

    /// <summary>Sets a variable to text.</summary>
    /// <exception cref="ArgumentException">A script could not write this name.</exception>
    public void Set(string name, string value) => Set(name, LifeValue.From(value));

    /// <summary>Sets a variable to a copy of the numbers.</summary>
    /// <exception cref="ArgumentException">A script could not write this name.</exception>
    public void Set(string name, IEnumerable<double> values) => Set(name, LifeValue.From(values));

    /// <summary>Sets a variable to any value. A boolean, a sample, groups, a distribution and a fit convert to one by themselves.</summary>
    /// <exception cref="ArgumentException">A script could not write this name.</exception>
    public void Set(string name, LifeValue value)
    {
        ArgumentNullException.ThrowIfNull(value);
        globals[HostNames.Checked(name, nameof(name))].Value = value.Inner;
    }

    /// <summary>Gives scripts a function. It runs on the script's thread, and inside <c>simulate</c> on several at once.</summary>
    /// <param name="name">Its name, which hides a library function of the same name.</param>
    /// <param name="parameters">The names of its parameters. Scripts give every one, by position or by name.</param>
    /// <param name="function">Gives its value, or null for none. An exception becomes an error at the call, which shows the exception's message.</param>
    /// <exception cref="ArgumentException">A script could not write one of the names, or a parameter is named twice.</exception>
    public void Define(string name, IReadOnlyList<string> parameters, Func<HostCall, LifeValue?> function)
    {
        ArgumentNullException.ThrowIfNull(parameters);
        ArgumentNullException.ThrowIfNull(function);
        Builtin builtin = HostCall.Declare(HostNames.Checked(name, nameof(name)), HostNames.Distinct(parameters, nameof(parameters)), function, options);
        globals[builtin.Name].Value = Value.Of(builtin);
    }

    /// <summary>Gives scripts a function of one number, which also works element by element on a list.</summary>
    /// <exception cref="ArgumentException">A script could not write this name.</exception>
    public void Define(string name, Func<double, double> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        Define(name, ["x"], call => call.Map(function));
    }

    /// <summary>Parses and runs a script.</summary>
    /// <exception cref="LifeScriptException">The script has a fault. Variables keep what the statements before it stored.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    /// <exception cref="InvalidOperationException">The engine is already running a script.</exception>
    public RunResult Run(string script, CancellationToken cancellation = default) => Execute(SourceOf(script), null, printLast: true, cancellation).Result;

    /// <summary>Runs a parsed script.</summary>
    /// <inheritdoc cref="Run(string, CancellationToken)" path="/exception"/>
    public RunResult Run(Script script, CancellationToken cancellation = default) => Execute(SourceOf(script), script, printLast: true, cancellation).Result;

    /// <summary>The value of an expression, or of a script's last statement.</summary>
    /// <inheritdoc cref="Run(string, CancellationToken)" path="/exception"/>
    public LifeValue Evaluate(string expression, CancellationToken cancellation = default) => Execute(SourceOf(expression), null, printLast: false, cancellation).Last;

    /// <summary>The value of a parsed script's last statement.</summary>
    /// <inheritdoc cref="Run(string, CancellationToken)" path="/exception"/>
    public LifeValue Evaluate(Script script, CancellationToken cancellation = default) => Execute(SourceOf(script), script, printLast: false, cancellation).Last;

    /// <summary>The unknown names and wrong arguments in a script, found without running it.</summary>
    /// <inheritdoc cref="Run(string, CancellationToken)" path="/exception[not(contains(@cref, 'LifeScriptException'))]"/>
    /// <exception cref="LifeScriptException">The check itself passed the engine's time or memory limit.</exception>
    public IReadOnlyList<Diagnostic> Check(Script script, CancellationToken cancellation = default) => Alone(SourceOf(script), () => ScriptCheck.Faults(script.Tree, globals, EnvironmentOf(NewFileGate())), cancellation);

    private static Source SourceOf(string script) => new("script", script ?? throw new ArgumentNullException(nameof(script)));

    private static Source SourceOf(Script script) => (script ?? throw new ArgumentNullException(nameof(script))).Tree.Place.Source;

    private FileGate NewFileGate() => new(options.Folder, options.AllowAnyFile);

    private RunEnvironment EnvironmentOf(FileGate files) => new(Catalog, files, options.Clock, options.CallDepthLimit);

    private (RunResult Result, LifeValue Last) Execute(Source source, Script? parsed, bool printLast, CancellationToken cancellation) => Alone(
        source,
        () =>
        {
            Script script = parsed ?? new(source);
            var log = new RunLog(options);
            FileGate files = NewFileGate();
            var context = new Context(EnvironmentOf(files), log, random);
            try
            {
                Value last = new Compiler(globals, context.Environment).Program(script.Tree, printLast).Evaluate(new Frame(context, []));
                Place place = script.Tree.Statements is [.., var final] ? final.Place : source.Start;
                return (new RunResult(script, options.Seed, files.FilesRead, log.Printed, log.Warnings), new LifeValue(last, place, options));
            }
            finally
            {
                random = context.Random;
            }
        },
        cancellation);

    private T Alone<T>(Source source, Func<T> work, CancellationToken cancellation)
    {
        if (Interlocked.Exchange(ref isRunning, 1) == 1)
        {
            throw new InvalidOperationException("This engine is already running a script. Give each thread, and each host function that runs scripts, an engine of its own.");
        }

        try
        {
            return ScriptThread.Run(work, source.Start, options, cancellation);
        }
        finally
        {
            Volatile.Write(ref isRunning, 0);
        }
    }
}
