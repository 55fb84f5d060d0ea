using System.Runtime.CompilerServices;
using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>One argument, or an item of one. Each reader checks its kind, and an error names the parameter and marks the place.</summary>
internal readonly struct Argument(Context context, Binding binding, int index, Value value, bool isItem = false)
{
    public Value Value => value;

    /// <summary>False for an optional argument that was left out and has no default.</summary>
    public bool IsGiven => !value.IsUnset;

    /// <summary>True where the script wrote its name.</summary>
    public bool IsNamed => binding.Sites[index]?.Label is not null;

    public string Name => binding.Builtin.Signature.Slots.ElementAtOrDefault(index)?.Name ?? binding.Sites[index]?.Label ?? binding.Builtin.Signature.RestName ?? "";

    public Place Place => binding.Sites[index]?.Place ?? binding.Place;

    public LifeScriptException Error(string message) => Place.Error(message);

    /// <summary>"…needs <paramref name="wanted"/>, but it is…".</summary>
    public LifeScriptException Needs(string wanted, string remedy = "") => Place.Error(
        IsGiven ? $"{binding.Builtin.Name} needs {wanted} for {(isItem ? "each item of " : "")}'{Name}', but {(isItem ? "one" : "this")} is {ValueText.KindAndValue(value)}. {remedy}".TrimEnd()
            : $"{binding.Builtin.Name} needs '{Name}' here: {wanted.TrimEnd(',')}. {remedy}".TrimEnd());

    /// <summary>Another value, such as a field of this one, that errors attribute to this argument.</summary>
    public Argument With(Value part) => new(context, binding, index, part, isItem: true);

    /// <summary>A number that is not undefined; it may be infinite.</summary>
    public double Number() => value.IsNumber && !double.IsNaN(value.Number) ? value.Number : throw Needs("a number");

    public double Finite() => value.IsNumber && double.IsFinite(value.Number) ? value.Number : throw Needs("a finite number");

    public double Positive() => value.IsNumber && value.Number > 0 && double.IsFinite(value.Number) ? value.Number : throw Needs("a number above 0");

    public int Integer(int least = 0, int most = int.MaxValue) => value.IsNumber && value.Number >= least && value.Number <= most && value.Number == Math.Floor(value.Number)
        ? (int)value.Number
        : throw Needs(most == int.MaxValue && !(value.Number > most) ? $"a whole number, {Show(least)} or more," : $"a whole number from {Show(least)} to {Show(most)}");

    public bool Boolean() => value.IsBoolean ? value.Number != 0 : throw Needs("true or false");

    public string Text() => value.Ref as string ?? throw Needs("text", "Text goes in double quotes.");

    /// <summary>One of the parameter's declared choices.</summary>
    public string Choice()
    {
        string[] choices = binding.Builtin.Signature.Slots[index].Choices;
        return value.Ref is string text && Array.IndexOf(choices, text) >= 0 ? text : throw Needs(Listed(choices, "or"), Spelling.Suggest(value.Ref as string ?? "", choices).Trim());
    }

    /// <summary>A list of numbers, which must not be changed. Booleans count as 1 and 0, and a lone number as a list of one.</summary>
    public double[] Numbers() => value.Ref switch
    {
        double[] numbers => numbers,
        null => [value.Number],
        bool[] flags => Array.ConvertAll(flags, flag => flag ? 1.0 : 0),
        Value[] => Array.ConvertAll(Items(), item => item.Value.IsNumber || item.Value.IsBoolean ? item.Value.Number : throw item.Needs("a number")),
        _ => throw Needs("a list of numbers", value.Ref is Stdlib.Sample ? "A sample's failure times are its field .times." : ""),
    };

    /// <summary>The items of a list.</summary>
    public Argument[] Items()
    {
        Limits.Reserve(Unsafe.SizeOf<Argument>() * (double)(value.IsList ? value.Count : throw Needs("a list")));
        var items = new Argument[value.Count];
        for (int i = 0; i < items.Length; i++)
        {
            items[i] = With(value[i]);
        }

        return items;
    }

    /// <summary>Applies a function to this number, or to each in this list.</summary>
    public Value Map(Func<double, double> function) => value.IsNumber ? function(value.Number) : MapItems(this, function);

    public T As<T>(string wanted) where T : class => value.Ref as T ?? throw Needs(wanted);

    public Table Table() => As<Table>("a table");

    public Record Record() => As<Record>("a record, such as {name: value},");

    /// <summary>The only way to read a distribution: inside <c>estimate</c> it gives one rebuilt at the trial parameters.</summary>
    public Distribution Distribution() => value.Ref switch
    {
        Distribution distribution => context.Read(distribution),
        FamilyModel model => throw Needs("a distribution", $"Give {Listed(model.Free.Select(p => p.Name))}, or fit it to data first."),
        Stdlib.Model or LifeData => throw Needs("a distribution", "Fit a model to the data first, as in m = fit Weibull to x."),
        _ => throw Needs("a distribution"),
    };

    public Fit Fit() => Made<Fit>("a fit", "Make one with m = fit Weibull to x.");

    /// <summary>Something that may be made from estimates. Inside <c>estimate</c> it comes rebuilt at the trial values.</summary>
    public T Made<T>(string wanted, string remedy) where T : class, IMadeFromEstimates =>
        value.Ref is T made ? context.Read(made) : throw Needs(wanted, remedy);

    public Model Model() => value.Ref switch
    {
        Model model => model,
        FamilyMember member => throw Needs("a model", $"Every parameter is given, so nothing is left to estimate. Leave some out, as in {member.Family.Name}."),
        _ => throw Needs("a model, such as Weibull or GE(lambda=0.1),"),
    };

    /// <summary>A sample or groups. A plain list of numbers is a complete sample.</summary>
    public LifeData Data() => DataValues.ToData(value, Place) ?? throw Needs("a sample or groups", DataValues.Remedy(value));

    public Sample Sample() => Data().Single(binding.Builtin.Name);

    /// <summary>A function, to be called with arguments by position.</summary>
    public ScriptFunction Function() => new(As<Callable>("a function, such as fn(x) => x^2,"), context, Place);

    private static Value MapItems(Argument list, Func<double, double> function) =>
        Elementwise.Map(list.Value, function, item => (list.Value.IsList ? list.With(item) : list).Needs("a number or a list of numbers"));
}

/// <summary>A function that was passed to the library. It belongs to the thread of the call that received it.</summary>
internal readonly struct ScriptFunction(Callable callable, Context context, Place place)
{
    public Callable Callable => callable;

    public Value Call(params ReadOnlySpan<Value> arguments) => callable.Invoke(context, place, arguments);

    /// <summary>Calls a function that must give a number.</summary>
    public double Number(Value argument) => Call(argument) is var result && (result.IsNumber || result.IsBoolean)
        ? result.Number
        : throw place.Error($"This function must give a number, but gave {ValueText.Kind(result)}.");
}
