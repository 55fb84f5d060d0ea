namespace LifeScript.Stdlib;

/// <summary>
/// The gap between a model's cdf, F, and the cdf K that the data would have if each unit failed within its own interval
/// as the model says. Unlike Turnbull's curve, K is a plain mean over the units, so it is steady however the intervals
/// overlap, and its scatter can be had by resampling them.
/// </summary>
internal sealed class ExpectedEdf
{
    // K − F is smooth or has small steps, so this many ages give a distance to about 1%.
    private const int Points = 128;

    // Ages at even steps of F, from the first entry to the last observed time; and the size of that step.
    private readonly double[] ages = new double[Points];
    private readonly double step;

    /// <summary>Lays out the ages at which to compare.</summary>
    public ExpectedEdf(Sample sample, Distribution model)
    {
        Observation[] rows = sample.OccupiedRows();
        double entry = rows.Min(row => row.Entry);
        double atEntry = entry > 0 ? model.LogReliability(entry) : 0;
        step = -Special.Expm1(model.LogReliability(rows.Max(row => row.Time)) - atEntry) / Points;
        for (int i = 0; i < Points; i++)
        {
            ages[i] = model.TimeAt(atEntry + Special.Log1p(-CdfAt(i)));
        }
    }

    /// <summary>The distance between a sample and a model, on their own ages.</summary>
    public static double Distance(Sample sample, Distribution model, GoodnessStatistic by)
    {
        var edf = new ExpectedEdf(sample, model);
        return edf.Distance(edf.Gaps(sample, model), sample.Units, by);
    }

    /// <summary>K − F at each age. A unit that entered late is compared with F given its entry.</summary>
    public double[] Gaps(Sample sample, Distribution model)
    {
        double[] logR = Array.ConvertAll(ages, model.LogReliability);

        // Units with a whole share from each age on, and the shares of those whose intervals hold it.
        var whole = new double[Points + 1];
        var gaps = new double[Points];
        void Spread(double units, double from, double to)
        {
            int first = Roots.FirstAtLeast(ages, from);
            int end = Roots.FirstAtLeast(ages, to);
            whole[end] += units;
            if (first == end)
            {
                return;
            }

            double atStart = double.IsFinite(from) ? model.LogReliability(from) : 0;
            double inAll = double.IsFinite(to) ? Special.Expm1(model.LogReliability(to) - atStart) : -1;
            for (int i = first; i < end && inAll < 0; i++)
            {
                gaps[i] += units * Special.Expm1(logR[i] - atStart) / inAll;
            }
        }

        double fromBirth = 0;
        foreach (Observation row in sample.Rows.Where(row => row.Count > 0))
        {
            Computation.CheckCancelled();
            double entry = row.Entry > 0 ? row.Entry : double.NegativeInfinity;
            Spread(row.Count, row.Kind == Censoring.Left ? entry : row.Lower, row.Upper);
            if (row.Entry > 0)
            {
                Spread(-row.Count, entry, double.PositiveInfinity);
            }
            else
            {
                fromBirth += row.Count;
            }
        }

        Spread(-fromBirth, double.NegativeInfinity, double.PositiveInfinity);
        double failed = 0;
        for (int i = 0; i < Points; i++)
        {
            failed += whole[i];
            gaps[i] = (gaps[i] + failed) / sample.Units;
        }

        return gaps;
    }

    /// <summary>The distance that these gaps make in a sample of so many units.</summary>
    public double Distance(double[] gaps, double units, GoodnessStatistic by) => by switch
    {
        GoodnessStatistic.KolmogorovSmirnov => gaps.Max(Math.Abs),
        GoodnessStatistic.CramerVonMises => units * step * gaps.Sum(gap => gap * gap),
        _ => units * step * gaps.Select((gap, i) => gap * gap / (CdfAt(i) * (1 - CdfAt(i)))).Sum(),
    };

    private double CdfAt(int point) => (point + 0.5) * step;
}
