namespace LifeScript.Stdlib;

/// <summary>Independent causes in series, where the data do not say which one struck: hazards add.</summary>
internal sealed class CompetingRisksLikelihood(CompositeModel model, Sample sample)
    : MultimodalLikelihood(model, sample, [])
{
    // A starting cause has gathered this part of its cumulative hazard this far into its window: early enough to lie
    // well apart from the last time, which is its other point.
    private const double EarlyPart = 0.25;

    public override string ComponentNoun => "cause";

    public override MultimodalLikelihood Over(Sample other) =>
        new CompetingRisksLikelihood((CompositeModel)Model, other);

    public override Distribution Whole(double[] values) => CoherentSystem.Series(Parts(values));

    /// <summary>Each cause gathers its window's share of the cumulative hazard by the last time.</summary>
    public override double[] StartAt(FailureWindow[] windows, int withSurvivors)
    {
        double totalHazard = -Special.Log1p(-CrudeCurve.FractionFailed);
        IEnumerable<double> StartOfCause(FailureWindow window, int k) => StartOf(k, CrudeCurve.Through(
            early: CrudeCurve.TimeAt(window.At(EarlyPart)),
            earlyCdf: -Special.Expm1(-EarlyPart * window.Share * totalHazard),
            late: CrudeCurve.LastTime,
            lateCdf: -Special.Expm1(-window.Share * totalHazard)));

        return [.. windows.SelectMany(StartOfCause)];
    }

    /// <summary>A failure is put down to each cause in proportion to its hazard.</summary>
    public override Func<Observation, double[]> Responsibilities(double[] values)
    {
        Distribution[] causes = Parts(values);
        return row => FromLogWeights(causes.Select(cause => Math.Log(HazardOver(row, cause))));
    }

    protected override RowTerm TermAt(ReadOnlySpan<double> point, ComponentTerms[] components)
    {
        // Each row's probability is R at its time, or at the start of its interval, times a chance of failing then.
        var logFailing = new WideJet(Dimension);
        var causeSurvival = new WideJet(Dimension);
        var causeTerm = new WideJet(Dimension);
        return (in RowBlock rows, WideJet into) =>
        {
            into.Set(0);
            logFailing.Set(rows.Kind == Censoring.Exact ? double.NegativeInfinity : 0);
            foreach (ComponentTerms cause in components)
            {
                cause.Write(rows with { Kind = Censoring.Right }, causeSurvival);
                into.Add(causeSurvival, 1);
                if (rows.Kind == Censoring.Exact)
                {
                    // The hazards f/R add.
                    cause.Write(rows, causeTerm);
                    causeTerm.Add(causeSurvival, -1);
                    logFailing.LogSumWith(causeTerm);
                }
                else if (rows.Kind == Censoring.Interval)
                {
                    // The chances R(end)/R(start) of getting through multiply. Their complement is taken below.
                    cause.Write(rows with { Kind = Censoring.Right, Times = rows.Ends }, causeTerm);
                    causeTerm.Add(causeSurvival, -1);
                    logFailing.Add(causeTerm, 1);
                }
            }

            if (rows.Kind == Censoring.Left)
            {
                into.Complement();
            }
            else if (rows.Kind == Censoring.Interval)
            {
                logFailing.Complement();
            }

            into.Add(logFailing, 1);
        };
    }

    /// <summary>The hazard at an exact time, or the cumulative hazard over an interval.</summary>
    private static double HazardOver(Observation row, Distribution cause) => row.Kind == Censoring.Exact
        ? cause.Hazard(row.Time)
        : cause.LogReliability(row.Lower) - cause.LogReliability(row.Upper);
}
