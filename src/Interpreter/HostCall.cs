using LifeScript.Runtime;

namespace LifeScript;

/// <summary>A script's call of a function that the host defined. Use it only until the function returns.</summary>
public sealed class HostCall
{
    private readonly Arguments arguments;
    private readonly string[] names;
    private readonly EngineOptions options;

    private HostCall(Arguments arguments, string[] names, EngineOptions options) =>
        (this.arguments, this.names, this.options) = (arguments, names, options);

    /// <summary>Cancelled when the run is, or when its time is up. Nothing else can stop a host's function, so pass it to whatever is slow.</summary>
    public CancellationToken Cancellation { get; } = Computation.Current?.Cancellation ?? default;

    /// <summary>An argument, by the place of its parameter, from 0.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such parameter.</exception>
    public LifeValue this[int index] => (uint)index < names.Length ? Wrap(Current(arguments[index].Value), index) : throw new ArgumentOutOfRangeException(nameof(index));

    /// <summary>An argument, by the name of its parameter.</summary>
    /// <exception cref="KeyNotFoundException">There is no such parameter.</exception>
    public LifeValue this[string name] =>
        Array.IndexOf(names, Syntax.Literals.Name(name)) is >= 0 and var index ? this[index] : throw new KeyNotFoundException($"There is no parameter '{name}'.");

    internal static Builtin Declare(string name, string[] parameters, Func<HostCall, LifeValue?> function, EngineOptions options) =>
        new($"{name}({string.Join(", ", parameters)})", "A function of the program that runs this script.", example: "", arguments =>
        {
            var call = new HostCall(arguments, parameters, options);
            try
            {
                return function(call)?.Inner ?? Value.Nothing;
            }
            catch (Exception thrown) when (!call.IsOurs(thrown))
            {
                throw new LifeScriptException(arguments.Error($"{name}: {thrown.Message}").Diagnostic, FaultKind.Runtime, thrown);
            }
        });

    internal LifeValue Map(Func<double, double> function) => Wrap(arguments[0].Map(function), 0);

    /// <summary>The end of the run, or a fault that already has its place in this script.</summary>
    private bool IsOurs(Exception thrown) =>
        thrown is StopException or Allowance.SpentException or LimitException or OutOfMemoryException
        || (thrown is OperationCanceledException && Cancellation.IsCancellationRequested)
        || (thrown is LifeScriptException fault && fault.Diagnostic.Place.Source == arguments.Place.Source);

    private LifeValue Wrap(Value value, int index) => new(value, arguments[index].Place, options);

    /// <summary>Inside <c>estimate</c> the host sees each fit at the trial parameters, so an interval passes through its function too.</summary>
    private Value Current(Value value) => value.Ref switch
    {
        IMadeFromEstimates made => Value.Of(arguments.Context.Read(made)),
        Value[] items => Lists.Build(items.Length, i => Current(items[i])),
        Record { Describe: null } record => new Record(record.Names, [.. record.Fields.Select(field => Current(field.Value))]),
        _ => value,
    };
}
