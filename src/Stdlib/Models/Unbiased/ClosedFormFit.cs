namespace LifeScript.Stdlib;

/// <summary>A fit from formulas: one <see cref="ClosedFormEstimate"/> for each group, or one for all.</summary>
internal sealed class ClosedFormFit : ParametricFit
{
    private static readonly IntervalMethod ExactOnly = new ExactMethod(IntervalPrecedence.Sole);

    private readonly FailureDesign[] designs;
    private readonly ClosedFormEstimate[] estimates;
    private readonly Distribution?[] curves;

    private ClosedFormFit(
        LifeLikelihood likelihood, Estimator method, FailureDesign[] designs, ClosedFormEstimate[] estimates)
        : base(likelihood, method, new ClosedFormParameters(likelihood, estimates))
    {
        this.designs = designs;
        this.estimates = estimates;
        curves = new Distribution?[designs.Length];
    }

    internal override IEnumerable<string> Notes =>
    [
        .. Labelled(estimates.Select(estimate => estimate.Notes)),
        .. Labelled(designs.Select(design => design.Assumption is { } text ? [text] : Enumerable.Empty<string>())),
    ];

    // A bootstrap of a formula repeats its faults, such as a curve that ends flat.
    internal override IEnumerable<string> WarningsOfReplicates => Warnings;

    private protected override Distribution Inner => Data is Groups ? base.Inner : PartDistribution(0);

    private string? NoInterval =>
        estimates.Select(estimate => estimate.NoInterval).FirstOrDefault(reason => reason is not null);

    /// <summary>Applies a formula to each group, or to all at once where they share a parameter.</summary>
    /// <param name="model">The family.</param>
    /// <param name="data">A sample or groups.</param>
    /// <param name="method">The estimator.</param>
    /// <param name="word">What errors call it.</param>
    /// <param name="canPool">True where the formula takes several samples.</param>
    /// <param name="formula">The estimate from one sample, or from several.</param>
    public static ClosedFormFit Of(
        FamilyModel model,
        LifeData data,
        Estimator method,
        string word,
        bool canPool,
        Func<FailureDesign[], ClosedFormEstimate> formula)
    {
        bool pooled = data.Samples.Count > 1
            && Enumerable.Range(0, model.Known.Length).Any(i => model.IsShared(i) && !model.IsKnown(i));
        if (pooled && !canPool)
        {
            throw new StatisticsException($"{word} cannot share a parameter of {model.Family.Name} between groups. "
                + $"Leave out {Sharing}, or fit by {Mle}.");
        }

        FailureDesign[] designs = EachGroup(data, i => FailureDesign.Of(data.Samples[i], word, UmvueEstimator.Remedy));
        DataCheck.FitsSupport(model.Family, data);
        ClosedFormEstimate[] estimates = pooled ? [formula(designs)] : EachGroup(data, i => formula([designs[i]]));
        int parts = data is Groups ? designs.Length : 0;
        return new(estimates[0].LikelihoodOf(model, data, parts), method, designs, estimates);
    }

    internal override Distribution PartDistribution(int index) =>
        curves[index] ??= EstimateOf(index).Curve ?? base.PartDistribution(index);

    internal override IntervalMethod DefaultInterval(Quantity quantity)
    {
        if (Method.IsAsPublished)
        {
            return ExactOnly;
        }

        return NoInterval is { } reason ? throw new StatisticsException(reason) : base.DefaultInterval(quantity);
    }

    /// <summary>Resampling, or the likelihood, would lend a wrong formula an interval that it does not have.</summary>
    internal override string? Refusal(IntervalMethod method)
    {
        if (method is not (BootstrapMethod or LikelihoodMethod))
        {
            return null;
        }

        return Method.IsAsPublished ? method.NotFor(this) : NoInterval;
    }

    internal override LifeData Resample(RandomStream random) =>
        Resampling.EachSample(Data, (_, group) => designs[group].Plan.Draw(ParentOf(group), random));

    internal override ParametricFit Reflect(ParametricFit replicate)
    {
        ClosedFormEstimate[] others = ((ClosedFormFit)replicate).estimates;
        ClosedFormEstimate[] reflected =
            [.. estimates.Zip(others, (own, other) => own.Reflect(other)).OfType<ClosedFormEstimate>()];
        return reflected.Length == 0
            ? base.Reflect(replicate)
            : new ClosedFormFit(Likelihood, Method, designs, reflected);
    }

    private protected override IReadOnlyList<string> FindWarnings() =>
        Labelled(estimates.Select(estimate => estimate.Warnings));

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
    private string[] Labelled(IEnumerable<IEnumerable<string>> remarks)
    {
        string[][] lists = [.. remarks.Select(list => list.ToArray())];
        string[] common = [.. lists[0].Where(text => lists.All(list => list.Contains(text)))];
        IEnumerable<string> Own(string[] list, int group) =>
            list.Except(common).Select(text => $"Group {PartNames[group]}: {text}");

        return [.. common, .. lists.SelectMany(Own)];
    }

    private ClosedFormEstimate EstimateOf(int group) => estimates[group % estimates.Length];

    private Distribution ParentOf(int group) => EstimateOf(group).Parent ?? Likelihood.Part(Values, group);
}
