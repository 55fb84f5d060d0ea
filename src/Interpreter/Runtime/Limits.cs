using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>The ceilings that keep a script from crashing its process. They stand far above real use; docs/limits.md lists them.</summary>
internal static class Limits
{
    public const int IncludeDepth = 32;
    public const int Includes = 1000;
    public const int CallDepth = 5000;
    public const int ValueDepth = 500;
    public const int ListLength = 100_000_000;
    public const int TextLength = 100_000_000;
    public const int JsonLength = 250_000_000;
    public const int PrintedValues = 1_000_000;
    public const int Warnings = 1000;
    public const int CheckFaults = 200;

    public const string StackSpent = "Calls, with the expressions around them, are nested too deep. Check that the recursion ends, or use a loop.";

    /// <summary>The length of a list that is about to be made, if it is allowed.</summary>
    public static int CheckListLength(double length, Place place)
    {
        if (!(length <= ListLength))
        {
            throw place.Error($"This list would have {Show(length)} items, and the limit is {Show(ListLength)}. A for loop over a range builds no list.", FaultKind.Limit);
        }

        Reserve(sizeof(double) * length);
        return (int)Math.Max(0, length);
    }

    public static void CheckTextLength(long length, Place place)
    {
        if (length > TextLength)
        {
            throw place.Error($"This text would have {Show(length)} characters, and the limit is {Show(TextLength)}. Keep the pieces in a list.", FaultKind.Limit);
        }

        Reserve(sizeof(char) * length);
    }

    /// <summary>Stops the run if it is cancelled, or if the host's memory limit has no room for this much more.</summary>
    public static void Reserve(double bytes)
    {
        Computation.CheckCancelled();
        Computation.Current?.Allowance?.Reserve(bytes);
    }
}
