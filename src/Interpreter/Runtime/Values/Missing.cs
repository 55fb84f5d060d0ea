using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>
/// Notices a comparison with a missing value, whose true or false says nothing of the data. It draws a warning, and it
/// leaves a regression's term without a value. Asking whether a value equals itself is the way to find a missing one.
/// </summary>
internal static class Missing
{
    private const string Warning = "An undefined number is compared here, and is neither less than, equal to nor "
        + "greater than any other. To leave such numbers out of a list x, write x[x == x].";

    /// <summary>Hears of a comparison that has been made, of two values or item by item.</summary>
    public static void Notice(Value left, Value right, bool isOrdering, Context context, Place place)
    {
        if (!MayHoldMissing(left) && !MayHoldMissing(right))
        {
            return;
        }

        Value? Unanswered(Value a, Value b)
        {
            if (a.IsList || b.IsList)
            {
                return Enumerable.Range(0, a.IsList ? a.Count : b.Count)
                    .Select(i => Unanswered(ItemOf(a, i), ItemOf(b, i)))
                    .FirstOrDefault(found => found is { IsNumber: true });
            }

            bool asksIfMissing = !isOrdering && IsMissing(a) && IsMissing(b);
            return asksIfMissing ? default(Value?) : IsMissing(a) ? a : IsMissing(b) ? b : default(Value?);
        }

        if (Unanswered(left, right) is { } missing)
        {
            NoticeIfMissing(missing, context, place);
        }
    }

    /// <summary>Hears of a value about which a question has been answered.</summary>
    public static void NoticeIfMissing(Value value, Context context, Place place)
    {
        if (!IsMissing(value))
        {
            return;
        }

        // Empty text is missing only as a cell of the data, and the term knows whether it was one.
        if (context.OnMissingInTerm is { } tellTerm)
        {
            tellTerm(value);
        }
        else if (value.IsNumber)
        {
            context.Listener.Warn(place, Warning);
        }
    }

    private static bool IsMissing(Value value) => value.IsNumber ? double.IsNaN(value.Number) : value.Ref is "";

    private static bool MayHoldMissing(Value value) =>
        value.Ref is double[] numbers ? Array.Exists(numbers, double.IsNaN) : IsMissing(value) || value.Ref is Value[];

    private static Value ItemOf(Value value, int index) => value.IsList ? value[index] : value;
}
