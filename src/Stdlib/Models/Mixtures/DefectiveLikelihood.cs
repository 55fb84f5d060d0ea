namespace LifeScript.Stdlib;

/// <summary>
/// A family of which only the fraction p can fail, also called a cure model. At p = 1 it is the family itself.
/// </summary>
internal sealed class DefectiveLikelihood(CompositeModel model, Sample sample, double? knownFraction)
    : CompositeLikelihood(model, sample, knownFraction is null ? [new(Fraction)] : [])
{
    // A starting life passes through the first quartile of the failures, and through the last failure.
    // That one is placed a little short of the top, so that the cdf there is under 1.
    private const double EarlyPosition = 0.25;
    private const double LastPosition = 0.97;

    // How many of the units that can fail have done so: nearly all, most, or few. The data often leave this open.
    private static readonly double[] StartingProgress = [0.97, 0.6, 0.1];

    private static readonly Parameter Fraction = new("p", Domain.Probability) { IncludesUpper = true };

    public override bool HasSeveralPeaks => true;

    public override bool MayRiseAgain => Components[0].MayRiseAgain;

    public override IEnumerable<(string Name, double Value)> Known =>
        knownFraction is { } p ? Components[0].Given.Append((Fraction.Name, p)) : Components[0].Given;

    public override IEnumerable<double[]> Starts() => StartingProgress.Select(StartAt);

    public override Distribution Whole(double[] values) => new Defective(Part(values, 0), knownFraction ?? values[^1]);

    public override string? Limit(int coordinate, bool rising) =>
        coordinate == FirstFraction && rising ? Components[0].ToString() : null;

    protected override RowTerm TermAt(ReadOnlySpan<double> point, ComponentTerms[] components)
    {
        var logCanFail = new WideJet(Dimension);
        var logCannotFail = new WideJet(Dimension);
        if (knownFraction is { } p)
        {
            logCanFail.Set(Math.Log(p));
            logCannotFail.Set(Special.Log1p(-p));
        }
        else
        {
            logCanFail.AddLogFraction(FirstFraction, logit: point[^1]);
            logCannotFail.AddLogRemainder(FirstFraction, logit: point[^1]);
        }

        return (in RowBlock rows, WideJet into) =>
        {
            components[0].Write(rows, into);
            into.Add(logCanFail, 1);
            if (rows.Kind == Censoring.Right)
            {
                into.LogSumWith(logCannotFail);
            }
        };
    }

    /// <summary>Starting values at which about this fraction of the units that can fail have done so.</summary>
    private double[] StartAt(double progress)
    {
        double failed = CrudeCurve.FractionFailed;
        double halfwayToAll = 0.5 + (0.5 * failed);
        double p = knownFraction ?? Math.Min(failed / progress, halfwayToAll);
        double cdfAtEnd = Math.Min(failed / p, knownFraction is null ? 1 : progress);
        IEnumerable<double> life = StartOf(0, CrudeCurve.Through(
            early: CrudeCurve.TimeAt(EarlyPosition),
            earlyCdf: EarlyPosition * cdfAtEnd,
            late: CrudeCurve.TimeAt(1),
            lateCdf: LastPosition * cdfAtEnd));
        return knownFraction is null ? [.. life, Special.Logit(p)] : [.. life];
    }
}
