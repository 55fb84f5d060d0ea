namespace LifeScript.Stdlib;

/// <summary>New data like a given sample, for bootstraps.</summary>
internal static class Resampling
{
    // Each unit drawn becomes a row of 32 bytes, so a resample of this size takes 640 MB.
    private const double MaxUnits = 2e7;

    // Above this a double no longer counts units one by one.
    private const double MaxCountable = 1e15;

    public static LifeData EachSample(LifeData data, Func<Sample, int, Sample> resample) =>
        data is Groups groups ? new Groups(groups.Samples.Select(resample), groups.Names) : resample((Sample)data, 0);

    /// <summary>Units drawn from the sample with replacement.</summary>
    public static Sample Cases(Sample sample, RandomStream random)
    {
        RequireWholeUnits(sample, sample.Units);
        int[] rowOfUnit = [.. sample.Rows.SelectMany((row, i) => Enumerable.Repeat(i, (int)row.Count))];
        var counts = new double[sample.RowCount];
        for (int i = 0; i < rowOfUnit.Length; i++)
        {
            counts[rowOfUnit[random.NextIndex(rowOfUnit.Length)]]++;
        }

        return Build([.. sample.Rows.Select((row, i) => row with { Count = counts[i] })], sample.Covariates);
    }

    /// <summary>Lives drawn from a distribution, and observed under the sample's plan or its own censoring.</summary>
    public static Sample Like(Sample sample, Distribution life, RandomStream random) =>
        sample.Plan is { } plan ? plan.Draw(life, random) : Like(sample, _ => life, random);

    /// <summary>The same with a life for each row, as in a regression. Covariates stay with their units.</summary>
    public static Sample Like(Sample sample, Func<int, Distribution> lifeOfRow, RandomStream random)
    {
        RequireWholeUnits(sample, sample.Failures);
        CensoringPattern pattern = CensoringPattern.Of(sample);
        List<Observation> rows = new(sample.RowCount);
        List<int> sourceRows = new(sample.RowCount);
        for (int i = 0; i < sample.RowCount; i++)
        {
            DrawUnits(sample[i], lifeOfRow(i), pattern, random, rows);
            while (sourceRows.Count < rows.Count)
            {
                sourceRows.Add(i);
            }
        }

        int[] sources = [.. sourceRows];
        return Build([.. rows], [.. sample.Covariates.Select(column => column.At(sources))]);
    }

    /// <summary>Draws a life for each unit of a row, and adds what would have been seen of it.</summary>
    private static void DrawUnits(
        Observation row, Distribution life, CensoringPattern pattern, RandomStream random, List<Observation> drawn)
    {
        double logRAtEntry = row.Entry > 0 ? life.LogReliability(row.Entry) : 0;

        // Survivors share their last age, so their lives are drawn shortest first,
        // and the first to outlast that age stands for the rest.
        bool shortestFirst = row.Kind == Censoring.Right;
        double hazard = 0;
        for (double left = row.Count; left > 0; left--)
        {
            // The observed failures do not bound the work: a poor fit can fail most of the survivors.
            Computation.CheckCancelled();
            if (drawn.Count >= MaxUnits)
            {
                throw TooMany();
            }

            hazard = shortestFirst ? hazard + (random.NextExponential() / left) : random.NextExponential();
            double time = life.TimeAt(logRAtEntry - hazard);
            Observation seen = pattern.Observe(time, row, random) with { Entry = row.Entry };
            if (shortestFirst && seen.Kind == Censoring.Right && seen.Lower == row.Lower)
            {
                drawn.Add(seen with { Count = left });
                return;
            }

            drawn.Add(seen);
        }
    }

    private static Sample Build(Observation[] rows, IReadOnlyList<Covariate> covariates) =>
        new(rows) { Covariates = covariates };

    private static void RequireWholeUnits(Sample sample, double toDraw)
    {
        bool isTooLarge = toDraw > MaxUnits || sample.Units > MaxCountable;
        if (isTooLarge || !sample.Rows.All(row => row.HasWholeCount))
        {
            throw TooMany();
        }
    }

    private static StatisticsException TooMany() => new(
        $"A bootstrap draws up to {Show(MaxUnits)} whole units, and this sample's counts do not allow that. "
        + $"For an interval use {Wording.Worded(script: "profile or wald", code: "IntervalMethod.Profile or Wald")}; "
        + "to judge a fit, its probability plot.");
}
