namespace LifeScript.Stdlib;

/// <summary>Independent causes in series, where the data do not say which one struck: hazards add.</summary>
internal sealed class CompetingRisksLikelihood(CompositeModel model, Sample sample) : ManyPeakedLikelihood(model, sample, [])
{
    public override string Noun => "cause";

    public override ManyPeakedLikelihood Over(Sample other) => new CompetingRisksLikelihood((CompositeModel)Model, other);

    public override Distribution Whole(double[] values) => CoherentSystem.Series([.. Components.Select((_, k) => Part(values, k))]);

    /// <summary>Each cause gathers its share of the cumulative hazard by the last time, a quarter of it early in its window.</summary>
    public override double[] StartAt(Window[] windows, int survivor)
    {
        double hazard = -Special.Log1p(-Outline.Failed);
        return [.. windows.SelectMany((window, k) => Guess(k, Outline.Through(
            Outline.TimeAt(window.At(0.25)), -Special.Expm1(-0.25 * window.Share * hazard), Outline.Last, -Special.Expm1(-window.Share * hazard))))];
    }

    public override Func<Observation, double[]> Shares(double[] values)
    {
        Distribution[] causes = [.. Components.Select((_, k) => Part(values, k))];
        return row => Normalized(
            causes.Select(cause => Math.Log(row.Kind == Censoring.Exact ? cause.Hazard(row.Time) : cause.LogReliability(row.Lower) - cause.LogReliability(row.Upper))));
    }

    protected override RowTerm TermAt(ReadOnlySpan<double> point, ComponentTerms[] components)
    {
        WideJet hazard = new(Dimension), own = new(Dimension), survival = new(Dimension);
        return (in RowBlock rows, WideJet into) =>
        {
            into.Set(0);
            hazard.Set(rows.Kind == Censoring.Exact ? double.NegativeInfinity : 0);
            foreach (ComponentTerms cause in components)
            {
                cause.Write(rows with { Kind = Censoring.Right }, survival);
                into.Add(survival, 1);
                if (rows.Kind == Censoring.Exact)
                {
                    cause.Write(rows, own);
                    own.Add(survival, -1);
                    hazard.LogSumWith(own);
                }
                else if (rows.Kind == Censoring.Interval)
                {
                    cause.Write(rows with { Kind = Censoring.Right, Times = rows.Ends }, own);
                    own.Add(survival, -1);
                    hazard.Add(own, 1);
                }
            }

            // So far `into` is log R, and for an interval `hazard` is the log chance of getting through it.
            if (rows.Kind is Censoring.Left or Censoring.Interval)
            {
                (rows.Kind == Censoring.Left ? into : hazard).Complement();
            }

            into.Add(hazard, 1);
        };
    }
}
