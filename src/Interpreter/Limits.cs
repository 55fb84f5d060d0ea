using LifeScript.Syntax;

namespace LifeScript;

/// <summary>The ceilings that keep a script from crashing its process. They stand far above real use.</summary>
internal static class Limits
{
    public const int Nesting = 200;
    public const int ExpressionDepth = 2000;
    public const int CallDepth = 5000;
    public const int ListLength = 100_000_000;
    public const int TextLength = 100_000_000;

    public static int CheckListLength(double length, Place place) => length <= ListLength
        ? (int)Math.Max(0, length)
        : throw place.Error($"This list would have {Show(length)} items, and the limit is {Show(ListLength)}. A for loop over a range builds no list.", FaultKind.Limit);

    public static void CheckTextLength(long length, Place place)
    {
        if (length > TextLength)
        {
            throw place.Error($"This text would have {Show(length)} characters, and the limit is {Show(TextLength)}.", FaultKind.Limit);
        }
    }
}
