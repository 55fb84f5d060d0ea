namespace LifeScript.Stdlib;

/// <summary>The limits of Clopper and Pearson (1934) for the probability of a 1, from trials.</summary>
internal sealed class PassOrFail(IReadOnlyList<Sample> samples) : CountLimits
{
    private readonly double ones = Count(samples, 1);
    private readonly double zeros = Count(samples, 0);

    public override string Remark => "These are Clopper and Pearson's limits, which are conservative.";

    public static bool Suits(FamilyModel model, LifeData data) => model.Family == Families.Bernoulli
        && data.Samples.All(sample => sample.Plan?.ObservesUnits != false
            && sample.Rows.All(row => row is { Kind: Censoring.Exact, Entry: 0 } or { Count: 0 }));

    public override double Limit(double tail, bool upper)
    {
        BetaLaw law = upper ? new(ones + 1, zeros) : new(ones, zeros + 1);
        return Math.Exp(law.LogQuantile(tail, upper));
    }

    public override double[] Grid(double tail, int steps)
    {
        double from = Limit(tail, upper: false);
        double to = Limit(tail, upper: true);
        return [.. Enumerable.Range(0, steps + 1).Select(i => double.Lerp(from, to, (double)i / steps))];
    }

    public override (double LongLife, double ShortLife) Draw(RandomStream random, double unseen)
    {
        // The commoner outcome has a chance of at most Beta(n + 1, rare), and at least that times Beta(n, 1).
        double common = Math.Max(ones, zeros);
        double logMost = -Special.Log1p(random.NextGamma(Math.Min(ones, zeros)) / random.NextGamma(common + 1));
        double logLeast = logMost - (unseen / common);
        return ones > zeros
            ? (Math.Exp(logMost), Math.Exp(logLeast))
            : (0 - Special.Expm1(logLeast), 0 - Special.Expm1(logMost));
    }

    private static double Count(IReadOnlyList<Sample> samples, double outcome) =>
        samples.Sum(sample => sample.Rows.Sum(row => row.Time == outcome ? row.Count : 0));
}
