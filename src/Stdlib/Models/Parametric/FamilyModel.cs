namespace LifeScript.Stdlib;

/// <summary>A family, some of whose parameters may be known, or shared between groups.</summary>
public sealed class FamilyModel : Model
{
    private readonly PerParameter<double> known;
    private readonly int sharedMask;

    /// <summary>The family with every parameter free.</summary>
    public FamilyModel(Family family)
    {
        ArgumentNullException.ThrowIfNull(family);
        Family = family;
        ((Span<double>)known).Fill(double.NaN);
    }

    private FamilyModel(Family family, PerParameter<double> known, int sharedMask)
    {
        Family = family;
        this.known = known;
        this.sharedMask = sharedMask;
    }

    /// <summary>The family.</summary>
    public Family Family { get; }

    /// <inheritdoc/>
    public override string Formula => Family.Formula;

    internal IEnumerable<Parameter> Free => Family.Parameters.Where((_, i) => !IsKnown(i));

    /// <summary>The parameters' values, NaN where free.</summary>
    internal ReadOnlySpan<double> Known => ((ReadOnlySpan<double>)known)[..Family.ParameterArray.Length];

    /// <summary>The known parameters by name.</summary>
    internal IEnumerable<(string Name, double Value)> Given =>
        Family.Parameters.Select((parameter, i) => (parameter.Name, known[i])).Where((_, i) => IsKnown(i));

    /// <summary>The change of time on which the model is exponential; null where it has none.</summary>
    internal ExponentialClock? Clock
    {
        get
        {
            bool hasClock = Family.Clock is { } clock && !IsKnown(clock.Free) && Known.Count(double.NaN) == 1;
            return hasClock ? Family.Clock!.At(Known.ToArray()) : null;
        }
    }

    /// <summary>
    /// How to write the family so that it has a clock, as in "GE(lambda=...)"; null if no shape or rate gives one.
    /// </summary>
    internal string? SpelledWithClock
    {
        get
        {
            if (Family.Clock is not { } clock)
            {
                return null;
            }

            Parameter[] others = [.. Family.Parameters.Where((_, i) => i != clock.Free)];
            return others is [{ Role: not ParameterRole.Threshold } only] ? $"{Family.Name}({only.Name}=...)" : null;
        }
    }

    /// <inheritdoc cref="Likelihood.MayRiseAgain"/>
    internal bool MayRiseAgain => Family is { NearLimits: not [], OtherStarts: var (varied, _) } && !IsKnown(varied);

    internal override bool IsQuickToProfile => Free.Count() <= 2;

    /// <summary>This model with one more parameter known.</summary>
    /// <exception cref="StatisticsException">There is no such parameter, or the value is out of range.</exception>
    public FamilyModel WithKnown(string parameter, double value)
    {
        PerParameter<double> values = known;
        int index = Find(parameter);
        Family.Check(index, value);
        values[index] = value;
        return new(Family, values, sharedMask);
    }

    /// <summary>This model with one value of a parameter for all groups.</summary>
    /// <exception cref="StatisticsException">The family has no such parameter.</exception>
    public FamilyModel Sharing(string parameter) => new(Family, known, sharedMask | (1 << Find(parameter)));

    /// <inheritdoc cref="Model.FitTo"/>
    public ParametricFit Fit(LifeData data, Estimator? by = null) => (ParametricFit)FitTo(data, by);

    /// <inheritdoc/>
    public override string ToString()
    {
        string given = string.Join(", ", Given.Select(each => $"{each.Name}={Show(each.Value)}"));
        return given.Length == 0 ? Family.Name : $"{Family.Name}({given})";
    }

    /// <summary>A model as a plain family, for a method that takes no other.</summary>
    internal static FamilyModel From(Model model, string method) => model as FamilyModel
        ?? throw new StatisticsException($"{method} works on a plain family such as Weibull, not on {model}.");

    internal bool IsKnown(int parameter) => !double.IsNaN(known[parameter]);

    internal bool IsShared(int parameter) => (sharedMask & (1 << parameter)) != 0;

    internal override FamilyLikelihood LikelihoodOf(LifeData data)
    {
        if (data is Sample { Plan: IPlanWithLikelihood plan } sample)
        {
            return plan.LikelihoodOf(this, sample);
        }

        DataCheck.FitsSupport(Family, data);
        return new FamilyLikelihood(this, data, data is Groups ? data.Samples.Count : 0);
    }

    internal override IntervalMethod IntervalWithoutLikelihood(Quantity quantity) =>
        quantity.Fits.All(fit => fit is Fit { Model: FamilyModel })
            ? PivotOrBootstrap.Method
            : IntervalMethod.Bootstrap();

    internal override ConfidenceDistribution? ConfidenceDistributionOf(Fit fit, Quantity quantity) =>
        fit is ParametricFit parametric && CountLimits.Of(parametric) is { } counts
            ? new CountDistribution(parametric, counts)
            : null;

    internal override Fit? ExactMaximum(LifeData data)
    {
        if (!ExposurePlan.IsIn(data) || Clock is null || !data.Samples.All(TimeOnTest.IsTimed))
        {
            return null;
        }

        FamilyLikelihood likelihood = LikelihoodOf(data);
        likelihood.CheckEstimable();
        return TimeOnTestFit.Of(likelihood, Estimator.MaximumLikelihood, FailureDesign.Describes);
    }

    private int Find(string parameter)
    {
        ArgumentNullException.ThrowIfNull(parameter);
        int index = Family.IndexOf(parameter);
        return index >= 0 ? index : throw new StatisticsException(
            $"{Family.Name} has no parameter '{parameter}'. It has {Listed(Family.Parameters.Select(p => p.Name))}.");
    }
}
