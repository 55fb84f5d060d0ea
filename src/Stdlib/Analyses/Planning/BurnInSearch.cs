namespace LifeScript.Stdlib;

/// <summary>Finds the age at which some measure of a surviving unit's worth is highest.</summary>
/// <param name="life">The life of a new unit.</param>
/// <param name="ages">The ages to scan, ascending from 0.</param>
/// <param name="kinks">The ages at which the measure may not be smooth.</param>
internal abstract class BurnInSearch(Distribution life, double[] ages, IEnumerable<double> kinks)
{
    // Ages whose values differ by less than this share are equally good.
    private const double Tie = 1e-9;

    // A peak within this share of the limit would print as the limit, to six digits.
    private const double SameAsLimit = 1e-6;

    // A slope this small is rounding. Without the margin a constant hazard would have a peak in every other gap.
    private const double LeastRise = 1e-12;

    // The relative step to a neighbouring age: close by, yet far enough for a change to show above a tie.
    private const double Nudge = 0.01;

    // So many doublings take an age near 1 to the end of the doubles.
    private const int MostDoublings = 1000;

    protected Distribution Life => life;

    protected double[] Ages => ages;

    /// <summary>
    /// The highest of the age 0, the kinks and atoms, the limit and the smooth peaks. They win ties in that order,
    /// since where the value levels off towards its limit, rounding alone makes peaks.
    /// </summary>
    public virtual BurnIn Best()
    {
        List<BurnIn> candidates = [.. Corners().Select(At)];
        if (!life.IsDiscrete)
        {
            double limit = Limit();
            candidates.Add(new(double.PositiveInfinity, limit));
            candidates.AddRange(SmoothPeaks(AgesPastLastPeak(limit)).Select(At));
        }

        double top = candidates.Select(candidate => candidate.Value).Aggregate(double.MaxNumber);
        BurnIn best = candidates.First(candidate => candidate.Value >= top * (1 - Tie));
        return double.IsFinite(best.Time) ? best : best with { LocalPeak = BestLocalPeak(candidates, top) };
    }

    public bool IsReached(double age) => life.LogReliability(age) > double.NegativeInfinity;

    /// <summary>The measure at an age, on the scale of its result, and its slope times a length of time.</summary>
    public virtual (double Value, double Slope) Measure(double age) => (Value(age), Slope(age));

    /// <summary>The same at great age, where it is level.</summary>
    public virtual double MeasureInLimit() => Limit();

    /// <summary>What a gain in the measure is to be compared with.</summary>
    public virtual double SizeOf(double measure) => measure;

    protected abstract double Value(double age);

    /// <summary>Any smooth function with the sign of the value's slope.</summary>
    protected abstract double Slope(double age);

    /// <summary>Unless a measure says otherwise, that of the mean life.</summary>
    protected virtual double ValueAtConstantHazard(double hazard) => 1 / hazard;

    /// <summary>The value at great age; 0 where it is falling at the end of the scan.</summary>
    protected virtual double Limit()
    {
        if (!double.IsInfinity(life.Support.Upper))
        {
            return 0;
        }

        // Improvement that begins only after all but a billionth have failed, as in a mixture's far tail, is of no use.
        bool isFalling = !(Value(ages[^1]) >= Value(ages[Math.Max(0, ages.Length - 3)]) * (1 - Tie));
        return isFalling ? 0 : ValueAtConstantHazard(FinalHazard.Of(life, ages[^1]));
    }

    protected double Hazard(double age) => LifePoint.Of(life, age, withHazard: true).Hazard;

    private BurnIn At(double age) => new(age, Value(age));

    /// <summary>The age 0, the kinks and the atoms, ascending.</summary>
    private IEnumerable<double> Corners()
    {
        IEnumerable<double> rising = life.IsDiscrete ? [] : kinks.Where(t => t > 0 && t <= ages[^1] && RisesTo(t));
        IEnumerable<double> corners = rising.Concat(AgeGrid.Atoms(life, 0, ages[^1]));
        return corners.Where(t => t < life.Support.Upper).Prepend(0).Distinct().Order();
    }

    /// <summary>False for a kink on a level that was reached before it, which cannot be the earliest best.</summary>
    private bool RisesTo(double kink)
    {
        double earlier = ages[Math.Max(0, Array.BinarySearch(ages, kink) - 2)];
        double justBefore = kink - (Nudge * (kink - earlier));
        return Value(justBefore) < Value(kink) * (1 - Tie);
    }

    /// <summary>The ages, and later ones while the value is above its limit and rising, so a peak lies ahead.</summary>
    private List<double> AgesPastLastPeak(double limit)
    {
        List<double> all = [.. ages];
        for (int i = 0; i < MostDoublings; i++)
        {
            double last = all[^1];
            double next = Math.Min(2 * last, 0.5 * (last + life.Support.Upper));
            bool peakLiesAhead = Slope(last) > 0 && Value(last) > limit * (1 + Tie);
            if (!(peakLiesAhead && next > last && next < life.Support.Upper))
            {
                break;
            }

            all.Add(next);
        }

        return all;
    }

    private IEnumerable<double> SmoothPeaks(List<double> scanned)
    {
        double[] slopes = [.. scanned.Select(Slope)];
        int? lastRising = null;
        for (int i = 0; i < slopes.Length; i++)
        {
            if (slopes[i] > LeastRise)
            {
                lastRising = i;
            }
            else if (slopes[i] < 0 && lastRising is { } from)
            {
                yield return Roots.Between(Slope, scanned[from], slopes[from], scanned[i], slopes[i]);
                lastRising = null;
            }
        }
    }

    /// <summary>The highest candidate that beats a new unit, falls short of the limit, and then declines.</summary>
    private double? BestLocalPeak(List<BurnIn> candidates, double limit)
    {
        double asNew = candidates[0].Value;
        return candidates
            .Where(peak => peak.Value > asNew && peak.Value < limit * (1 - SameAsLimit))
            .Where(peak => Value((1 + Nudge) * peak.Time) < peak.Value)
            .OrderByDescending(peak => peak.Value)
            .Select(peak => (double?)peak.Time)
            .FirstOrDefault();
    }
}
