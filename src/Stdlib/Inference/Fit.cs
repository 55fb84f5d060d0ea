namespace LifeScript.Stdlib;

/// <summary>A model fitted to life data. It is the distribution that its method estimates.</summary>
public abstract class Fit : DelegatingDistribution, IFit
{
    private protected Fit(Model model, LifeData data, Estimator method) =>
        (Model, Data, Method) = (model, data, method);

    /// <summary>What was fitted.</summary>
    public Model Model { get; }

    /// <summary>What it was fitted to.</summary>
    public LifeData Data { get; }

    /// <summary>How.</summary>
    public Estimator Method { get; }

    /// <summary>What should make a reader doubt the numbers.</summary>
    public IReadOnlyList<string> Warnings { get => field ??= FindWarnings(); internal init; }

    /// <summary>The terms that <see cref="Given"/> needs a value of; empty for a fit that is no regression.</summary>
    public IReadOnlyList<string> Conditions => [.. Model.Terms.Select(term => term.Name)];

    /// <summary>Remarks that are printed with the fit. Read only when it is, so they may be costly.</summary>
    internal virtual IEnumerable<string> Notes => [];

    /// <summary>Those of its warnings that a bootstrap inherits, since every replicate repeats the fault.</summary>
    internal virtual IEnumerable<string> WarningsOfReplicates => [];

    internal override bool HoldsFit => true;

    /// <summary>
    /// The life under given conditions. It keeps its fit, so a <see cref="Quantity"/> of it has an interval.
    /// </summary>
    /// <param name="conditions">Each of <see cref="Conditions"/> by name, with one value.</param>
    /// <exception cref="StatisticsException">
    /// The fit is no regression, a term is missing, or a level is unknown.
    /// </exception>
    public Distribution Given(params IReadOnlyList<Covariate> conditions)
    {
        Require.NoNulls(conditions);
        if (Model.Terms.Count == 0)
        {
            throw new StatisticsException($"Conditions apply to a regression, but this is {this}.");
        }

        return LifeAt([.. Model.Terms.Select(term => term.OneValueIn(conditions))], row: 0);
    }

    /// <summary>The fit in a few words.</summary>
    public override string ToString() => $"{Model} fitted by {Method}";

    IntervalMethod IFit.DefaultInterval(Quantity quantity) => DefaultInterval(quantity);

    string? IFit.Refusal(IntervalMethod method) => Refusal(method);

    IFit IFit.Replicate(RandomStream random) => Refit(Resample(random));

    ConfidenceDistribution? IFit.ConfidenceDistributionFor(Quantity quantity) =>
        Model.ConfidenceDistributionOf(this, quantity);

    /// <inheritdoc cref="IFit.DefaultInterval"/>
    internal virtual IntervalMethod DefaultInterval(Quantity quantity) => Model.IntervalWithoutLikelihood(quantity);

    /// <inheritdoc cref="IFit.Refusal"/>
    internal virtual string? Refusal(IntervalMethod method) => null;

    /// <summary>Data like the fit's own. Without a parametric model, units are drawn from the sample.</summary>
    internal virtual LifeData Resample(RandomStream random) =>
        Resampling.EachSample(Data, (sample, _) => Resampling.Cases(sample, random));

    internal virtual Fit Refit(LifeData data) => Method.Apply(Model, data);

    internal override Distribution Rebuild(FitReplacement replace) => (Fit)replace(this);

    /// <summary>The distribution of one group, counted from 0, which keeps its fit.</summary>
    internal abstract Distribution GroupLife(int group);

    /// <summary>The life at one row of the terms' values, which are in the model's order.</summary>
    internal virtual Distribution LifeAt(IReadOnlyList<Covariate> terms, int row) => this;

    /// <summary>The lives that the fit consists of, each with the units that show it.</summary>
    internal virtual FittedCurves Curves()
    {
        if (Data is not Groups groups)
        {
            return new([new("", this, (Sample)Data)]);
        }

        return new(groups.Samples.Select((sample, i) => new FittedCurve(groups.Names[i], GroupLife(i), sample, i)));
    }

    /// <summary>Asked when the warnings are first read, which a bootstrap never does.</summary>
    private protected virtual IReadOnlyList<string> FindWarnings() => [];
}
