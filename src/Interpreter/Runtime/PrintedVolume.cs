using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>Counts what a run prints. All of it is kept for the run's result, so an endless loop must not print for ever.</summary>
internal sealed class PrintedVolume
{
    private long values, characters;

    public void Add(Value value, Place place)
    {
        if (++values > Limits.PrintedValues || (characters += (value.Ref as string)?.Length ?? 0) > Limits.TextLength)
        {
            string limit = values > Limits.PrintedValues ? Counted(Limits.PrintedValues, "value") : Counted(Limits.TextLength, "character");
            throw place.Error($"The script has printed {limit}, which is the limit. Check that its loops end, or save a table instead.", FaultKind.Limit);
        }
    }
}
