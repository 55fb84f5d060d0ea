namespace LifeScript.Stdlib;

/// <summary>The rank statistics of <see cref="HazardOrderTest"/>. Within a kind they differ in where they place the second sample's units that outlive the stop.</summary>
public enum HazardOrderStatistic
{
    /// <summary>The rank sum, as if the survivors of the two samples were evenly mixed.</summary>
    PrecedenceExpected,

    /// <summary>The rank sum, as if the second sample's survivors all failed next.</summary>
    PrecedenceMinimal,

    /// <summary>The rank sum, as if they all failed last.</summary>
    PrecedenceMaximal,

    /// <summary>Kochar's statistic, halfway between the other two.</summary>
    KocharAverage,

    /// <summary>Kochar's statistic, as if the first sample's survivors failed at once.</summary>
    KocharEarly,

    /// <summary>Kochar's statistic, as if they outlived everything.</summary>
    KocharLate,
}

/// <summary>
/// The distribution-free test of Sharafi, Balakrishnan and Khaledi (2011) that a first sample, stopped at its r-th failure,
/// has a lower hazard than a second.
/// </summary>
public sealed class HazardOrderTest
{
    private const int MostUnits = 1_000_000;

    /// <summary>Runs the test.</summary>
    /// <param name="first">Complete or type 2 censored.</param>
    /// <param name="second">Observed at least until the first stopped.</param>
    /// <param name="statistic">Which statistic.</param>
    /// <exception cref="StatisticsException">The order of the failures up to the stop is not known.</exception>
    public HazardOrderTest(Sample first, Sample second, HazardOrderStatistic statistic = HazardOrderStatistic.PrecedenceExpected)
    {
        CheckUnits(first, "first");
        CheckUnits(second, "second");
        double[] x = first.FailureTimes.ToArray(), y = second.FailureTimes.ToArray();
        Stop = x.Length > 0 ? x[^1] : throw new StatisticsException("The first sample has no failure times, and the test runs up to its last one. Fit by bayes, or use test homogeneity ... by logrank.");
        CheckRanked(first, "first");
        CheckRanked(second, "second");
        Design = new((int)first.Units, x.Length, (int)second.Units, statistic);
        var preceding = new int[Design.Second];
        for (int j = 0, count = 0; j < preceding.Length; preceding[j++] = count)
        {
            while (count < x.Length && (j >= y.Length || x[count] <= y[j]))
            {
                count++;
            }
        }

        double sum = preceding.Select((count, j) => Design.Term(j, count)).Sum();
        Statistic = Design.IsKochar ? sum / Design.First / Design.Second : (0.5 * Design.Second * (Design.Second + 1.0)) - sum;
        RankDistribution reference = RankDistribution.Of(Design);
        (P, Basis, EarlierFailures) = (reference.Tail(preceding), reference.Basis, preceding.Count(count => count < x.Length));
        var warnings = new List<string>();
        if (y.Count(time => Array.BinarySearch(x, time) >= 0) is > 0 and var ties)
        {
            warnings.Add($"{Counted(ties, "time")} in the second sample {(ties == 1 ? "equals" : "equal")} a time in the first. The first is taken to fail first, and p is approximate.");
        }

        if (first.Rows.Any(row => row.Count > 0 && row.Time > Stop))
        {
            warnings.Add($"The first sample ran on after its last failure, at {Show(Stop)}. The test takes it as stopped there by plan and ignores what came later, so p is approximate.");
        }

        if (Design.IsKochar && P <= 0.05 && new HazardOrderTest(first, second).P is > 0.5 and var other)
        {
            warnings.Add($"Kochar's test rejects, yet the first sample looks worse, not better: precedence(expected) gives p = {Show(other, 3)}. Under heavy censoring Kochar's statistics can reject the wrong way.");
        }

        Warnings = warnings;
    }

    /// <summary>Kochar's S, large under the alternative; or the second sample's rank sum W, small under it.</summary>
    public double Statistic { get; }

    /// <summary>The probability, were the two lives alike, of a statistic at least as extreme.</summary>
    public double P { get; }

    /// <summary>What should make a reader doubt the result.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal RankDesign Design { get; }

    /// <summary>The time of the first sample's last failure.</summary>
    internal double Stop { get; }

    /// <summary>The second sample's failures before the stop.</summary>
    internal int EarlierFailures { get; }

    /// <summary>How p was found.</summary>
    internal string Basis { get; }

    private static void CheckUnits(Sample sample, string which)
    {
        sample.RequireUnits("The test of hazard order");
        if (sample.HasEntries || sample.Units > MostUnits || sample.Rows.Any(row => row.Count != Math.Floor(row.Count)))
        {
            throw new StatisticsException($"The test of hazard order ranks up to {Show(MostUnits)} whole units, watched from age 0, and the {which} sample is not of that kind. Use test homogeneity ... by logrank.");
        }
    }

    private void CheckRanked(Sample sample, string which)
    {
        foreach (Observation row in sample.Rows.Where(row => row.Count > 0 && row.Kind != Censoring.Exact && row.Lower < Stop))
        {
            throw new StatisticsException($"A unit of the {which} sample {(row.Kind == Censoring.Right ? $"was censored at {Show(row.Lower)}" : $"failed at an unknown time up to {Show(row.Upper)}")}, "
                + $"so its rank is not known: every unit must be followed until the first sample's last failure, at {Show(Stop)}. For other censoring use test homogeneity ... by logrank.");
        }
    }
}
