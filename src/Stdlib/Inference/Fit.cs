namespace LifeScript.Stdlib;

/// <summary>A model fitted to data. It is the distribution that its method estimates.</summary>
public abstract class Fit : DelegatingDistribution
{
    private protected Fit(Model model, LifeData data, Estimator method) => (Model, Data, Method) = (model, data, method);

    /// <summary>What was fitted.</summary>
    public Model Model { get; }

    /// <summary>What it was fitted to.</summary>
    public LifeData Data { get; }

    /// <summary>How.</summary>
    public Estimator Method { get; }

    /// <summary>What should make a reader doubt the numbers.</summary>
    public IReadOnlyList<string> Warnings { get => field ??= FindWarnings(); internal init; }

    /// <summary>Remarks that are printed with the fit. Read only when it is, so they may be costly.</summary>
    internal virtual IEnumerable<string> Notes => [];

    /// <summary>False where refitting to resampled data would not measure this method's uncertainty.</summary>
    internal virtual bool CanBootstrap => true;

    internal override bool HoldsFit => true;

    /// <summary>The fit in a few words.</summary>
    public override string ToString() => $"{Model} fitted by {Method}";

    /// <summary>How an interval for a quantity that reaches this fit is found, where no method is named.</summary>
    internal virtual IntervalMethod DefaultInterval(Quantity quantity) => DefaultIntervals.WithoutLikelihood(quantity);

    /// <summary>Data like the fit's own, for a bootstrap. Without a parametric model, units are drawn from the sample.</summary>
    internal virtual LifeData Resample(RandomStream random) => Resampling.EachSample(Data, (sample, _) => Resampling.Cases(sample, random));

    internal virtual Fit Refit(LifeData data) => Method.Apply(Model, data);

    internal override Distribution Rebuild(Func<Fit, Fit> replace) => replace(this);

    /// <summary>Asked when the warnings are first read, which a bootstrap never does.</summary>
    private protected virtual IReadOnlyList<string> FindWarnings() => [];
}
