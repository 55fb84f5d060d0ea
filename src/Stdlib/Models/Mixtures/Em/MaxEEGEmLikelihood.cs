namespace LifeScript.Stdlib;

/// <summary>
/// MaxEEG's likelihood, with each start carried to its limit by the EM algorithm of Hakamipour and Rezaei (2011).
/// The missing datum is how many GE lives each time is the longest of.
/// </summary>
internal sealed class MaxEEGEmLikelihood : FamilyLikelihood
{
    private const int Alpha = 0, Beta = 1, P = 2;

    private readonly Observation[] rows;
    private readonly double units, totalTime;

    public MaxEEGEmLikelihood(FamilyModel model, Sample sample)
        : base(model, sample, parts: 0)
    {
        sample.RequireUnits("em");
        DataCheck.FitsSupport(Family, sample);
        rows = [.. sample.Rows.Where(row => row.Count > 0)];
        if (rows.Any(row => row.Kind != Censoring.Exact || row.Entry > 0))
        {
            throw new StatisticsException("em fits MaxEEG to complete samples only. Leave out `by`: mle takes any censoring, and is the same estimator.");
        }

        (units, totalTime) = (sample.Units, rows.Sum(row => row.Count * row.Time));
    }

    public override IEnumerable<double[]> Starts() => base.Starts().Select(start => EmIteration.Run(this, start, Step));

    /// <summary>One step, in working coordinates. Alpha and beta are solved together: each from the other's old value, as printed, is no M-step.</summary>
    public double[] Step(double[] point)
    {
        double[] values = new double[3], working = new double[3];
        Gather(point, 0, values, working);
        double LogBase(double beta, int i) => Special.Log1mExp(-beta * rows[i].Time);
        double Lives(int i)
        {
            double logShare = Math.Log(values[P]) + (values[Alpha] * LogBase(values[Beta], i));
            return (1 + Math.Exp(logShare)) / -Special.Expm1(logShare);
        }

        double[] lives = [.. rows.Select((_, i) => Lives(i))];
        double Sum(Func<int, double> term) => rows.Select((row, i) => row.Count * term(i)).Sum();
        double AlphaAt(double beta) => Slot(0, Alpha) < 0 ? values[Alpha] : -units / Sum(i => lives[i] * LogBase(beta, i));
        double Score(double beta)
        {
            Computation.CheckCancelled();
            double alpha = AlphaAt(beta);
            return units - (beta * totalTime) + Sum(i => ((alpha * lives[i]) - 1) * beta * rows[i].Time / Special.Expm1(beta * rows[i].Time));
        }

        double logBeta = Slot(0, Beta) < 0 ? working[Beta]
            : working[Beta] + Roots.OfIncreasing(shift => -Score(values[Beta] * Math.Exp(shift)), 0, 0.05, reach: 20, absoluteTolerance: 1e-15);
        double[] next = [Math.Log(AlphaAt(Math.Exp(logBeta))), logBeta, Math.Log(Sum(i => lives[i] - 1) / units)];
        return [.. next.Where((_, i) => Slot(0, i) >= 0)];
    }
}
