namespace LifeScript.Stdlib;

/// <summary>All that the null distribution of a hazard order statistic depends on.</summary>
/// <param name="First">The units of the first sample.</param>
/// <param name="Failures">The failure at which it stops.</param>
/// <param name="Second">The units of the second sample.</param>
/// <param name="Statistic">The statistic.</param>
internal readonly record struct RankDesign(int First, int Failures, int Second, HazardOrderStatistic Statistic)
{
    public bool IsKochar => Statistic >= HazardOrderStatistic.KocharAverage;

    /// <summary>How many of the first sample are counted before a unit that outlives the stop.</summary>
    public double AfterStop => Statistic switch
    {
        HazardOrderStatistic.KocharEarly or HazardOrderStatistic.PrecedenceMaximal => First,
        HazardOrderStatistic.KocharLate or HazardOrderStatistic.PrecedenceMinimal => Failures,
        _ => 0.5 * (First + Failures),
    };

    /// <summary>
    /// The weight of the second sample's unit of a given rank, from 0.
    /// The rank sum is negated, so that a large sum always favours the alternative.
    /// </summary>
    public double Score(int rank) => IsKochar ? 0.5 + Math.Log((Second - rank) / (Second + 1.0)) : -1;

    /// <summary>What that unit adds to the sum when so many of the first sample's failures precede it.</summary>
    public double Term(int rank, int preceding) => Score(rank) * (preceding < Failures ? preceding : AfterStop);

    /// <summary>By how many of the second sample precede the stop, the null probability of one ordering.</summary>
    public double[] OrderingProbabilities()
    {
        double units = First + Second;
        double log = 0;
        for (int i = 0; i < Failures; i++)
        {
            log += Math.Log((First - i) / (units - i));
        }

        var probabilities = new double[Second + 1];
        for (int before = 0; before <= Second; before++)
        {
            probabilities[before] = Math.Exp(log);
            log += Math.Log((Second - before) / (units - Failures - before));
        }

        return probabilities;
    }

    /// <summary>By how many of the second sample precede the stop, what the rest add to the sum.</summary>
    public double[] Remainders(Func<double, double> round)
    {
        var sums = new double[Second + 1];
        for (int rank = Second - 1; rank >= 0; rank--)
        {
            sums[rank] = sums[rank + 1] + round(Term(rank, Failures));
        }

        return sums;
    }
}
