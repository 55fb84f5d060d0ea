using LifeScript.Runtime;

namespace LifeScript.Library;

internal sealed class PlanPresenter() : Presenter<Plan>("plan")
{
    protected override IEnumerable<string> NamesOf(Plan subject) => subject.Failures is null ? ["n"] : ["n", "r"];

    protected override Value? FieldOf(Plan subject, string name) =>
        name == "n" ? subject.Units : name == "r" && subject.Failures is { } failures ? failures : default(Value?);

    protected override Description DescriptionOf(Plan subject) =>
        new Description($"Plan for n = {Show(subject.Units)}: {subject}").Note("It has no observations yet. Attach them with PLAN from [times], or draw them with PLAN from DISTRIBUTION.");
}

internal sealed class SamplePresenter() : Presenter<Sample>("sample")
{
    protected override IEnumerable<string> NamesOf(Sample subject) =>
        subject.Plan is ExposurePlan ? ["time", "r"] : ["n", "r", "times", "rows"];

    protected override Value? FieldOf(Sample subject, string name) => name switch
    {
        "r" => subject.Failures,
        _ when subject.Plan is ExposurePlan exposure => name == "time" ? exposure.Time : default(Value?),
        "n" => subject.Units,
        "times" => subject.FailureTimes.ToArray(),
        "rows" => Rows(subject),
        _ => default(Value?),
    };

    protected override Description DescriptionOf(Sample subject)
    {
        if (subject.Plan is ExposurePlan exposure)
        {
            return new(ValueText.Capitalized(exposure.ToString()));
        }

        var tally = new SampleTally(subject);
        var description = new Description($"Sample of {DataText.Summary(subject, tally)}");
        foreach ((string label, Censoring kind) in (ReadOnlySpan<(string, Censoring)>)[("Failed at", Censoring.Exact), ("Running at", Censoring.Right), ("Failed by", Censoring.Left), ("Failed in", Censoring.Interval)])
        {
            if (tally[kind] is { Units: > 0, Earliest: var earliest, Latest: var latest })
            {
                description.Fact(label, string.Join(", ", latest is { } last ? [.. earliest.SkipLast(2).Select(Text), "...", Text(last)] : earliest.Select(Text)));
            }
        }

        if (subject.Covariates.Count > 0)
        {
            description.Fact("Columns", string.Join(", ", subject.Covariates.Select(column => column.Name)));
        }

        return description.Note(subject.Reading);
    }

    private static string Text(Observation row) =>
        (row.Kind == Censoring.Interval ? $"({Show(row.Lower)}, {Show(row.Upper)}]" : Show(row.Time)) + (row.Count == 1 ? "" : $" (x{Show(row.Count)})");

    /// <summary>The rows in the form that <c>load</c> reads back.</summary>
    private static Table Rows(Sample sample)
    {
        Value Column(Func<Observation, double> select) => sample.Rows.Select(select).ToArray();
        return Table.Of(
        [
            ("start", Column(row => double.IsNegativeInfinity(row.Lower) && row.Upper > 0 ? 0 : row.Lower)),
            ("end", Column(row => row.Upper)),
            ("count", Column(row => row.Count)),
            .. sample.HasEntries ? [("entry", Column(row => row.Entry))] : Array.Empty<(string, Value)>(),
            .. sample.Covariates.Select(column => (column.Name, column.Numbers is { } numbers ? numbers.ToArray() : Value.List(column.Labels!))),
        ]);
    }
}

internal sealed class GroupsPresenter() : Presenter<Groups>("groups")
{
    protected override IEnumerable<string> NamesOf(Groups subject) => subject.Names.Union(["n", "r", "names"]);

    protected override Value? FieldOf(Groups subject, string name) => subject.Names.ToList().IndexOf(name) is >= 0 and var index ? Value.Of(subject.Samples[index]) : name switch
    {
        "n" => subject.Units,
        "r" => subject.Failures,
        "names" => Value.List(subject.Names),
        _ => default(Value?),
    };

    protected override PartList PartsOf(Groups subject) => new(subject.Samples.Count, i => Value.Of(subject.Samples[i]), () => subject.Names);

    protected override Description DescriptionOf(Groups subject) => new Description(DataText.Summary(subject)).Data(subject).Note(subject.Samples[0].Reading);
}
