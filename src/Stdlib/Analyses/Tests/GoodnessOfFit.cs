namespace LifeScript.Stdlib;

/// <summary>A distance between a fitted cdf F and the data's own, K.</summary>
public enum GoodnessStatistic
{
    /// <summary>Anderson-Darling: n∫(K − F)²/(F(1 − F)) dF, which weighs the tails most.</summary>
    AndersonDarling,

    /// <summary>Kolmogorov-Smirnov: sup|K − F|.</summary>
    KolmogorovSmirnov,

    /// <summary>Cramér-von Mises: n∫(K − F)² dF.</summary>
    CramerVonMises,
}

/// <summary>Whether a fit describes its data. Fitting shrinks the distance by an amount no table gives, so p comes from a parametric bootstrap.</summary>
public sealed class GoodnessOfFit
{
    internal const int DefaultReplicates = 1999;

    /// <summary>Runs the test.</summary>
    /// <param name="fit">A continuous family fitted to one sample.</param>
    /// <param name="by">The distance.</param>
    /// <param name="random">The source of the bootstrap's seed.</param>
    /// <param name="replicates">Samples to draw, under the data's own censoring.</param>
    /// <param name="known">True to take the parameters as given beforehand, and refit nothing.</param>
    /// <exception cref="StatisticsException">The test does not apply to this fit.</exception>
    public GoodnessOfFit(ParametricFit fit, GoodnessStatistic by, RandomStream random, int replicates = DefaultReplicates, bool known = false)
    {
        Sample sample = fit.Data as Sample ?? throw new StatisticsException("The test of goodness takes a fit to one sample. Fit each group alone, and test that.");
        sample.RequireUnits("The test of goodness");
        if (fit.Conditions.Count > 0)
        {
            throw new StatisticsException("The test of goodness does not apply to a regression, whose rows each have their own life. Look at its probability plot, or compare its AICc with another family's.");
        }

        Distribution model = fit.PlugIn.Unwrapped;
        if (model.IsDiscrete || fit.Refusal(IntervalMethod.Bootstrap()) is not null)
        {
            throw new StatisticsException($"The test of goodness needs a continuous family fitted by mle or the like, and this is {fit}.");
        }

        Statistic = Distance(sample, model, by);
        Result = BootstrapP.Of(Statistic, replicates, random, stream =>
        {
            var drawn = (Sample)fit.Resample(stream);
            return Distance(drawn, known ? model : ((ParametricFit)fit.Refit(drawn)).PlugIn, by);
        });
        if (!double.IsFinite(Result.Critical))
        {
            throw new StatisticsException("This fit ends its support at an observation, where the Anderson-Darling distance is always infinite. Test it by ks or by cvm.");
        }
    }

    /// <summary>The distance, with no small-sample adjustment.</summary>
    public double Statistic { get; }

    /// <summary>The p-value and the 5% critical value.</summary>
    public BootstrapP Result { get; }

    private static double Distance(Sample sample, Distribution model, GoodnessStatistic by)
    {
        double total = 0;
        foreach (Stretch stretch in Stretches(sample, model))
        {
            total = by == GoodnessStatistic.KolmogorovSmirnov ? Math.Max(total, stretch.WidestGap) : total + (by == GoodnessStatistic.CramerVonMises ? stretch.Squared : stretch.Weighted);
        }

        return by == GoodnessStatistic.KolmogorovSmirnov ? total : sample.Units * total;
    }

    /// <summary>K from its start to the last observed time, or to the end of F where K reaches 1.</summary>
    private static IEnumerable<Stretch> Stretches(Sample sample, Distribution model)
    {
        // The curves take ages, so data on the whole line are moved right.
        SampleColumns columns = sample.ColumnsFor(TimeRange.WholeLine);
        double shift = columns.Least <= 0 ? (2 * -columns.Least) + Math.Max(Math.Abs(columns.Reached), 1e-300) : 0;
        Sample ages = shift == 0 ? sample : new(sample.Rows.Select(row =>
            new Observation(row.Kind == Censoring.Left ? double.NegativeInfinity : row.Lower + shift, row.Upper + shift, row.Count, row.Entry > 0 ? row.Entry + shift : 0)));
        bool timed = columns.Ends.Count == 0 && columns.Left.Count == 0;
        StepCurve curve = (timed ? NonparametricModel.KaplanMeier : NonparametricModel.Turnbull).CurveOf(ages);

        // Where every unit entered late, K describes only those that reached the first entry.
        double entry = sample.HasEntries ? sample.Rows.Min(row => row.Count > 0 ? row.Entry : double.PositiveInfinity) : 0, given = entry > 0 ? model.LogReliability(entry) : 0;
        double LogR(double age) => age <= 0 ? 0 : Math.Min(0, model.LogReliability(age - shift) - given);
        double reached = 0;
        for (int i = 0; i < curve.Times.Length; i++)
        {
            double start = LogR(curve.Starts[i]), before = curve.LogLevel(i);
            yield return new(reached, start, before, before);
            reached = start;
            if (curve.Starts[i] < curve.Times[i])
            {
                yield return new(start, reached = LogR(curve.Times[i]), before, curve.LogLevels[i]);
            }
        }

        double last = curve.LogLevel(curve.Times.Length);
        yield return new(reached, curve.ReachesZero ? double.NegativeInfinity : LogR(curve.End), last, last);
    }

    /// <summary>
    /// A stretch over which K is level or, inside an inspection interval, rises in step with F. Each end is given by the logarithms of both reliabilities.
    /// </summary>
    private readonly record struct Stretch(double FitFrom, double FitTo, double DataFrom, double DataTo)
    {
        public double WidestGap => Math.Max(Math.Abs(GapFrom), Math.Abs(GapTo));

        public double Squared => Width * ((GapFrom * GapFrom) + (GapFrom * GapTo) + (GapTo * GapTo)) / 3;

        /// <summary>K − F is a line in F, so its square over F(1 − F) splits into partial fractions.</summary>
        public double Weighted
        {
            get
            {
                if (!(FitTo < FitFrom))
                {
                    return 0;
                }

                double slope = DataFrom == DataTo ? 0 : (Math.Exp(DataFrom) - Math.Exp(DataTo)) / Width;
                double atZero = (slope * Special.Expm1(FitFrom)) - Special.Expm1(DataFrom), atOne = (slope * Math.Exp(FitTo)) - Math.Exp(DataTo);
                return (atZero == 0 ? 0 : atZero * atZero * (Special.Log1mExp(FitTo) - Special.Log1mExp(FitFrom)))
                    + (atOne == 0 ? 0 : atOne * atOne * (FitFrom - FitTo)) - ((slope - 1) * (slope - 1) * Width);
            }
        }

        private double Width => FitTo < FitFrom ? -Math.Exp(FitFrom) * Special.Expm1(FitTo - FitFrom) : 0;

        private double GapFrom => Math.Exp(FitFrom) - Math.Exp(DataFrom);

        private double GapTo => Math.Exp(FitTo) - Math.Exp(DataTo);
    }
}
