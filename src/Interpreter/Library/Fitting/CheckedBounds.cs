using LifeScript.Runtime;

namespace LifeScript.Library;

/// <summary>How a printout shows a <see cref="BoundsCheck"/>: a further column, and a line that says which to quote.</summary>
internal static class CheckedBounds
{
    // The draws leave the third digit in doubt, and the column must fit beside the others.
    private const int Digits = 4;

    public static string[] Header(this BoundsCheck? check) => check?.Calibrated is null ? [] : ["calibrated"];

    public static string[] Cell(this BoundsCheck? check, int row, Sides sides)
    {
        if (check?.Calibrated?.Rows[row] is not { } bounds)
        {
            return [];
        }

        // Bounds that are close to each other, or to a reliability of 1, need more digits to be told from those.
        double gap = Math.Min(Math.Abs(bounds.Value - bounds.Lower), Math.Abs(bounds.Upper - bounds.Value));
        double more = Math.Ceiling(Math.Log10(Math.Abs(bounds.Value) / gap)) - 1;
        int digits = Digits + (more > 0 ? (int)Math.Min(more, Digits) : 0);
        string lower = Description.Cell(bounds.Lower, digits);
        string upper = Description.Cell(bounds.Upper, digits);
        return [sides switch { Sides.Lower => lower, Sides.Upper => upper, _ => $"{lower} to {upper}" }];
    }

    /// <param name="check">The check, if one was made.</param>
    /// <param name="example">What to estimate, for a reader who is told to check.</param>
    public static string[] Note(this BoundsCheck? check, string example) => check switch
    {
        { Calibrated: not null } => ["Quote the calibrated bounds: with so little data the others do not hold as often as they claim."],
        { Advice: { } method } => [$"With so little data these bounds may be too narrow. Check them with: estimate {example} by {method}"],
        _ => [],
    };
}
