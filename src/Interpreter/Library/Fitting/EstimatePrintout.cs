using LifeScript.Runtime;
using LifeScript.Syntax;

namespace LifeScript.Library;

/// <summary>How the result of <c>estimate</c> prints.</summary>
/// <param name="expression">Where the expression is written.</param>
/// <param name="quantity">The expression.</param>
/// <param name="method">How its bounds were found.</param>
/// <param name="result">The bounds.</param>
/// <param name="confidence">Their level and sides.</param>
/// <param name="isList">True for a table of items.</param>
internal sealed class EstimatePrintout(
    Place expression,
    Quantity quantity,
    IntervalMethod method,
    IntervalEstimates result,
    Confidence confidence,
    bool isList)
{
    private const int LongestTitle = 90;

    private BoundsCheck? check;

    /// <summary>Makes the check now, while the variables that the expression reads still have their values.</summary>
    public void Settle() => check ??= method is ProfileMethod or WaldMethod ? BoundsCheck.Of(quantity, confidence, result.Rows) : null;

    public Description Describe()
    {
        Settle();
        string text = string.Join(' ', expression.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        string level = Percent(confidence.Level);
        string[] header = [.. Label("item"), "estimate", "std. error", .. Wanted($"{level} lower", $"{level} upper"), .. check.Header()];
        string kind = confidence.Sides == Sides.Both ? $"Two-sided {result.Kind} interval" : $"One-sided {result.Kind} bound";
        return new Description(text.Length > LongestTitle ? text[..(LongestTitle - 3)] + "..." : text)
            .Table(header, result.Rows.Select(Cells), leftColumns: 0)
            .Note($"{kind}: {result.Method}.")
            .Note(check.Note())
            .Note(quantity.Fits.OfType<ParametricFit>().SelectMany(fit => fit.WarnOfRounding()).Except(result.Warnings));
    }

    private string[] Cells(IntervalEstimate row, int index)
    {
        double[] numbers = [row.Value, row.StandardError, .. Wanted(row.Lower, row.Upper)];
        return [.. Label(Show(index + 1)), .. numbers.Select(number => Description.Cell(number)), .. check.Cell(index, confidence.Sides)];
    }

    private string[] Label(string label) => isList ? [label] : [];

    private T[] Wanted<T>(T lower, T upper) => confidence.Sides switch
    {
        Sides.Lower => [lower],
        Sides.Upper => [upper],
        _ => [lower, upper],
    };
}
