using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace LifeScript.Stdlib;

/// <summary>
/// A number with its uncertainty. An end that was not asked for, or that the data do not bound, is infinite or the end
/// of the quantity's range. Two estimates are equal when their four numbers are.
/// </summary>
/// <param name="Value">The quantity at the fits' own estimates.</param>
/// <param name="StandardError">On the quantity's own scale; NaN where the method gives none.</param>
/// <param name="Lower">The lower end; NaN where it could not be found.</param>
/// <param name="Upper">The upper end.</param>
public readonly record struct IntervalEstimate(double Value, double StandardError, double Lower, double Upper)
{
    /// <summary>How the interval was found, in words.</summary>
    public string Method { get => field ?? ""; internal init; }

    /// <summary>What should make a reader doubt the interval.</summary>
    public IReadOnlyList<string> Warnings { get => field ?? []; internal init; }

    private (double, double, double, double) Numbers => (Value, StandardError, Lower, Upper);

    /// <inheritdoc/>
    public bool Equals(IntervalEstimate other) => Numbers.Equals(other.Numbers);

    /// <inheritdoc/>
    public override int GetHashCode() => Numbers.GetHashCode();

    // A record would print its list of warnings as the name of a type.
    [SuppressMessage("CodeQuality", "IDE0051", Justification = "The generated ToString calls it.")]
    private bool PrintMembers(StringBuilder builder)
    {
        builder.AppendJoin(
            ", ", $"Value = {Value}", $"StandardError = {StandardError}", $"Lower = {Lower}", $"Upper = {Upper}");
        return true;
    }
}

/// <summary>
/// What an interval method returns: a row for each of the quantity's numbers, and how they were found.
/// </summary>
internal sealed record IntervalEstimates(IntervalEstimate[] Rows, string Method)
{
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>"confidence", or "credible" for a posterior.</summary>
    public string Kind { get; init; } = "confidence";

    /// <summary>The first row, with what was said of them all.</summary>
    public IntervalEstimate First => Rows[0] with { Method = Method, Warnings = Warnings };
}
