namespace LifeScript.Stdlib;

/// <summary>
/// Each unit has its own inspections, of which its row shows two at most. The others are borrowed, one step at a time,
/// from units inspected at about the same age. The data depend on the inspections only through successive pairs of
/// them, so such a chain can stand for any schedule.
/// </summary>
internal sealed class OwnInspections : Recording
{
    // Further from a unit's known inspections than this, steps are taken to be even, so that the work is bounded.
    private const int MostSteps = 8;

    // No row lends as if its chance were less, so that a failure far in a tail does not drown all the others.
    private const double LeastChance = 1e-6;

    private readonly double timedShare;
    private readonly Steps forward, back, widths;

    public OwnInspections(Observation[] rows, Func<int, Distribution> lifeOf)
    {
        double timed = rows.Sum(row => row.Kind == Censoring.Exact ? row.Count : 0);
        timedShare = timed / rows.Sum(row => row.Kind == Censoring.Right ? 0 : row.Count);
        List<Step> onward = [], backward = [], seen = [];
        for (int i = 0; i < rows.Length; i++)
        {
            Observation row = rows[i];
            if (row.Kind == Censoring.Exact)
            {
                continue;
            }

            // A pair of inspections shows only if the unit fails between them, so it stands for 1/chance such pairs.
            double weight = row.Count / Math.Max(LeastChance, ChanceOf(row, lifeOf(i)));
            bool hasStart = StartsAtInspection(row);
            if (row.Kind == Censoring.Right)
            {
                onward.AddRange(hasStart ? [new(row.Lower, row.Upper, weight * (1 - timedShare))] : []);
                continue;
            }

            onward.AddRange(hasStart ? [new(row.Lower, row.Upper, weight)] : []);
            backward.Add(new(row.Upper, hasStart ? row.Lower : double.NegativeInfinity, weight));
            seen.AddRange(hasStart ? [new(row.Upper, row.Lower, row.Count)] : []);
        }

        (forward, back, widths) = (new(onward), new(backward), new(seen));
    }

    public override bool IsKnown => false;

    public override Observation Record(double life, in Observation row, CensoringTimes censoring, RandomStream random)
    {
        if (timedShare > 0 && random.NextUniform() < timedShare)
        {
            return Timed(life, censoring.Draw(row, random));
        }

        if (life > row.Upper)
        {
            return After(row.Upper, life, row, censoring, random);
        }

        if (life <= row.Lower && row.Kind != Censoring.Left)
        {
            return Before(row.Lower, life, row, random);
        }

        return new(row.Lower, row.Upper);
    }

    private static double ChanceOf(Observation row, Distribution life)
    {
        double atEntry = row.Entry > 0 ? life.LogReliability(row.Entry) : 0;
        double atStart = row.Kind == Censoring.Left ? atEntry : life.LogReliability(row.Lower);
        double atEnd = row.Kind == Censoring.Right ? double.NegativeInfinity : life.LogReliability(row.Upper);
        double chance = Math.Exp(atStart - atEntry) - Math.Exp(atEnd - atEntry);
        return double.IsNaN(chance) ? 0 : chance;
    }

    /// <summary>The record of a unit that outlives an inspection.</summary>
    private Observation After(
        double inspection, double life, in Observation row, CensoringTimes censoring, RandomStream random)
    {
        for (int step = 0; step < MostSteps; step++)
        {
            double next = forward.Draw(inspection, random) ?? double.PositiveInfinity;
            if (life <= next)
            {
                return new(inspection, next);
            }

            inspection = next;
        }

        double end = censoring.DrawFrom(inspection, random);
        if (life > end || double.IsInfinity(life))
        {
            return Observation.Running(end);
        }

        (double before, double after) = EvenlyAround(life, inspection, Width(inspection, random));
        return new(before, Math.Min(after, end));
    }

    /// <summary>The record of a unit that has failed by an inspection.</summary>
    private Observation Before(double inspection, double life, in Observation row, RandomStream random)
    {
        for (int step = 0; step < MostSteps; step++)
        {
            double previous = back.Draw(inspection, random) ?? double.NegativeInfinity;
            previous = inspection > 0 && previous < AtZero * inspection ? double.NegativeInfinity : previous;
            if (life > previous)
            {
                return FoundFailed(previous, inspection, row);
            }

            inspection = previous;
        }

        (double before, double after) = EvenlyAround(life, inspection, Width(inspection, random));
        return FoundFailed(before, after, row);
    }

    /// <summary>The width of an interval near an age. Only a chain that has taken a finite step asks for one.</summary>
    private double Width(double age, RandomStream random) => age - widths.Draw(age, random)!.Value;

    /// <summary>From one inspection of a unit to its neighbour, which is infinite where there is none.</summary>
    private readonly record struct Step(double From, double To, double Weight);

    /// <summary>Steps to borrow, in order of the age at which they start.</summary>
    private sealed class Steps
    {
        // Neighbours on each side: at least these, and else the root of the number of steps, as in any smoothing.
        private const int FewestNeighbours = 10;

        private readonly double[] from, to, weightBefore;
        private readonly int neighbours;

        public Steps(List<Step> steps)
        {
            Step[] sorted = [.. steps.OrderBy(step => step.From)];
            from = Array.ConvertAll(sorted, step => step.From);
            to = Array.ConvertAll(sorted, step => step.To);
            neighbours = Math.Max(FewestNeighbours, (int)Math.Sqrt(sorted.Length));
            weightBefore = new double[sorted.Length + 1];
            for (int i = 0; i < sorted.Length; i++)
            {
                weightBefore[i + 1] = weightBefore[i] + sorted[i].Weight;
            }
        }

        /// <summary>Where a step from an age ends; null if there is none to borrow.</summary>
        public double? Draw(double age, RandomStream random)
        {
            if (from.Length == 0)
            {
                return null;
            }

            // Where several steps start at this very age, they are on the unit's own schedule.
            int first = Roots.FirstAtLeast(from, age);
            int end = Roots.FirstAtLeast(from, Math.BitIncrement(age));
            if (end - first < 2)
            {
                first = Roots.FirstAtLeast(from, from[Math.Max(0, first - neighbours)]);
                end = Roots.FirstAtLeast(from, Math.BitIncrement(from[Math.Min(from.Length, end + neighbours) - 1]));
            }

            double weight = double.Lerp(weightBefore[first], weightBefore[end], random.NextUniform());
            int drawn = first + Roots.FirstAtLeast(weightBefore.AsSpan((first + 1)..end), weight);
            return from[drawn] == age ? to[drawn] : age + (to[drawn] - from[drawn]);
        }
    }
}
