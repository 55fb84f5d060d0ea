using LifeScript.Runtime;

namespace LifeScript.Library;

/// <summary>How a printout shows a <see cref="BoundsCheck"/>: a further column, and a line that says which to quote.</summary>
internal static class CheckedBounds
{
    // The draws leave the third digit in doubt, and the column must fit beside the others.
    private const int FewestDigits = 4;
    private const int MostDigits = 10;

    public static string[] Header(this BoundsCheck? check) => check?.Calibrated is null ? [] : ["calibrated"];

    public static string[] Cell(this BoundsCheck? check, int row, Sides sides)
    {
        if (check?.Calibrated?.Rows[row] is not { } bounds)
        {
            return [];
        }

        string lower = Shown(bounds.Lower, bounds.Value);
        string upper = Shown(bounds.Upper, bounds.Value);
        return [sides switch { Sides.Lower => lower, Sides.Upper => upper, _ => $"{lower} to {upper}" }];
    }

    public static string[] Note(this BoundsCheck? check) => check switch
    {
        { Calibrated: not null } => ["Quote the calibrated bounds: on such data the others miss more often than they claim."],
        { Advice: "bootstrap" } => ["On such data these bounds may be too narrow. Estimate them by bootstrap too, and quote the wider."],
        { Advice: { } method } => [$"On such data these bounds may be too narrow. Before you quote one, estimate it by {method}."],
        _ => [],
    };

    /// <summary>With two digits at least of its distance from the estimate, or from a probability's 1.</summary>
    private static string Shown(double bound, double estimate)
    {
        double distance = Math.Min(Math.Abs(bound - estimate), bound < 1 ? 1 - bound : double.PositiveInfinity);
        double digits = Math.Ceiling(Math.Log10(Math.Abs(bound) / distance)) + 1;
        return Description.Cell(bound, digits > FewestDigits ? (int)Math.Min(digits, MostDigits) : FewestDigits);
    }
}
