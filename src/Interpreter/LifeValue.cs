using LifeScript.Output;
using LifeScript.Runtime;

namespace LifeScript;

/// <summary>A value of a script. It is immutable.</summary>
public sealed class LifeValue
{
    internal LifeValue(Value value) => Inner = value;

    /// <summary>Its kind, as JSON output names it: "number", "list", "fit" and so on.</summary>
    public string Type => ValueText.TypeName(Inner);

    internal Value Inner { get; }

    /// <summary>The number.</summary>
    /// <exception cref="InvalidOperationException">It is not one.</exception>
    public double AsNumber() => Inner.IsNumber ? Inner.Number : throw Mismatch("a number");

    /// <summary>True or false.</summary>
    /// <exception cref="InvalidOperationException">It is neither.</exception>
    public bool AsBoolean() => Inner.IsBoolean ? Inner.Number != 0 : throw Mismatch("true or false");

    /// <summary>The text.</summary>
    /// <exception cref="InvalidOperationException">It is not text.</exception>
    public string AsText() => Inner.Ref as string ?? throw Mismatch("text");

    /// <summary>A copy of the list of numbers.</summary>
    /// <exception cref="InvalidOperationException">It is not one.</exception>
    public double[] AsNumbers() => Inner.Ref is double[] numbers ? [.. numbers] : throw Mismatch("a list of numbers");

    /// <summary>The value as JSON, at full precision.</summary>
    public string ToJson() => JsonOutput.Of(Inner);

    /// <summary>The value as the command line shows it.</summary>
    public override string ToString() => TextOutput.Of(Inner);

    private InvalidOperationException Mismatch(string wanted) => new($"The value is {ValueText.Kind(Inner)}, not {wanted}.");
}
