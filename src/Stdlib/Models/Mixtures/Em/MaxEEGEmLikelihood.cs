namespace LifeScript.Stdlib;

/// <summary>
/// MaxEEG's likelihood, with each start carried to its limit by the EM algorithm of Hakamipour and Rezaei (2011).
/// The missing datum is N, the number of GE lives that each time is the longest of.
/// </summary>
internal sealed class MaxEEGEmLikelihood : FamilyLikelihood
{
    // The places of the family's parameters.
    private const int Alpha = 0;
    private const int Beta = 1;
    private const int P = 2;

    // An EM step is short, so the new log beta is first sought 5% from the old, and never beyond a factor of e^20.
    private const double FirstShift = 0.05;
    private const double LargestShift = 20;

    // The shift tends to 0 as EM converges, so it needs an absolute tolerance: about the rounding of beta.
    private const double ShiftTolerance = 1e-15;

    private readonly Observation[] rows;
    private readonly double units;
    private readonly double totalTime;

    public MaxEEGEmLikelihood(FamilyModel model, Sample sample)
        : base(model, sample, parts: 0)
    {
        sample.RequireUnits("em");
        DataCheck.FitsSupport(Family, sample);
        rows = sample.OccupiedRows();
        if (rows.Any(row => row.Kind != Censoring.Exact || row.Entry > 0))
        {
            throw new StatisticsException("em fits MaxEEG to complete samples only. "
                + $"{LeaveOutMethod}: {Mle} takes any censoring, and is the same estimator.");
        }

        units = sample.Units;
        totalTime = rows.Sum(row => row.Count * row.Time);
    }

    public override IEnumerable<double[]> Starts() => base.Starts().Select(start => EmIteration.Run(this, start, Step));

    /// <summary>log(1 − e^(−βt)). GE's cdf is that base to the power alpha.</summary>
    private static double LogBase(double beta, double t) => Special.Log1mExp(-beta * t);

    /// <summary>The E-step: N's expectation at a time is (1 + pG)/(1 − pG), where G is GE's cdf.</summary>
    private static double ExpectedLives(double[] values, double t)
    {
        double logPG = Math.Log(values[P]) + (values[Alpha] * LogBase(values[Beta], t));
        return (1 + Math.Exp(logPG)) / -Special.Expm1(logPG);
    }

    /// <summary>
    /// One step, in working coordinates. Alpha and beta are solved together.
    /// The paper takes each from the other's old value, which does not maximise the expected likelihood.
    /// </summary>
    private double[] Step(double[] point)
    {
        var values = new double[Family.ParameterArray.Length];
        var working = new double[values.Length];
        Gather(point, 0, values, working);
        double[] lives = Array.ConvertAll(rows, row => ExpectedLives(values, row.Time));

        double SumOverUnits(Func<double, double, double> term) =>
            rows.Select((row, i) => row.Count * term(row.Time, lives[i])).Sum();

        double BestAlpha(double beta) =>
            IsFree(Alpha) ? -units / SumOverUnits((t, n) => n * LogBase(beta, t)) : values[Alpha];

        // The slope of the expected log likelihood in log beta, with alpha at its best.
        double Score(double beta)
        {
            Computation.CheckCancelled();
            double alpha = BestAlpha(beta);
            double sum = SumOverUnits((t, n) => ((alpha * n) - 1) * beta * t / Special.Expm1(beta * t));
            return units - (beta * totalTime) + sum;
        }

        double logBeta = working[Beta];
        if (IsFree(Beta))
        {
            logBeta += Roots.OfIncreasing(
                shift => -Score(values[Beta] * Math.Exp(shift)), start: 0, FirstShift, LargestShift, ShiftTolerance);
        }

        double logAlpha = Math.Log(BestAlpha(Math.Exp(logBeta)));
        double logitP = Math.Log(SumOverUnits((_, n) => n - 1) / units);
        double[] next = [logAlpha, logBeta, logitP];
        return [.. next.Where((_, parameter) => IsFree(parameter))];
    }

    private bool IsFree(int parameter) => Slot(0, parameter) >= 0;
}
