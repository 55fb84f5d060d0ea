namespace LifeScript.Stdlib;

/// <summary>A fit from formulas: one <see cref="ClosedFormEstimate"/> for each group, or one for all.</summary>
internal sealed class ClosedFormFit : ParametricFit
{
    private const double Tail = 0.025;

    private readonly FailureDesign[] designs;
    private readonly ClosedFormEstimate[] estimates;
    private readonly Distribution?[] curves;

    private ClosedFormFit(Likelihood likelihood, Estimator method, FailureDesign[] designs, ClosedFormEstimate[] estimates)
        : base(likelihood, method, Gather(estimates)) => (this.designs, this.estimates, curves) = (designs, estimates, new Distribution?[designs.Length]);

    public override double LogLikelihood => IsInFamily ? base.LogLikelihood : double.NaN;

    internal override bool CanBootstrap => Method is not PublishedEstimator && NoInterval is null;

    internal override string LimitsMethod => estimates[0].LimitsMethod;

    internal override IEnumerable<string> Notes => Labelled([.. estimates.Select(estimate => estimate.Notes)]).Concat(Labelled([.. designs.Select(Assumed)]));

    internal override double[]? WorkingCovariance
    {
        get
        {
            int n = Values.Length;
            double[] errors = [.. Values.Select((value, i) => StandardError(i) / Likelihood.Coordinates[i].Parameter.Slope(value))];
            return IsInFamily && errors.All(double.IsFinite)
                ? [.. Enumerable.Range(0, n * n).Select(cell => errors[cell / n] * errors[cell % n] * Correlation(cell / n, cell % n))]
                : null;
        }
    }

    private protected override Distribution Inner => Data is Groups ? base.Inner : PartDistribution(0);

    private string? NoInterval => estimates.Select(estimate => estimate.NoInterval).FirstOrDefault(reason => reason is not null);

    private bool IsInFamily => Values.Index().All(entry => Likelihood.Coordinates[entry.Index].Parameter.Allows(entry.Item));

    /// <summary>Applies a formula to each group, or to all at once where they share a parameter and <paramref name="canPool"/> allows it.</summary>
    public static ClosedFormFit Of(FamilyModel model, LifeData data, Estimator method, string word, bool canPool, Func<FailureDesign[], ClosedFormEstimate> formula)
    {
        bool pooled = data.Samples.Count > 1 && Enumerable.Range(0, model.Known.Length).Any(i => model.IsShared(i) && !model.IsKnown(i));
        if (pooled && !canPool)
        {
            throw new StatisticsException($"{word} cannot share a parameter of {model.Family.Name} between groups. Leave out `sharing`, or fit by mle.");
        }

        FailureDesign[] designs = EachGroup(data, i => FailureDesign.Of(data.Samples[i], word, UmvueEstimator.Remedy));
        DataCheck.FitsSupport(model.Family, data);
        ClosedFormEstimate[] estimates = pooled ? [formula(designs)] : EachGroup(data, i => formula([designs[i]]));
        int parts = data is Groups ? designs.Length : 0;
        Likelihood likelihood = model.Family == Families.TruncatedExponential ? new TruncatedLikelihood(model, data, parts) : new FamilyLikelihood(model, data, parts);
        return new(likelihood, method, designs, estimates)
        {
            Warnings = Array.Exists(estimates, estimate => estimate.Warnings.Count > 0) ? Labelled(data, [.. estimates.Select(estimate => estimate.Warnings)]) : [],
        };
    }

    internal override Distribution PartDistribution(int index) => curves[index] ??= EstimateOf(index).Curve ?? base.PartDistribution(index);

    internal override double StandardError(int i) => EstimateOf(i).StandardError(i / estimates.Length);

    internal override double Covariance(int i, int j) => Correlation(i, j) is var correlation and not 0 ? correlation * StandardError(i) * StandardError(j) : 0;

    internal override (double Lower, double Upper) Limits(int i) =>
        (EstimateOf(i).Limit(i / estimates.Length, Tail, upper: false), EstimateOf(i).Limit(i / estimates.Length, Tail, upper: true));

    internal override IntervalMethod DefaultInterval(Quantity quantity) =>
        Method is PublishedEstimator ? DefaultIntervals.ExactOnly
        : NoInterval is { } reason ? throw new StatisticsException(reason)
        : base.DefaultInterval(quantity);

    internal override LifeData Resample(RandomStream random) =>
        Resampling.EachSample(Data, (_, i) => designs[i].Plan.Draw(EstimateOf(i).Parent ?? Likelihood.Part(Values, i), random));

    internal override ParametricFit Reflect(ParametricFit refit)
    {
        ClosedFormEstimate[] reflected = [.. estimates.Zip(((ClosedFormFit)refit).estimates, (own, replicate) => own.Reflect(replicate)).OfType<ClosedFormEstimate>()];
        return reflected.Length == 0 ? base.Reflect(refit) : new ClosedFormFit(Likelihood, Method, designs, reflected);
    }

    /// <summary>In the likelihood's order: each parameter in turn, through the groups.</summary>
    private static double[] Gather(ClosedFormEstimate[] estimates) =>
        estimates is [var only] ? only.Values : [.. estimates[0].Values.SelectMany((_, parameter) => estimates.Select(estimate => estimate.Values[parameter]))];

    private static T[] EachGroup<T>(LifeData data, Func<int, T> compute)
    {
        var results = new T[data.Samples.Count];
        for (int i = 0; i < results.Length; i++)
        {
            try
            {
                results[i] = compute(i);
            }
            catch (StatisticsException refusal) when (data is Groups groups)
            {
                throw new StatisticsException($"Group {groups.Names[i]}: {refusal.Message}");
            }
        }

        return results;
    }

    /// <summary>Each group's remarks under its name, and those that all have in common once.</summary>
    private static string[] Labelled(LifeData data, IEnumerable<string>[] remarks)
    {
        string[][] lists = [.. remarks.Select(list => list.ToArray())];
        string[] common = [.. lists[0].Where(text => lists.All(list => list.Contains(text)))];
        return [.. common, .. lists.SelectMany((list, i) => list.Except(common).Select(text => $"Group {((Groups)data).Names[i]}: {text}"))];
    }

    private static IEnumerable<string> Assumed(FailureDesign design) => design.Assumption is { } text ? [text] : [];

    private string[] Labelled(IEnumerable<string>[] remarks) => Labelled(Data, remarks);

    /// <summary>The estimate behind a group, or behind a coordinate.</summary>
    private ClosedFormEstimate EstimateOf(int index) => estimates[index % estimates.Length];

    private double Correlation(int i, int j) => i == j ? 1 : EstimateOf(i) == EstimateOf(j) ? EstimateOf(i).Correlation : 0;
}
