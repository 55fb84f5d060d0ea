namespace LifeScript.Library;

/// <summary>One thing on a plot: a distribution, a sample, or a fitted distribution with the sample behind it.</summary>
/// <param name="Name">What the script calls it; empty where it has no name.</param>
/// <param name="Life">The distribution, if there is one.</param>
/// <param name="Data">The sample, if there is one.</param>
internal sealed record Subject(string Name, Distribution? Life, Sample? Data)
{
    private const int LongestDescription = 80;

    /// <summary>The fit that it is, or is a part of.</summary>
    public Fit? Fit { get; init; }

    /// <summary>The group of that fit, from 0; null for the whole.</summary>
    public int? Group { get; init; }

    /// <summary>Its curve, where that is estimated with no family.</summary>
    public StepCurve? Steps => Life?.Unwrapped as StepCurve;

    /// <summary>The member of a family that it is, or that has its estimates.</summary>
    public FamilyMember? Member => Life?.Unwrapped as FamilyMember
        ?? (Fit is ParametricFit { Model: FamilyModel } fit ? fit.Likelihood.Part(fit.Values, Group ?? 0).Unwrapped as FamilyMember : null);

    /// <summary>Its entry in the legend.</summary>
    public string Label => Joined(": ", Name, Joined("; ", Description, Data is null ? "" : Counts(Data)));

    private string Description => Life?.Unwrapped switch
    {
        null => "",
        StepCurve curve => curve.ToString().Split(' ')[0],
        FamilyMember member => Short(member) + (Fit is null or MaximumLikelihoodFit ? "" : $" by {Fit.Method}"),
        var other => Shortened((Fit ?? other).ToString() ?? ""),
    };

    public static string Short(FamilyMember member) =>
        $"{member.Family.Name}({string.Join(", ", member.Family.Parameters.Select((parameter, i) => $"{parameter.Name}={Show(member.Values[i], parameter.IsTime ? 6 : 4)}"))})";

    public static string Joined(string separator, string first, string second) => first.Length > 0 && second.Length > 0 ? first + separator + second : first + second;

    /// <summary>A bare sample as its own step curve. One that has none, such as records, stays as it is.</summary>
    public Subject AsSteps() => Life is null && Data is { Plan: not { ObservesUnits: false } } && Data.Rows.All(row => row.Time >= 0 && row.Lower is >= 0 or double.NegativeInfinity)
        ? this with { Life = PlottingPositions.ModelFor(Data).FitTo(Data) }
        : this;

    private static string Counts(Sample sample) =>
        sample.Plan is { Powers: not null } plan ? plan.ToString()! : $"{Counted(sample.Units, "unit")}, {Counted(sample.Failures, "failure")}";

    /// <summary>A description gives way to a name that says the same, and a long one to any name.</summary>
    private string Shortened(string description) =>
        Name.Length > 0 && (description.Length > LongestDescription || Name.Contains('(', StringComparison.Ordinal)) ? ""
        : description.Length > LongestDescription ? description[..LongestDescription] + "..."
        : description;
}
