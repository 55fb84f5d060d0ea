namespace LifeScript.Runtime;

/// <summary>How data were read, in a line.</summary>
internal static class DataText
{
    public static string Summary(LifeData data) => data is Sample sample
        ? Summary(sample, new(sample))
        : $"{Counted(data.Samples.Count, "group")}, {Counted(data.Units, "unit")}, {Counted(data.Failures, "failure")}";

    /// <summary>Adds a line for a sample, or one for each group.</summary>
    public static Description Data(this Description description, LifeData data)
    {
        const int MostGroups = 12;
        if (data is not Groups { Samples.Count: <= MostGroups } groups)
        {
            return description.Fact("Data", Summary(data));
        }

        foreach ((string name, Sample sample) in groups.Names.Zip(groups.Samples))
        {
            description.Fact($"Group {name}", Summary(sample));
        }

        return description;
    }

    public static string Summary(Sample sample, SampleTally tally)
    {
        if (sample.Plan is RecordPlan or GeneralizedOrderPlan or ExposurePlan)
        {
            return sample.Plan.ToString()!;
        }

        (double Count, string Text)[] kinds =
        [
            (tally[Censoring.Right].Units, "still running"),
            (tally[Censoring.Left].Units, "left-censored"),
            (tally[Censoring.Interval].Units, "interval-censored"),
            (tally.EnteredLate, "entered late"),
        ];
        double exact = tally[Censoring.Exact].Units;
        string failures = exact == sample.Failures ? Counted(exact, "failure") : $"{Show(exact)} failed at a known time";
        string counts = string.Join(", ", kinds.Where(kind => kind.Count > 0).Select(kind => $"{Show(kind.Count)} {kind.Text}").Prepend(failures));
        return $"{Counted(sample.Units, "unit")}: {counts}{(sample.Plan is null ? "" : $" ({sample.Plan})")}";
    }
}
