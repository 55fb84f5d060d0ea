using System.Globalization;

namespace LifeScript.Runtime;

/// <summary>One parameter of a library function.</summary>
/// <param name="Name">Its name.</param>
/// <param name="IsOptional">True where it may be left out.</param>
/// <param name="Default">Its value then; unset if it has none.</param>
/// <param name="Choices">The bare words that it takes as text.</param>
/// <param name="IsOpen">True where values other than the choices are allowed too.</param>
internal sealed record Slot(string Name, bool IsOptional, Value Default, string[] Choices, bool IsOpen)
{
    public bool TakesWord(string word) => Choices is ["word"] || Array.IndexOf(Choices, word) >= 0;
}

/// <summary>
/// The parameters of a library name, read from its declaration, such as
/// <c>entropy(d, order=1, age?)</c>, <c>records(kind: upper|lower, n)</c>, <c>series(components...)</c> or <c>table(name=...)</c>.
/// A last choice of <c>*</c> admits other values; the choice <c>word</c> takes any bare word as text.
/// </summary>
internal sealed class Signature
{
    public Signature(string declaration)
    {
        int open = declaration.IndexOf('(', StringComparison.Ordinal);
        string[] parts = open < 0 ? [] : declaration[(open + 1)..^1].Split(", ", StringSplitOptions.RemoveEmptyEntries);
        TakesAnyName = parts.Any(part => part.EndsWith("=...", StringComparison.Ordinal));
        RestName = parts.FirstOrDefault(part => part.EndsWith("...", StringComparison.Ordinal) && !part.EndsWith("=...", StringComparison.Ordinal))?[..^3];
        Slots = [.. parts.Where(part => !part.EndsWith("...", StringComparison.Ordinal)).Select(ParseSlot)];
    }

    public Slot[] Slots { get; }

    /// <summary>The name of the further arguments by position; null if none are taken.</summary>
    public string? RestName { get; }

    /// <summary>True where further arguments of any name are taken.</summary>
    public bool TakesAnyName { get; }

    public int IndexOf(string name)
    {
        for (int i = 0; i < Slots.Length; i++)
        {
            if (Slots[i].Name == name)
            {
                return i;
            }
        }

        return -1;
    }

    private static Slot ParseSlot(string text)
    {
        string[] byDefault = text.Split('='), byChoices = byDefault[0].Split(": ");
        string[] choices = byChoices.Length > 1 ? byChoices[1].Split('|') : [];
        Value fallback = byDefault.Length == 1 ? Value.Unset
            : byDefault[1] is "true" or "false" ? byDefault[1] == "true"
            : double.TryParse(byDefault[1], CultureInfo.InvariantCulture, out double number) ? number
            : (Value)byDefault[1].Trim('"');
        bool optional = byDefault.Length > 1 || byChoices[0].EndsWith('?');
        return new(byChoices[0].TrimEnd('?'), optional, fallback, [.. choices.Where(choice => choice != "*")], choices is [] or ["word"] or [.., "*"]);
    }
}
