namespace LifeScript.Stdlib;

/// <summary>
/// A mixture of families. Unknown weights are coded by stick breaking:
/// each component but the last takes a fraction of what the earlier ones left.
/// </summary>
internal sealed class MixtureLikelihood(CompositeModel model, Sample sample, double[]? knownWeights)
    : MultimodalLikelihood(model, sample, knownWeights is null ? FractionsOf(model) : [])
{
    // Any sample has chance clusters of fewer failures than this, so tight that the other components expect
    // under this share of all failures between the cluster's quartiles.
    private const double ClusterFailures = 5;
    private const double ClusterWidth = 0.05;

    // A cluster lies amid the other components if they expect a failure, when rounded, on each side of it.
    private const double HalfAFailure = 0.5;

    // A starting life passes through these two positions in its window, clear of the ends, where neighbours overlap.
    private const double EarlyPosition = 0.2;
    private const double LatePosition = 0.9;

    // Known weights that agree to this many digits differ only by rounding.
    private const int WeightDigits = 12;

    private static readonly Parameter Weight = new("weights", Domain.Probability);

    public override string ComponentNoun => "population";

    public override bool ComponentsCanVanish => knownWeights is null;

    /// <summary>True where the EM algorithm too runs from each start.</summary>
    private bool UsesEm { get; init; }

    public MixtureLikelihood ByEm()
    {
        if (Sample.HasEntries)
        {
            throw new StatisticsException(
                "em takes no entry times, since it cannot count the units that failed before they would have entered. "
                + $"{LeaveOutMethod}: {Mle} finds the same maximum.");
        }

        return new((CompositeModel)Model, Sample, knownWeights) { UsesEm = true };
    }

    public override MultimodalLikelihood Over(Sample other) =>
        new MixtureLikelihood((CompositeModel)Model, other, knownWeights) { UsesEm = UsesEm };

    public override Distribution Whole(double[] values) => new Mixture(Parts(values), Weights(values));

    public override ReportedParameter[] Report(double[] values)
    {
        ReportedParameter Reported(double weight, int k) =>
            new(new(Weight, k), PartNames[k], weight, WeightGradient(values, k, weight));

        return [.. base.Report(values), .. Weights(values).Select(Reported)];
    }

    public override double[] StartAt(FailureWindow[] windows, int withSurvivors)
    {
        double failed = CrudeCurve.FractionFailed;
        double WeightOf(FailureWindow window, int k) => (window.Share * failed) + (k == withSurvivors ? 1 - failed : 0);

        double[] weights = knownWeights ?? [.. windows.Select(WeightOf)];
        IEnumerable<double> StartOfPopulation(FailureWindow window, int k)
        {
            double cdfAtEnd = Math.Min(1, window.Share * failed / weights[k]);
            return StartOf(k, CrudeCurve.Through(
                early: CrudeCurve.TimeAt(window.At(EarlyPosition)),
                earlyCdf: EarlyPosition * cdfAtEnd,
                late: CrudeCurve.TimeAt(window.At(LatePosition)),
                lateCdf: LatePosition * cdfAtEnd));
        }

        return [.. windows.SelectMany(StartOfPopulation), .. WorkingFractions(weights)];
    }

    /// <summary>Bayes' rule, with the weights as the prior.</summary>
    public override Func<Observation, double[]> Responsibilities(double[] values)
    {
        Distribution[] lives = Parts(values);
        double[] logWeights = Array.ConvertAll(Weights(values), Math.Log);
        return row => FromLogWeights(lives.Select((life, k) => logWeights[k] + LogProbability(row, life)));
    }

    /// <summary>
    /// True where a narrow component sits on a few failures in the midst of the others.
    /// Early or late failures that stand apart are no accident.
    /// </summary>
    public override bool IsSpurious(double[] values, double[] failures)
    {
        Distribution[] lives = Parts(values);
        double[] weights = Weights(values);
        bool IsChanceCluster(int k)
        {
            bool canNarrow = CoordinatesOf(k).Count() > 1;
            if (!(canNarrow && failures[k] < ClusterFailures))
            {
                return false;
            }

            double OthersFailedBy(double t) =>
                Sample.Units * weights.Select((weight, j) => j == k ? 0 : weight * lives[j].Cdf(t)).Sum();

            double betweenQuartiles = OthersFailedBy(lives[k].Quantile(0.75)) - OthersFailedBy(lives[k].Quantile(0.25));
            double before = OthersFailedBy(lives[k].Median);
            double inAll = OthersFailedBy(double.PositiveInfinity);
            bool isAmidOthers = before > HalfAFailure && before < inAll - HalfAFailure;
            return betweenQuartiles < ClusterWidth * Sample.Failures && isAmidOthers;
        }

        return Enumerable.Range(0, PartCount).Any(IsChanceCluster);
    }

    public override IEnumerable<Search> OwnSearches(double[][] starts) =>
        UsesEm ? starts.Select(start => Newton.Maximize(this, EmIteration.Run(this, start, EmStep))) : [];

    /// <summary>The logits of the fractions behind weights that need not sum to 1; none if they are known.</summary>
    public IEnumerable<double> WorkingFractions(double[] weights) => knownWeights is null
        ? weights[..^1].Select((weight, k) => Math.Log(weight / weights[(k + 1)..].Sum()))
        : [];

    protected override string ExchangeKey(int component) => knownWeights is null
        ? base.ExchangeKey(component)
        : $"{base.ExchangeKey(component)} {Show(knownWeights[component], WeightDigits)}";

    protected override IEnumerable<double> ReorderedFractions(double[] point, int[] order)
    {
        double[] weights = Weights(FromWorking(point));
        return WorkingFractions(Array.ConvertAll(order, k => weights[k]));
    }

    protected override RowTerm TermAt(ReadOnlySpan<double> point, ComponentTerms[] components)
    {
        var logWeights = new WideJet[PartCount];
        for (int k = 0; k < PartCount; k++)
        {
            logWeights[k] = LogWeight(point, k);
        }

        var next = new WideJet(Dimension);
        return (in RowBlock rows, WideJet into) =>
        {
            components[0].Write(rows, into);
            into.Add(logWeights[0], 1);
            for (int k = 1; k < components.Length; k++)
            {
                components[k].Write(rows, next);
                next.Add(logWeights[k], 1);
                into.LogSumWith(next);
            }
        };
    }

    private static IEnumerable<Coordinate> FractionsOf(CompositeModel model) =>
        Enumerable.Range(0, model.Components.Count - 1).Select(k => new Coordinate(Weight, k));

    private static double LogProbability(Observation row, Distribution life) => row.Kind switch
    {
        Censoring.Exact => life.LogPdf(row.Time),
        Censoring.Left when row.Entry == 0 => life.LogCdf(row.Time),
        Censoring.Left => Special.LogDifference(life.LogReliability(row.Entry), life.LogReliability(row.Upper)),
        _ => Special.LogDifference(life.LogReliability(row.Lower), life.LogReliability(row.Upper)),
    };

    private double[] EmStep(double[] point) => MixtureEm.Step(this, point);

    private double[] Weights(double[] values)
    {
        if (knownWeights is not null)
        {
            return knownWeights;
        }

        var weights = new double[PartCount];
        double remainder = 1;
        for (int k = 0; k < PartCount - 1; k++)
        {
            double fraction = values[FirstFraction + k];
            weights[k] = remainder * fraction;
            remainder *= 1 - fraction;
        }

        weights[^1] = remainder;
        return weights;
    }

    /// <summary>The logarithm of a weight, with its derivatives in the working coordinates.</summary>
    private WideJet LogWeight(ReadOnlySpan<double> point, int k)
    {
        var log = new WideJet(Dimension);
        if (knownWeights is not null)
        {
            log.Set(Math.Log(knownWeights[k]));
            return log;
        }

        int own = FirstFraction + k;
        for (int earlier = FirstFraction; earlier < own; earlier++)
        {
            log.AddLogRemainder(earlier, point[earlier]);
        }

        if (k < PartCount - 1)
        {
            log.AddLogFraction(own, point[own]);
        }

        return log;
    }

    /// <summary>The slopes of a weight in the values, of which only its own and the earlier fractions count.</summary>
    private double[] WeightGradient(double[] values, int k, double weight)
    {
        var gradient = new double[Dimension];
        int own = FirstFraction + k;
        for (int i = FirstFraction; i <= own && i < Dimension; i++)
        {
            gradient[i] = i == own ? weight / values[i] : -weight / (1 - values[i]);
        }

        return gradient;
    }
}
