namespace LifeScript.Stdlib;

/// <summary>A family of which only the fraction p can fail. At p = 1 it is the family itself.</summary>
internal sealed class DefectiveLikelihood(CompositeModel model, Sample sample, double? known)
    : CompositeLikelihood(model, sample, known is null ? [new(new Parameter("p", Domain.Probability) { IncludesUpper = true })] : [])
{
    public override bool HasSeveralPeaks => true;

    public override IEnumerable<(string Name, double Value)> Known =>
        Components[0].Family.Parameters.Select((parameter, i) => (parameter.Name, Value: Components[0].Known[i]))
        .Append(("p", known ?? double.NaN)).Where(each => !double.IsNaN(each.Item2));

    /// <summary>From "nearly all that can fail have done so" to "few have".</summary>
    public override IEnumerable<double[]> Starts()
    {
        foreach (double reach in (double[])[0.97, 0.6, 0.1])
        {
            double p = known ?? Math.Min(Outline.Failed / reach, 0.5 + (0.5 * Outline.Failed)), failed = Math.Min(Outline.Failed / p, known is null ? 1 : reach);
            double[] life = [.. Guess(0, Outline.Through(Outline.TimeAt(0.25), 0.25 * failed, Outline.TimeAt(1), 0.97 * failed))];
            yield return known is null ? [.. life, Special.Logit(p)] : life;
        }
    }

    public override Distribution Whole(double[] values) => new Defective(Part(values, 0), known ?? values[^1]);

    public override string? Limit(int coordinate, bool rising) => coordinate == FirstFraction && rising ? Components[0].ToString() : null;

    protected override RowTerm TermAt(ReadOnlySpan<double> point, ComponentTerms[] components)
    {
        WideJet canFail = new(Dimension), cannot = new(Dimension);
        if (known is { } p)
        {
            canFail.Set(Math.Log(p));
            cannot.Set(Special.Log1p(-p));
        }
        else
        {
            canFail.AddLogFraction(FirstFraction, point[^1], side: 1);
            cannot.AddLogFraction(FirstFraction, point[^1], side: -1);
        }

        return (in RowBlock rows, WideJet into) =>
        {
            components[0].Write(rows, into);
            into.Add(canFail, 1);
            if (rows.Kind == Censoring.Right)
            {
                into.LogSumWith(cannot);
            }
        };
    }
}
