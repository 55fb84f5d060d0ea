namespace LifeScript.Stdlib;

/// <summary>The best time to run units before they are shipped (Shafaei Nooghabi et al., 2011).</summary>
/// <param name="Time">The earliest of the best ages: 0 where burn-in gains nothing, and infinite where units improve without end.</param>
/// <param name="Value">The mean residual life or the mission reliability at that age; its limit where the age is infinite.</param>
public readonly record struct BurnIn(double Time, double Value)
{
    // Ages whose values differ by less than this share are equally good.
    private const double Tie = 1e-9;

    /// <summary>Where <see cref="Time"/> is infinite, the best finite peak that beats a new unit; null if there is none.</summary>
    public double? LocalPeak { get; private init; }

    /// <summary>The age with the longest mean residual life.</summary>
    /// <exception cref="StatisticsException">No unit outlives the age 0.</exception>
    public static BurnIn ForMeanLife(Distribution d)
    {
        d = ObservedRange.CutOff(d);
        double[] ages = Ages(d, []), lives = new double[ages.Length];
        double Before(double age, double later, double lifeThen)
        {
            double logR = d.LogReliability(age);
            return SurvivalArea.Between(d, age, later, logR) + (Math.Exp(d.LogReliability(later) - logR) * lifeThen);
        }

        lives[^1] = d.MeanResidualLife(ages[^1]);
        for (int i = ages.Length - 2; i >= 0; i--)
        {
            lives[i] = Before(ages[i], ages[i + 1], lives[i + 1]);
        }

        double Life(double age) => Array.BinarySearch(ages, age) is var i && i >= 0 ? lives[i] : ~i < ages.Length ? Before(age, ages[~i], lives[~i]) : d.MeanResidualLife(age);
        double Gain(double age) => (LifePoint.Of(d, age, withHazard: true).Hazard * Life(age)) - 1;
        return double.IsInfinity(lives[^1]) ? new(0, lives[^1]) : Best(d, ages, d.Breakpoints, Life, Gain, hazard => 1 / hazard);
    }

    /// <summary>The age with the best chance of then surviving a mission.</summary>
    /// <exception cref="StatisticsException">The mission is not above 0, or no unit can complete it.</exception>
    public static BurnIn ForMission(Distribution d, double mission)
    {
        if (!(mission > 0 && double.IsFinite(mission)))
        {
            throw new StatisticsException($"A mission lasts a finite time above 0, but this is {Show(mission)}.");
        }

        d = ObservedRange.CutOff(d);

        // The search is on the cumulative hazard over the mission, which keeps its digits where the reliability rounds to 0 or 1.
        double Safety(double age) => 1 / new ResidualLife(d, age).CumulativeHazard(mission);
        double LogHazard(double age) => Math.Log(LifePoint.Of(d, age, withHazard: true).Hazard);
        double Gain(double age) => LogHazard(age) - LogHazard(age + mission) is var gap && double.IsNaN(gap) ? -1 : gap;
        double[] kinks = [.. d.Breakpoints, .. d.Breakpoints.Select(t => t - mission)];
        BurnIn best = Best(d, Ages(d, kinks), kinks, Safety, Gain, hazard => 1 / (hazard * mission));
        return best with { Value = Math.Exp(-1 / best.Value) };
    }

    private static double[] Ages(Distribution d, double[] kinks)
    {
        _ = ResidualLife.Survivor(d, 0);
        double[] grid = AgeGrid.Of(d, perGap: 6);
        return [.. grid.Concat(kinks.Where(t => t < grid[^1])).Where(t => t > 0 && t < d.Support.Upper).Append(0).Distinct().Order()];
    }

    /// <summary>
    /// The highest of the age 0, the kinks and atoms, the limit and the smooth peaks, which win ties in that order: where the value
    /// levels off towards its limit, rounding alone makes peaks. <paramref name="gain"/> has the sign of the value's slope.
    /// </summary>
    private static BurnIn Best(
        Distribution d, double[] ages, IEnumerable<double> kinks, Func<double, double> value, Func<double, double> gain, Func<double, double> valueAtHazard)
    {
        // A kink on a level that was reached before it is not the earliest of anything.
        bool Improves(double t) => Array.BinarySearch(ages, t) is var i && value(t - (0.01 * (t - ages[Math.Max(0, i - 2)]))) < value(t) * (1 - Tie);
        IEnumerable<double> corners = (d.IsDiscrete ? [] : kinks.Where(t => t > 0 && t <= ages[^1] && Improves(t))).Concat(AgeGrid.Atoms(d, 0, ages[^1]));
        List<BurnIn> candidates = [.. corners.Where(t => t < d.Support.Upper).Prepend(0).Distinct().Order().Select(age => new BurnIn(age, value(age)))];
        if (!d.IsDiscrete)
        {
            // Improvement that begins only after all but a billionth have failed, as in a mixture's far tail, is of use to no one.
            bool endless = double.IsInfinity(d.Support.Upper) && value(ages[^1]) >= value(ages[Math.Max(0, ages.Length - 3)]) * (1 - Tie);
            double limit = endless ? valueAtHazard(FinalHazard.Of(d, ages[^1])) : 0;
            candidates.Add(new(double.PositiveInfinity, limit));
            candidates.AddRange(Peaks(Onward(d, ages, age => gain(age) > 0 && value(age) > limit * (1 + Tie)), gain).Select(age => new BurnIn(age, value(age))));
        }

        double top = candidates.Select(candidate => candidate.Value).Aggregate(double.MaxNumber);
        BurnIn best = candidates.First(candidate => candidate.Value >= top * (1 - Tie));
        IEnumerable<BurnIn> lesser = candidates.Where(each => each.Value > candidates[0].Value && each.Value < top * (1 - 1e-6) && value(1.01 * each.Time) < each.Value);
        return double.IsFinite(best.Time) ? best : best with { LocalPeak = lesser.OrderByDescending(each => each.Value).Select(each => (double?)each.Time).FirstOrDefault() };
    }

    /// <summary>The ages, and later ones for as long as a peak must lie ahead.</summary>
    private static List<double> Onward(Distribution d, double[] ages, Func<double, bool> peakAhead)
    {
        List<double> all = [.. ages];
        while (all.Count < ages.Length + 1000 && peakAhead(all[^1])
            && Math.Min(2 * all[^1], 0.5 * (all[^1] + d.Support.Upper)) is var next && next > all[^1] && next < d.Support.Upper)
        {
            all.Add(next);
        }

        return all;
    }

    private static IEnumerable<double> Peaks(List<double> ages, Func<double, double> gain)
    {
        // A gain this small is rounding; without the margin a constant hazard would have a peak in every other gap.
        double[] gains = [.. ages.Select(gain)];
        for (int i = 1, rising = -1; i <= ages.Count; i++)
        {
            rising = gains[i - 1] > 1e-12 ? i - 1 : rising;
            if (rising >= 0 && i < ages.Count && gains[i] < 0)
            {
                yield return Roots.Between(gain, ages[rising], gains[rising], ages[i], gains[i]);
                rising = -1;
            }
        }
    }
}
