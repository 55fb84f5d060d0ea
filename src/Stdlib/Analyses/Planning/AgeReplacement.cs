namespace LifeScript.Stdlib;

/// <summary>The cheapest policy of replacing a unit when it fails or reaches a set age, whichever comes first.</summary>
/// <param name="Time">That age; infinite where no age beats running to failure.</param>
/// <param name="CostRate">The long-run cost for each unit of time.</param>
/// <param name="RunToFailureRate">The same without planned replacements.</param>
public readonly record struct AgeReplacement(double Time, double CostRate, double RunToFailureRate)
{
    /// <summary>Minimises (planned·R(T) + failure·F(T)) over the mean time between replacements.</summary>
    /// <param name="d">The life of a unit.</param>
    /// <param name="planned">The cost of a planned replacement.</param>
    /// <param name="failure">The whole cost of a replacement after a failure.</param>
    /// <exception cref="StatisticsException">A cost is not above 0, or no unit outlives the age 0.</exception>
    public static AgeReplacement Best(Distribution d, double planned, double failure)
    {
        if (!(planned > 0 && failure > 0 && double.IsFinite(planned + failure)))
        {
            throw new StatisticsException($"Both costs must be finite and above 0, but they are {Show(planned)} and {Show(failure)}.");
        }

        d = ObservedRange.CutOff(d);
        _ = ResidualLife.Survivor(d, 0);
        double[] ages = [.. AgeGrid.Of(d, perGap: 6).Append(d.Support.Lower).Where(t => t > 0 && t < d.Support.Upper).Append(0).Distinct().Order()];
        double[] uptimes = new double[ages.Length];
        for (int i = 1; i < ages.Length; i++)
        {
            uptimes[i] = uptimes[i - 1] + SurvivalArea.Between(d, ages[i - 1], ages[i]);
        }

        double Uptime(double age) => Array.BinarySearch(ages, age) is var i && i >= 0 ? uptimes[i] : uptimes[~i - 1] + SurvivalArea.Between(d, ages[~i - 1], age);
        double Rate(double age) => ((planned * d.Reliability(age)) + (failure * Math.Exp(d.LogCdf(age)))) / Uptime(age);
        double never = failure / (uptimes[^1] + (d.Reliability(ages[^1]) * d.MeanResidualLife(ages[^1])));
        var best = new AgeReplacement(double.PositiveInfinity, never, never);
        if (planned >= failure)
        {
            return best;
        }

        // The cost rate jumps up at an atom, so the best age beside one is the instant before it.
        double Slope(double age) => (age > 0 ? LifePoint.Of(d, age, withHazard: true).Hazard * Uptime(age) : 0) - Math.Exp(d.LogCdf(age)) - (planned / (failure - planned));
        IEnumerable<double> corners = AgeGrid.Atoms(d, 0, ages[^1]).Concat(d.Breakpoints).Where(t => t > 0 && (t <= ages[^1] || t == d.NextAtom(ages[^1])))
            .Select(t => d.NextAtom(Math.BitDecrement(t)) == t ? Math.BitDecrement(t) : t);
        foreach (double age in corners.Concat(d.IsDiscrete ? [] : Troughs(ages, Slope)))
        {
            best = Rate(age) is var rate && rate < best.CostRate * (1 - 1e-13) ? new(age, rate, never) : best;
        }

        return best;
    }

    private static IEnumerable<double> Troughs(double[] ages, Func<double, double> slope)
    {
        double[] slopes = Array.ConvertAll(ages, age => slope(age));
        return Enumerable.Range(1, ages.Length - 1).Where(i => slopes[i - 1] < 0 && slopes[i] >= 0)
            .Select(i => Roots.Between(slope, ages[i - 1], slopes[i - 1], ages[i], slopes[i]));
    }
}
