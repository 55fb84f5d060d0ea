namespace LifeScript.Stdlib;

/// <summary>New data like a given sample, for bootstraps.</summary>
internal static class Resampling
{
    private const double MaxUnits = 2e7;

    public static LifeData EachSample(LifeData data, Func<Sample, int, Sample> resample) =>
        data is Groups groups ? new Groups(groups.Samples.Select(resample), groups.Names) : resample((Sample)data, 0);

    /// <summary>Units drawn from the sample with replacement.</summary>
    public static Sample Cases(Sample sample, RandomStream random)
    {
        int[] units = RowOfEachUnit(sample);
        var counts = new double[sample.RowCount];
        for (int i = 0; i < units.Length; i++)
        {
            counts[units[random.NextIndex(units.Length)]]++;
        }

        return Build([.. sample.Rows.Select((row, i) => row with { Count = counts[i] })], sample.Covariates);
    }

    /// <summary>Lives drawn from a distribution, and observed under the sample's plan or its own censoring.</summary>
    public static Sample Like(Sample sample, Distribution life, RandomStream random) =>
        sample.Plan is { } plan ? plan.Draw(life, random) : Like(sample, _ => life, random);

    /// <summary>The same where each row has its own distribution, as in a regression. Covariates stay with their units.</summary>
    public static Sample Like(Sample sample, Func<int, Distribution> lifeOfRow, RandomStream random)
    {
        int[] units = RowOfEachUnit(sample);
        CensoringPattern pattern = CensoringPattern.Of(sample);
        var rows = new Observation[units.Length];
        for (int i = 0; i < units.Length; i++)
        {
            Observation row = sample[units[i]];
            Distribution life = lifeOfRow(units[i]);
            double time = life.TimeAt((row.Entry > 0 ? life.LogReliability(row.Entry) : 0) - random.NextExponential());
            rows[i] = pattern.Observe(time, row, random) with { Entry = row.Entry };
        }

        return Build(rows, [.. sample.Covariates.Select(column => column.Numbers is { } numbers
            ? new Covariate(column.Name, Array.ConvertAll(units, row => numbers[row]))
            : new Covariate(column.Name, Array.ConvertAll(units, row => column.Labels![row])))]);
    }

    private static Sample Build(Observation[] rows, IReadOnlyList<Covariate> covariates) => new(rows) { Covariates = covariates };

    private static int[] RowOfEachUnit(Sample sample) => sample.Units > MaxUnits || sample.Rows.Any(row => row.Count != Math.Floor(row.Count))
        ? throw new StatisticsException($"A bootstrap draws whole units, up to {Show(MaxUnits)}, and this sample's counts do not allow that. Use profile or wald.")
        : [.. sample.Rows.SelectMany((row, i) => Enumerable.Repeat(i, (int)row.Count))];
}
