using LifeScript.Output;
using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript;

/// <summary>
/// A value of a script. It is immutable. Some fields and descriptions are computed when first read: that happens under the limits of the engine
/// that made the value, and a failure is a <see cref="LifeScriptException"/> at the place that made it.
/// </summary>
public sealed partial class LifeValue
{
    private static readonly Place FromHost = new Source("host", "").Start;

    private readonly Place place;
    private readonly EngineOptions options;

    internal LifeValue(Value value)
        : this(value, FromHost, EngineOptions.Default)
    {
    }

    internal LifeValue(Value value, Place place, EngineOptions options) => (Inner, this.place, this.options) = (value, place, options);

    /// <summary>Its kind, as JSON output names it: "number", "list", "fit" and so on.</summary>
    public string Type => ValueText.TypeName(Inner);

    /// <summary>The names of its fields, or of a table's columns; empty where it has none.</summary>
    public IReadOnlyList<string> FieldNames => Inner.Ref is Runtime.Record or Runtime.Table ? [.. Indexing.FieldNames(Inner)] : Read(() => Indexing.FieldNames(Inner).ToArray());

    internal Value Inner { get; }

    /// <summary>A field, or a table's column: what <c>x.name</c> gives in a script.</summary>
    /// <exception cref="KeyNotFoundException">There is none of that name.</exception>
    /// <exception cref="LifeScriptException">It is computed on demand, and that failed.</exception>
    public LifeValue this[string name] =>
        (Inner.Ref is Runtime.Table or Runtime.Record { HasLateFields: false } ? Indexing.FindField(Inner, name) : Read(() => Indexing.FindField(Inner, name))) is { } found
            ? Part(found)
            : throw new KeyNotFoundException($"{ValueText.Capitalized(ValueText.Kind(Inner))} has no field '{name}'.{Spelling.Suggest(name, FieldNames)}");

    /// <summary>The number.</summary>
    /// <exception cref="InvalidOperationException">It is not one.</exception>
    public double AsNumber() => Inner.IsNumber ? Inner.Number : throw Mismatch("a number");

    /// <summary>True or false.</summary>
    /// <exception cref="InvalidOperationException">It is neither.</exception>
    public bool AsBoolean() => Inner.IsBoolean ? Inner.Number != 0 : throw Mismatch("true or false");

    /// <summary>The text.</summary>
    /// <exception cref="InvalidOperationException">It is not text.</exception>
    public string AsText() => As<string>("text");

    /// <summary>A copy of the list of numbers.</summary>
    /// <exception cref="InvalidOperationException">It is not one.</exception>
    public double[] AsNumbers() => [.. As<double[]>("a list of numbers")];

    /// <summary>The items of a list.</summary>
    /// <exception cref="InvalidOperationException">It is not one.</exception>
    public IReadOnlyList<LifeValue> AsList() => Inner.IsList ? [.. Inner.Items.Select(Part)] : throw Mismatch("a list");

    /// <summary>The table.</summary>
    /// <exception cref="InvalidOperationException">It is not one.</exception>
    public LifeTable AsTable() => new(this, As<Table>("a table"));

    /// <summary>The distribution. A fit is one too.</summary>
    /// <exception cref="InvalidOperationException">It is not one.</exception>
    public Distribution AsDistribution() => As<Distribution>("a distribution");

    /// <summary>The fit, of any kind.</summary>
    /// <exception cref="InvalidOperationException">It is not one.</exception>
    public Fit AsFit() => As<Fit>("a fit");

    /// <summary>The fit, with its estimates and its likelihood.</summary>
    /// <exception cref="InvalidOperationException">It is no fit, or one without parameters, such as Kaplan-Meier's.</exception>
    public ParametricFit AsParametricFit() => As<ParametricFit>("a fit with parameters");

    /// <summary>The sample.</summary>
    /// <exception cref="InvalidOperationException">It is not one.</exception>
    public Sample AsSample() => As<Sample>("a sample");

    /// <summary>The groups of samples.</summary>
    /// <exception cref="InvalidOperationException">It is something else.</exception>
    public Groups AsGroups() => As<Groups>("groups");

    /// <summary>What <c>estimate</c> gives for one number, with its method and warnings. For a list it gives a table.</summary>
    /// <exception cref="InvalidOperationException">It is something else.</exception>
    public IntervalEstimate AsEstimate() =>
        Inner.Ref is Runtime.Record { Source: IntervalEstimate estimate } ? estimate : throw Mismatch("an estimate");

    /// <summary>What every <c>test</c> gives. A test's further fields are read by name.</summary>
    /// <exception cref="InvalidOperationException">It is something else.</exception>
    public TestOutcome AsTest() => Type == "test" ? Read(() => new TestOutcome(this["statistic"].AsNumber(), this["p"].AsNumber())) : throw Mismatch("a test");

    /// <summary>The plot, as an SVG document.</summary>
    /// <exception cref="InvalidOperationException">It is not a plot.</exception>
    /// <exception cref="LifeScriptException">Drawing it passed a limit.</exception>
    public string ToSvg() => Read(As<Plot>("a plot").ToSvg);

    /// <summary>The value as JSON, at full precision.</summary>
    /// <exception cref="LifeScriptException">A field that is computed on demand failed, or passed a limit.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public string ToJson(CancellationToken cancellation = default) => Read(() => JsonOutput.Of(Inner), cancellation);

    /// <summary>The value as the command line shows it.</summary>
    /// <exception cref="LifeScriptException">A part that is computed on demand failed, or passed a limit.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public string ToText(CancellationToken cancellation = default) => Read(() => TextOutput.Of(Inner), cancellation);

    /// <summary>The value as a terminal of this many columns shows it: prose is wrapped, and tables, plots and scripts keep their layout.</summary>
    /// <inheritdoc cref="ToText" path="/exception"/>
    public string ToWrappedText(int width, CancellationToken cancellation = default) => Read(() => TextOutput.Of(Inner, width), cancellation);

    /// <inheritdoc cref="ToText" path="/summary"/>
    public override string ToString() => ToText();

    /// <summary>Runs work that may compute a part of this value. A simple value has none, and needs no thread.</summary>
    internal T Read<T>(Func<T> work, CancellationToken cancellation = default) =>
        Inner.IsNumber || Inner.IsBoolean || Inner.Ref is string { Length: < 100_000 } ? work() : ScriptThread.Read(work, place, options, cancellation);

    internal LifeValue Part(Value part) => new(part, place, options);

    private T As<T>(string wanted) where T : class => Inner.Ref as T ?? throw Mismatch(wanted);

    private InvalidOperationException Mismatch(string wanted) => new($"The value is {ValueText.Kind(Inner)}, not {wanted}.");
}
