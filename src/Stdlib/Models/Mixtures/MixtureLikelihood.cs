namespace LifeScript.Stdlib;

/// <summary>A mixture of families. Unless the weights are known, each component but the last takes a fraction of what the earlier ones left.</summary>
internal sealed class MixtureLikelihood(CompositeModel model, Sample sample, double[]? known) : ManyPeakedLikelihood(
    model, sample, known is null ? Enumerable.Range(0, model.Components.Count - 1).Select(k => new Coordinate(Weight, k)) : [])
{
    // Fewer failures than this, packed into a stretch that holds under this share of the others, are found by chance in any sample.
    private const double ClusterFailures = 5, ClusterWidth = 0.05;

    private static readonly Parameter Weight = new("weights", Domain.Probability);

    public override string Noun => "population";

    public override bool CanShrink => known is null;

    /// <summary>True where each start is climbed by the EM algorithm.</summary>
    private bool UsesEm { get; init; }

    public MixtureLikelihood ByEm() => Sample.HasEntries
        ? throw new StatisticsException(
            "em takes no entry times, since it cannot count the units that failed before they would have entered. Leave out `by`: mle finds the same maximum.")
        : new((CompositeModel)Model, Sample, known) { UsesEm = true };

    public override ManyPeakedLikelihood Over(Sample other) => new MixtureLikelihood((CompositeModel)Model, other, known) { UsesEm = UsesEm };

    public override Distribution Whole(double[] values) => new Mixture([.. Components.Select((_, k) => Part(values, k))], Weights(values));

    public override ReportedParameter[] Report(double[] values)
    {
        double[] weights = Weights(values);
        double Slope(int k, int i) => i < FirstFraction || i > FirstFraction + k ? 0 : i == FirstFraction + k ? weights[k] / values[i] : -weights[k] / (1 - values[i]);
        return
        [
            .. base.Report(values),
            .. weights.Select((weight, k) => new ReportedParameter(new(Weight, k), PartNames[k], weight, [.. values.Select((_, i) => Slope(k, i))])),
        ];
    }

    public override double[] StartAt(Window[] windows, int survivor)
    {
        double[] weights = known ?? [.. windows.Select((window, k) => (window.Share * Outline.Failed) + (k == survivor ? 1 - Outline.Failed : 0))];
        IEnumerable<double> Life(Window window, int k)
        {
            double failed = Math.Min(1, window.Share * Outline.Failed / weights[k]);
            return Guess(k, Outline.Through(Outline.TimeAt(window.At(0.2)), 0.2 * failed, Outline.TimeAt(window.At(0.9)), 0.9 * failed));
        }

        return [.. windows.SelectMany(Life), .. WorkingFractions(weights)];
    }

    public override Func<Observation, double[]> Shares(double[] values)
    {
        (Distribution Life, double Log)[] parts = [.. Weights(values).Select((weight, k) => (Part(values, k), Math.Log(weight)))];
        return row => Normalized(parts.Select(part => part.Log + (row.Kind switch
        {
            Censoring.Exact => part.Life.LogPdf(row.Time),
            Censoring.Left when row.Entry == 0 => part.Life.LogCdf(row.Time),
            _ => Special.LogDifference(part.Life.LogReliability(row.Kind == Censoring.Left ? row.Entry : row.Lower), part.Life.LogReliability(row.Upper)),
        })));
    }

    /// <summary>A few failures in a narrow component, in the midst of the others. Early or late ones that stand apart are no accident.</summary>
    public override bool IsChanceCluster(double[] values, double[] failures) => Enumerable.Range(0, PartCount).Any(k =>
    {
        double[] weights = Weights(values);
        double OthersBy(double t) => Sample.Units * weights.Select((weight, j) => j == k ? 0 : weight * Part(values, j).Cdf(t)).Sum();
        Distribution own = Part(values, k);
        return failures[k] < ClusterFailures && CoordinatesOf(k).Count() > 1
            && OthersBy(own.Quantile(0.75)) - OthersBy(own.Quantile(0.25)) < ClusterWidth * Sample.Failures
            && OthersBy(own.Median) is > 0.5 and var before && before < OthersBy(double.PositiveInfinity) - 0.5;
    });

    public override Search Climb(double[] start) => base.Climb(UsesEm ? EmIteration.Run(this, start, point => MixtureEm.Step(this, point)) : start);

    /// <summary>The working coordinates of these weights, which need not sum to 1; none where the weights are known.</summary>
    public IEnumerable<double> WorkingFractions(double[] weights) => known is null ? weights[..^1].Select((weight, k) => Math.Log(weight / weights[(k + 1)..].Sum())) : [];

    protected override string Kind(int component) => $"{Components[component]} {(known is null ? "" : Show(known[component], 12))}";

    protected override IEnumerable<double> Fractions(double[] point, int[] order)
    {
        double[] weights = Weights(FromWorking(point));
        return WorkingFractions(Array.ConvertAll(order, k => weights[k]));
    }

    protected override RowTerm TermAt(ReadOnlySpan<double> point, ComponentTerms[] components)
    {
        var logWeights = new WideJet[PartCount];
        for (int k = 0; k < PartCount; k++)
        {
            logWeights[k] = new(Dimension);
            logWeights[k].Set(Math.Log(known?[k] ?? 1));
            for (int i = FirstFraction; i <= FirstFraction + k && i < Dimension; i++)
            {
                logWeights[k].AddLogFraction(i, point[i], side: i == FirstFraction + k ? 1 : -1);
            }
        }

        var other = new WideJet(Dimension);
        return (in RowBlock rows, WideJet into) =>
        {
            components[0].Write(rows, into);
            into.Add(logWeights[0], 1);
            for (int k = 1; k < components.Length; k++)
            {
                components[k].Write(rows, other);
                other.Add(logWeights[k], 1);
                into.LogSumWith(other);
            }
        };
    }

    private double[] Weights(double[] values)
    {
        var weights = new double[PartCount];
        double left = 1;
        for (int k = 0; k < PartCount && known is null; k++)
        {
            double fraction = FirstFraction + k < Dimension ? values[FirstFraction + k] : 1;
            (weights[k], left) = (left * fraction, left * (1 - fraction));
        }

        return known ?? weights;
    }
}
