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
        RequireWholeUnits(sample, sample.Units);
        int[] units = [.. sample.Rows.SelectMany((row, i) => Enumerable.Repeat(i, (int)row.Count))];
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
        RequireWholeUnits(sample, sample.Failures);
        CensoringPattern pattern = CensoringPattern.Of(sample);
        List<Observation> rows = new(sample.RowCount);
        List<int> sources = new(sample.RowCount);
        for (int i = 0; i < sample.RowCount; i++)
        {
            Observation row = sample[i];
            Distribution life = lifeOfRow(i);
            double atEntry = row.Entry > 0 ? life.LogReliability(row.Entry) : 0, hazard = 0;
            for (double left = row.Count; left > 0; left--)
            {
                // The observed failures do not bound the work: a poor fit can fail most of the survivors.
                Computation.CheckCancelled();
                if (rows.Count >= MaxUnits)
                {
                    throw TooMany();
                }

                // Survivors share their last age, so their lives are drawn shortest first, and the first to outlast it stands for the rest.
                bool inOrder = row.Kind == Censoring.Right;
                hazard = inOrder ? hazard + (random.NextExponential() / left) : random.NextExponential();
                Observation seen = pattern.Observe(life.TimeAt(atEntry - hazard), row, random) with { Entry = row.Entry };
                bool takesRest = inOrder && seen.Kind == Censoring.Right && seen.Lower == row.Lower;
                rows.Add(takesRest ? seen with { Count = left } : seen);
                sources.Add(i);
                left = takesRest ? 0 : left;
            }
        }

        int[] units = [.. sources];
        return Build([.. rows], [.. sample.Covariates.Select(column => column.Numbers is { } numbers
            ? new Covariate(column.Name, Array.ConvertAll(units, row => numbers[row]))
            : new Covariate(column.Name, Array.ConvertAll(units, row => column.Labels![row])))]);
    }

    private static Sample Build(Observation[] rows, IReadOnlyList<Covariate> covariates) => new(rows) { Covariates = covariates };

    private static void RequireWholeUnits(Sample sample, double toDraw)
    {
        if (toDraw > MaxUnits || sample.Units > 1e15 || sample.Rows.Any(row => row.Count != Math.Floor(row.Count)))
        {
            throw TooMany();
        }
    }

    private static StatisticsException TooMany() => new(
        $"A bootstrap draws up to {Show(MaxUnits)} whole units, and this sample's counts do not allow that. For an interval use profile or wald; to judge a fit, its probability plot.");
}
