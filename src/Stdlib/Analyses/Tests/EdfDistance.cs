namespace LifeScript.Stdlib;

/// <summary>
/// The distance between a model's cdf, F, and the data's own, K, which is Kaplan and Meier's or Turnbull's.
/// It is exact, being summed over stretches on which K is a straight line in F.
/// </summary>
internal static class EdfDistance
{
    // Data that are all 0 must still be moved to a positive age.
    private const double LeastShift = 1e-300;

    public static double Of(Sample sample, Distribution model, GoodnessStatistic by)
    {
        double total = 0;
        foreach (Stretch stretch in Stretches(sample, model))
        {
            total = by switch
            {
                GoodnessStatistic.KolmogorovSmirnov => Math.Max(total, stretch.WidestGap),
                GoodnessStatistic.CramerVonMises => total + stretch.CramerVonMises,
                _ => total + stretch.AndersonDarling,
            };
        }

        return by == GoodnessStatistic.KolmogorovSmirnov ? total : sample.Units * total;
    }

    /// <summary>K from its start to the last observed time, or to the end of F where K reaches 1.</summary>
    private static IEnumerable<Stretch> Stretches(Sample sample, Distribution model)
    {
        // The curves are for positive ages, so data on the whole line are moved right.
        SampleColumns columns = sample.ColumnsFor(TimeRange.WholeLine);
        double shift = columns.Least <= 0 ? (2 * -columns.Least) + Math.Max(Math.Abs(columns.Reached), LeastShift) : 0;
        Sample ages = shift == 0 ? sample : new(sample.Rows.Select(row => Shifted(row, shift)));
        bool hasExactTimes = columns.Ends.Count == 0 && columns.Left.Count == 0;
        StepCurve curve = (hasExactTimes ? NonparametricModel.KaplanMeier : NonparametricModel.Turnbull).CurveOf(ages);

        // Where every unit entered late, K describes only those that reached the first entry.
        double entry = sample.HasEntries
            ? sample.Rows.Min(row => row.Count > 0 ? row.Entry : double.PositiveInfinity)
            : 0;
        double atEntry = entry > 0 ? model.LogReliability(entry) : 0;
        double FitAt(double age) => age <= 0 ? 0 : Math.Min(0, model.LogReliability(age - shift) - atEntry);

        double reached = 0;
        for (int i = 0; i < curve.Times.Length; i++)
        {
            double start = FitAt(curve.Starts[i]);
            double level = curve.LogLevel(i);
            yield return new(reached, start, level, level);
            reached = start;
            if (curve.Starts[i] < curve.Times[i])
            {
                reached = FitAt(curve.Times[i]);
                yield return new(start, reached, level, curve.LogLevels[i]);
            }
        }

        double lastLevel = curve.LogLevel(curve.Times.Length);
        double end = curve.ReachesZero ? double.NegativeInfinity : FitAt(curve.End);
        yield return new(reached, end, lastLevel, lastLevel);
    }

    private static Observation Shifted(Observation row, double shift)
    {
        double lower = row.Kind == Censoring.Left ? double.NegativeInfinity : row.Lower + shift;
        double entry = row.Entry > 0 ? row.Entry + shift : 0;
        return new(lower, row.Upper + shift, row.Count, entry);
    }

    /// <summary>
    /// A stretch over which K is level or, inside an inspection interval, rises in step with F. Each end is given by
    /// the logarithms of both reliabilities.
    /// </summary>
    private readonly record struct Stretch(double FitFrom, double FitTo, double DataFrom, double DataTo)
    {
        public double WidestGap => Math.Max(Math.Abs(GapFrom), Math.Abs(GapTo));

        /// <summary>∫(K − F)² dF.</summary>
        public double CramerVonMises => Width * ((GapFrom * GapFrom) + (GapFrom * GapTo) + (GapTo * GapTo)) / 3;

        /// <summary>∫(K − F)²/(F(1 − F)) dF. K − F is a line in F, so this splits into partial fractions.</summary>
        public double AndersonDarling
        {
            get
            {
                if (!(FitTo < FitFrom))
                {
                    return 0;
                }

                // The slope of K in F, and the line K − F extended to F = 0 and to F = 1.
                double slope = DataFrom == DataTo ? 0 : (Math.Exp(DataFrom) - Math.Exp(DataTo)) / Width;
                double atZero = (slope * Special.Expm1(FitFrom)) - Special.Expm1(DataFrom);
                double atOne = (slope * Math.Exp(FitTo)) - Math.Exp(DataTo);

                // A term with no weight is 0 even where its logarithm is infinite.
                double ofCdf = atZero == 0 ? 0 : atZero * atZero * RiseInLogCdf;
                double ofReliability = atOne == 0 ? 0 : atOne * atOne * (FitFrom - FitTo);
                return ofCdf + ofReliability - ((slope - 1) * (slope - 1) * Width);
            }
        }

        /// <summary>The rise in F.</summary>
        private double Width => FitTo < FitFrom ? -Math.Exp(FitFrom) * Special.Expm1(FitTo - FitFrom) : 0;

        private double RiseInLogCdf => Special.Log1mExp(FitTo) - Special.Log1mExp(FitFrom);

        private double GapFrom => Math.Exp(FitFrom) - Math.Exp(DataFrom);

        private double GapTo => Math.Exp(FitTo) - Math.Exp(DataTo);
    }
}
