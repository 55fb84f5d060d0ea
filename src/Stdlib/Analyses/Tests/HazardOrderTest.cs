namespace LifeScript.Stdlib;

/// <summary>
/// The rank statistics of <see cref="HazardOrderTest"/>.
/// Within a kind they differ in where they place the second sample's units that outlive the stop.
/// </summary>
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
/// The distribution-free test of Sharafi, Balakrishnan and Khaledi (2011) that a first sample,
/// stopped at its r-th failure, has a lower hazard than a second.
/// </summary>
public sealed class HazardOrderTest
{
    // Every unit is ranked, and walked through again in each of some thousands of random orderings.
    private const int MostUnits = 1_000_000;

    // The level at which a reader is taken to reject.
    private const double UsualLevel = 0.05;

    /// <summary>Runs the test.</summary>
    /// <param name="first">Complete or type 2 censored.</param>
    /// <param name="second">Observed at least until the first stopped.</param>
    /// <param name="statistic">Which statistic.</param>
    /// <exception cref="StatisticsException">The order of the failures up to the stop is not known.</exception>
    public HazardOrderTest(
        Sample first, Sample second, HazardOrderStatistic statistic = HazardOrderStatistic.PrecedenceExpected)
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        Require.Defined(statistic);
        CheckUnits(first, "first");
        CheckUnits(second, "second");
        double[] x = first.FailureTimes.ToArray();
        double[] y = second.FailureTimes.ToArray();
        if (x.Length == 0)
        {
            throw new StatisticsException(
                "The first sample has no failure times, and the test runs up to its last one. "
                + $"Fit by {Worded(script: "bayes", code: "Bayes")}, or use {LogRank}.");
        }

        Stop = x[^1];
        CheckRanked(first, "first");
        CheckRanked(second, "second");
        Design = new((int)first.Units, x.Length, (int)second.Units, statistic);

        int[] preceding = CountPreceding(x, y, Design.Second);
        EarlierFailures = preceding.Count(count => count < x.Length);
        double sum = preceding.Select((count, rank) => Design.Term(rank, count)).Sum();
        double leastRankSum = 0.5 * Design.Second * (Design.Second + 1.0);
        Statistic = Design.IsKochar ? sum / Design.First / Design.Second : leastRankSum - sum;

        RankDistribution underNull = RankDistribution.Of(Design);
        P = underNull.Tail(preceding);
        Basis = underNull.Basis;
        string?[] doubts = [WarnOfTies(x, y), WarnOfRunningOn(first), WarnOfWrongWay(first, second)];
        Warnings = [.. doubts.OfType<string>()];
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

    private static string LogRank => Worded(script: "test homogeneity ... by logrank", code: "LogRankTest");

    private static void CheckUnits(Sample sample, string which)
    {
        sample.RequireUnits("The test of hazard order");
        if (sample.HasEntries || sample.Units > MostUnits || sample.Rows.Any(row => row.Count != Math.Floor(row.Count)))
        {
            throw new StatisticsException(
                $"The test of hazard order ranks up to {Show(MostUnits)} whole units, watched from age 0, "
                + $"and the {which} sample is not of that kind. Use {LogRank}.");
        }
    }

    /// <summary>For each unit of the second sample in order, how many failures of the first precede it.</summary>
    private static int[] CountPreceding(double[] x, double[] y, int secondUnits)
    {
        var preceding = new int[secondUnits];
        int count = 0;
        for (int rank = 0; rank < secondUnits; rank++)
        {
            bool isSurvivor = rank >= y.Length;
            while (count < x.Length && (isSurvivor || x[count] <= y[rank]))
            {
                count++;
            }

            preceding[rank] = count;
        }

        return preceding;
    }

    private static string? WarnOfTies(double[] x, double[] y)
    {
        int ties = y.Count(time => Array.BinarySearch(x, time) >= 0);
        if (ties == 0)
        {
            return null;
        }

        return $"{Counted(ties, "time")} in the second sample {(ties == 1 ? "equals" : "equal")} a time in the first. "
            + "The first is taken to fail first, and p is approximate.";
    }

    private string? WarnOfRunningOn(Sample first)
    {
        if (!first.Rows.Any(row => row.Count > 0 && row.Time > Stop))
        {
            return null;
        }

        return $"The first sample ran on after its last failure, at {Show(Stop)}. "
            + "The test takes it as stopped there by plan and ignores what came later, so p is approximate.";
    }

    private string? WarnOfWrongWay(Sample first, Sample second)
    {
        if (!(Design.IsKochar && P <= UsualLevel && new HazardOrderTest(first, second).P is > 0.5 and var other))
        {
            return null;
        }

        string precedence = Worded(script: "precedence(expected)", code: "PrecedenceExpected");
        return "Kochar's test rejects, yet the first sample looks worse, not better: "
            + $"{precedence} gives p = {Show(other, 3)}. "
            + "Under heavy censoring Kochar's statistics can reject the wrong way.";
    }

    private void CheckRanked(Sample sample, string which)
    {
        foreach (Observation row in sample.Rows)
        {
            if (row.Count > 0 && row.Kind != Censoring.Exact && row.Lower < Stop)
            {
                string fate = row.Kind == Censoring.Right
                    ? $"was censored at {Show(row.Lower)}"
                    : $"failed at an unknown time up to {Show(row.Upper)}";
                throw new StatisticsException(
                    $"A unit of the {which} sample {fate}, so its rank is not known: "
                    + $"every unit must be followed until the first sample's last failure, at {Show(Stop)}. "
                    + $"For other censoring use {LogRank}.");
            }
        }
    }
}
