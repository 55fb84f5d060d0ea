namespace LifeScript.Stdlib;

/// <summary>Says why a search found no maximum, and what to try.</summary>
internal static class NoMaximum
{
    // A logarithm beyond this has met the search's own stop, short of overflow at 709.
    private const double OutOfRange = 590;

    // What a message calls the range of numbers.
    private const string Range = "1e-300 to 1e300";

    // A coordinate that has moved more step units than this from its start is running off, not wandering.
    private const double RunOff = 3;

    public static StatisticsException Explain(Likelihood likelihood, double[]? start, Search? failed)
    {
        if (start is null || failed is not { Outcome: not SearchOutcome.Undefined } search)
        {
            return new($"{likelihood.Subject} gives these data a likelihood of zero wherever it was tried. "
                + "Check that the known parameters allow every observed time, "
                + "and that they are in the data's time unit.");
        }

        if (likelihood.Dimension > 1 && likelihood.Degeneracy() is { } degeneracy)
        {
            return Because(likelihood, $"{degeneracy}. {likelihood.Remedy}");
        }

        Move[] moves = Moves(likelihood, start, search.Point);
        string reason = Overflow(likelihood, moves, search.Point)
            ?? likelihood.WhyNoPeak(search.Point)
            ?? Runaway(likelihood, moves);
        return Because(likelihood, reason);
    }

    public static StatisticsException Because(Likelihood likelihood, string reason) =>
        new($"{likelihood.Subject} has no maximum likelihood estimate for these data: {reason}");

    /// <summary>The warning for a peak beyond which a search ran off higher.</summary>
    public static string LocalPeak(Likelihood likelihood, double[] peak, Search beyond) =>
        $"This is a local peak. The log-likelihood reaches {Show(beyond.Value, 7)} beyond a dip, after which "
        + Runaway(likelihood, Moves(likelihood, peak, beyond.Point));

    /// <summary>The longest first.</summary>
    private static Move[] Moves(Likelihood likelihood, double[] from, double[] to) =>
    [
        .. Enumerable.Range(0, from.Length)
            .Select(i => new Move(i, Math.Abs(to[i] - from[i]) / likelihood.StepUnit(i), Rises: to[i] > from[i]))
            .OrderByDescending(move => move.Length),
    ];

    private static string? Overflow(Likelihood likelihood, Move[] moves, double[] point)
    {
        bool Overflows(int i) =>
            likelihood.Coordinates[i].Parameter.Scale == Domain.Positive && Math.Abs(point[i]) > OutOfRange;
        if (Array.Find(moves, move => Overflows(move.Coordinate)) is not { Coordinate: var huge })
        {
            return null;
        }

        string? family = likelihood.Limit(huge, rising: point[huge] > 0);
        return $"{likelihood.NameOf(huge)} passes the range of numbers ({Range}) with the likelihood still rising. "
            + (family is null ? likelihood.Remedy : $"Fit {family}, which it then equals.");
    }

    /// <summary>Blames a coordinate that leads to a known family, or else the one that went farthest.</summary>
    private static string Runaway(Likelihood likelihood, Move[] moves)
    {
        string? LimitOf(Move move) => likelihood.Limit(move.Coordinate, move.Rises);
        Move runaway = Array.Find(moves, move => move.Length > RunOff && LimitOf(move) is not null) ?? moves[0];
        if (runaway.Length <= RunOff)
        {
            return "the likelihood has a flat ridge, along which the data cannot tell the parameters apart. "
                + likelihood.Remedy;
        }

        string path = Path(likelihood.Coordinates[runaway.Coordinate].Parameter, runaway.Rises);
        string rise = $"the likelihood keeps rising as {likelihood.NameOf(runaway.Coordinate)} {path}";
        if (LimitOf(runaway) is not { } limit)
        {
            return $"{rise}. {likelihood.Remedy}";
        }

        bool canBeFitted = Families.All.Any(family => family.Name == limit);
        string remedy = canBeFitted ? $"Fit {limit} instead." : likelihood.Remedy;
        return $"{rise}, where the model becomes {limit}. {remedy}";
    }

    private static string Path(Parameter parameter, bool rises)
    {
        (double lower, double upper) = parameter.Bounds;
        if (rises)
        {
            return double.IsFinite(upper) ? $"rises to {Show(upper)}" : "grows without bound";
        }

        return double.IsFinite(lower) ? $"falls to {Show(lower)}" : "falls without bound";
    }

    /// <summary>How far a search took one coordinate, in its step units.</summary>
    private sealed record Move(int Coordinate, double Length, bool Rises);
}
