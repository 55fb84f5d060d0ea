namespace LifeScript.Stdlib;

/// <summary>New data like a given sample, for bootstraps.</summary>
internal static class Resampling
{
    // Each unit drawn becomes a row of 32 bytes, so a resample of this size takes 640 MB.
    public const double MaxUnits = 2e7;

    // Above this a double no longer counts units one by one.
    private const double MaxCountable = 1e15;

    // From this mean on, a Poisson count is as good as normal.
    private const double NormalCount = 100;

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

        return new(sample.Rows.Select((row, i) => row with { Count = counts[i] })) { Covariates = sample.Covariates };
    }

    /// <summary>
    /// The same rows with Poisson counts. It scatters as <see cref="Cases"/> does, at a cost that follows the rows.
    /// </summary>
    public static Sample Reweighted(Sample sample, RandomStream random)
    {
        RequireWholeUnits(sample, toDraw: 0);
        return new(sample.Rows.Select(row => row with { Count = Poisson(row.Count, random) }));
    }

    public static void RequireWholeUnits(Sample sample, double toDraw)
    {
        bool isTooLarge = toDraw > MaxUnits || sample.Units > MaxCountable;
        if (isTooLarge || !sample.Rows.All(row => row.HasWholeCount))
        {
            throw TooMany();
        }
    }

    public static StatisticsException TooMany() => new(
        $"A bootstrap draws up to {Show(MaxUnits)} whole units, and this sample's counts do not allow that. "
        + $"For an interval use {Wording.Worded(script: "profile or wald", code: "IntervalMethod.Profile or Wald")}; "
        + "to judge a fit, its probability plot.");

    private static double Poisson(double mean, RandomStream random)
    {
        if (mean >= NormalCount)
        {
            return Math.Round(mean + (Math.Sqrt(mean) * StandardNormal.Quantile(random.NextUniform())));
        }

        double count = 0;
        for (double time = random.NextExponential(); time < mean; time += random.NextExponential())
        {
            count++;
        }

        return count;
    }
}
